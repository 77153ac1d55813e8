import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from 'vitest';
import { importApi } from '@/lib/contracts/api';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { simulate } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { cellOf } from '@/lib/policy/draft/cell';
import { callerByUserId } from '@/lib/server/auth/caller';
import { contracts } from '@/lib/server/handlers';
import { createHost } from '@/lib/server/policy-store/create-host';
import { createPortal } from '@/lib/server/portal';
import { openTestDatabase } from './database';

export const ref = { apiId: 'shop', apiVersion: '1' };
export const role = (name) => ({ dimension: 'role', name });

/** The body of the error that a call fails with. */
export const failure = (call) =>
  call.then(
    (result) => Promise.reject(new Error(`The call did not fail. It gave ${JSON.stringify(result)}`)),
    (error) => error.body ?? Promise.reject(error),
  );

export async function newTenant(portal) {
  const { prisma } = portal.database;
  const hostId = await createHost(prisma, 'test', contracts);

  /** A new user of the tenant. `call` reads their roles afresh, as a request does. */
  async function member(...roles) {
    const portalRoles = roles.filter((name) => name !== 'admin');
    const data = {
      email: `${randomUUID()}@example.test`,
      isAdmin: roles.includes('admin'),
      hosts: { create: { hostId, portalRoles } },
    };
    const { userId, email } = await prisma.user.create({ data });
    const caller = () => callerByUserId(prisma, userId);
    return {
      userId,
      email,
      caller,
      call: async (contract, input = {}) => portal.call(await caller(), contract, input),
    };
  }

  const admin = await member('access-admin');
  const { call } = admin;
  const grid = (version = ref) => call(getApiEndpointAccessOverview, version);
  const endpoint = async (key) => (await grid()).endpoints.find((row) => row.endpoint === key);

  return {
    ...{ portal, hostId, member, admin, call, grid, endpoint },
    load: (files, options = {}) => call(importApi, { ...ref, files, ...options }),
    createRoles: (...names) => Promise.all(names.map((name) => call(principals.role.create, { name }))),
    async setCell(key, holder, cell, extra = {}) {
      const { endpointId, entry } = await endpoint(key);
      return call(bulkUpdateApiEndpointAccess, {
        ...ref,
        edits: [{ endpointId, holder, cell, was: cellOf(entry, holder), ...extra }],
      });
    },
    get: (path, roles, body, more = {}) =>
      call(simulate, {
        ...ref,
        request: { method: 'GET', path, claims: { role: roles } },
        response: body && { status: 200, body },
        ...more,
      }),
  };
}

/** One portal on a real database for the tests of a file. Each test makes tenants of its own. */
export function withPortal(open = openTestDatabase) {
  const context = { portal: undefined, tenant: () => newTenant(context.portal) };
  beforeAll(async () => {
    context.portal = await createPortal(await open());
  });
  afterAll(async () => {
    await context.portal?.close();
    await context.portal?.database.close();
  });
  return context;
}
