import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { choose } from './controls';
import { expect, fresh, test } from './fixtures';

test('an access admin finds a change, reads it and exports it safely', async ({ page, signIn, call }) => {
  const [name, user] = [fresh('kiosk'), 'user@acme.test'];
  const app = await call(records.app.create, { appId: name, appName: name, appDesc: 'In the lobby' }, user);
  const renamed = await call(records.app.update, { ...app, appName: `=1+1 Zoë ${name}` }, user);
  await call(records.app.remove, renamed, 'host-admin@acme.test');
  await call(principals.group.create, { name });

  await signIn();
  await page.goto('/audit');
  const rows = page.getByRole('table', { name: 'events' }).locator('tbody').getByRole('row');
  await expect(rows.first()).toBeVisible();
  await page.getByLabel('Search events').fill(name);
  await expect(rows).toHaveText([/^Created group/, /^Deleted app/, /^Changed app/, /^Created app/]);
  await page.getByLabel('Kind').selectOption('Client app');
  await page.getByLabel('When').selectOption('Last 7 days');
  await choose(page, page.getByRole('combobox', { name: 'Who' }), user);
  await expect(rows).toHaveCount(2);

  await page.getByRole('button', { name: 'Changed app' }).click();
  const changes = page.getByRole('table', { name: 'Changes' });
  await expect(changes.getByRole('rowheader')).toHaveText(['Name']);
  await expect(changes.getByRole('cell')).toHaveText([name, `=1+1 Zoë ${name}`]);
  await page.getByRole('button', { name: 'Close' }).click();

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export CSV' }).click();
  const content = readFileSync(await (await download).path(), 'utf8');
  expect(content).toMatch(/^\uFEFF"Time \(UTC\)",.*"\r\n"/);
  expect(parse(content, { bom: true, columns: true })).toMatchObject([
    { Who: user, Record: `'=1+1 Zoë ${name}`, Before: `Name: ${name}`, After: `Name: =1+1 Zoë ${name}` },
    { Action: 'Created app', Before: '', After: expect.stringContaining(`Owner: ${user}`) },
  ]);

  await signIn('host-admin@acme.test');
  await page.goto(`/audit?q=${name}`);
  await expect(rows).toHaveText([/^Deleted app/, /^Changed app/, /^Created app/]);
  await page.getByLabel('When').selectOption('Choose days…');
  await page.getByLabel('Last day').fill('2020-01-01');
  await expect(page.getByRole('heading', { name: /^No events match/ })).toBeVisible();
});
