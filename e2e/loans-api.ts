import { importApi } from '@/lib/contracts/api';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { principals } from '@/lib/contracts/principal';
import { cellOf, fullAccess } from '@/lib/policy/draft/cell';
import { fresh } from './fixtures';

const loan = {
  type: 'object',
  required: ['id', 'branch', 'amount'],
  properties: {
    id: { type: 'integer' },
    branch: { type: 'string', enum: ['east', 'west'] },
    amount: { type: 'number' },
    pin: { type: 'string' },
  },
};
const returning = (schema) => ({
  get: { responses: { 200: { description: 'OK', content: { 'application/json': { schema } } } } },
});
const specification = {
  openapi: '3.0.3',
  info: { title: 'Loans', version: '1' },
  paths: { '/loans': returning({ type: 'array', items: loan }), '/users/{userId}': returning(loan) },
};

export const ownBranchNoPin = {
  granted: true,
  rows: [{ column: 'branch', operator: '=', value: '@branch' }],
  columns: { mode: 'remove', columns: ['pin'] },
};

export async function importFresh(call, description, email?) {
  const version = { apiId: fresh('loans'), apiVersion: '1' };
  await call(importApi, { ...version, files: [{ name: 'api.json', content: JSON.stringify(description) }] }, email);

  async function grant(key, name, cell = fullAccess) {
    const { endpoints } = await call(getApiEndpointAccessOverview, version, email);
    const { endpointId, entry } = endpoints.find(({ endpoint }) => endpoint === key);
    const holder = { dimension: 'role', name };
    const edits = [{ endpointId, holder, cell, was: cellOf(entry, holder) }];
    await call(bulkUpdateApiEndpointAccess, { ...version, edits }, email);
  }

  const [clerk, chief] = [fresh('clerk'), fresh('chief')];
  for (const name of [clerk, chief]) await call(principals.role.create, { name }, email);
  return { version, clerk, chief, grant };
}

/** A new API in which a clerk sees their own branch's loans without the pin, and a chief sees everything. */
export async function seedLoans(call, email?) {
  const api = await importFresh(call, specification, email);
  await api.grant('/loans@get', api.chief);
  await api.grant('/loans@get', api.clerk, ownBranchNoPin);
  return api;
}
