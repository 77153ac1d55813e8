import { readFile } from 'node:fs/promises';
import { importApi } from '@/lib/contracts/api';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { principals } from '@/lib/contracts/principal';
import { cellOf } from '@/lib/policy/draft/cell';
import { expect, fresh } from './fixtures';

const order = {
  type: 'object',
  properties: {
    id: { type: 'integer', format: 'int64' },
    region: { type: 'string', enum: ['north', 'south'] },
    amount: { type: 'number' },
    margin: { type: 'number' },
    buyer: { type: 'object', properties: { name: { type: 'string' }, phone: { type: 'string' } } },
  },
};
const orders = { type: 'array', items: order };
const returning = (schema, tag) => ({
  tags: [tag],
  responses: { 200: { description: 'OK', content: { 'application/json': { schema } } } },
});

const orderPaths = {
  '/orders': { get: returning(orders, 'orders') },
  '/orders/{id}': { get: returning(order, 'orders') },
  '/archive': { get: returning({ type: 'object', properties: { data: orders, total: { type: 'integer' } } }, 'past') },
};

/** `/things0/item0` and so on: ten tags, in turn. */
export const manyPaths = (size: number) =>
  Object.fromEntries(
    Array.from({ length: size }, (_, n) => [`/things${n % 10}/item${n}`, { get: returning(orders, `tag${n % 10}`) }]),
  );

export const openApiFile = (title: string, paths = orderPaths) => ({
  name: 'openapi.json',
  content: JSON.stringify({ openapi: '3.0.3', info: { title, version: '1.0.0' }, paths }),
});

/** Imports an API and creates a role, both under fresh names. */
export async function seedApi(call, paths = orderPaths) {
  const version = { apiId: fresh('orders'), apiVersion: '1.0.0' };
  const role = fresh('clerk');
  await call(importApi, { ...version, files: [openApiFile(version.apiId, paths)] });
  await call(principals.role.create, { name: role });

  const endpointAt = async (key: string) =>
    (await call(getApiEndpointAccessOverview, version)).endpoints.find(({ endpoint }) => endpoint === key);
  const holder = { dimension: 'role', name: role };
  return {
    version,
    role,
    /** The grid, with only the role's column, since the host has the other journeys' roles too. */
    address: `/apis/${version.apiId}/1.0.0?who=${role}`,
    entryAt: async (key: string) => (await endpointAt(key)).entry,
    cellAt: async (key: string, of = holder) => cellOf((await endpointAt(key)).entry, of),
    async setCell(key: string, cell) {
      const { endpointId, entry } = await endpointAt(key);
      const edits = [{ endpointId, holder, cell, was: cellOf(entry, holder) }];
      await call(bulkUpdateApiEndpointAccess, { ...version, edits });
    },
  };
}

export const cell = (page, holder: string, key: string) => page.getByRole('button', { name: `${holder} on ${key}:` });

export async function choose(page, control, option: string | RegExp) {
  await control.click();
  await page.getByRole('listbox').getByRole('option', { name: option }).click();
}

/** Picks what is typed into a combobox. */
export async function type(page, control, text: string) {
  await control.click();
  await page.getByPlaceholder('Search or type…').fill(text);
  await page.keyboard.press('Enter');
}

export async function save(page, name = 'Save') {
  await page.getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function downloadRules(page) {
  await page.getByRole('navigation', { name: 'API version' }).getByRole('link', { name: 'Export' }).click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download rule.yml' }).click();
  return readFile(await (await downloading).path(), 'utf8');
}
