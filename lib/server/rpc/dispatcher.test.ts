import { expect, test } from 'vitest';
import { z } from 'zod';
import { createApi, deleteApi, getApi, getFreshApi, importApi, updateApi } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { command, policyAccess } from '@/lib/contracts/define';
import { bulkUpdateApiEndpointAccess, getApiEndpoint, getFreshApiEndpoint } from '@/lib/contracts/endpoint';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { createUserToken } from '@/lib/contracts/user';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { contracts } from '@/lib/server/handlers';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { spec } from '@/test/support/shop';
import { createDispatcher } from './dispatcher';
import { perform } from './handler';

const world = withPortal();

/** The contracts among a module's exports, however deep a family keeps them. */
function contractsIn(value) {
  if (typeof value !== 'object' || value === null || value instanceof z.ZodType) return [];
  return value.id && value.access ? [value] : Object.values(value).flatMap(contractsIn);
}

test('every contract has one handler', () => {
  const declared = new Set(
    contractsIn(import.meta.glob(['../../contracts/**/*.ts', '!**/*.test.ts'], { eager: true })),
  );
  expect(contracts.map(({ id }) => id).sort()).toEqual([...declared].map(({ id }) => id).sort());
});

test("a tenant's role called admin confers nothing in the portal", async () => {
  const tenant = await world.tenant();
  const { userId, call } = await tenant.member();
  for (const name of ['admin', 'access-admin']) {
    await tenant.createRoles(name);
    await tenant.call(principals.role.addMember, { name, userId });
  }
  expect(await failure(call(publish, { message: 'Mine' }))).toMatchObject({ statusCode: 403, code: 'ERR10067' });
});

test('only admin may name another host, and the event is recorded there', async () => {
  const [home, other] = [await world.tenant(), await world.tenant()];
  const { call, email } = await home.member('admin');
  expect(await call(createApi, { hostId: other.hostId, apiId: 'a', apiName: 'A' })).toMatchObject({
    ownerUserId: null,
  });
  expect((await other.call(getAuditEvent)).items).toMatchObject([{ actorEmail: email, entityId: 'a' }]);
  expect((await call(getApi)).total).toBe(0);
  expect(await failure(call(getApi, { hostId: 'nowhere' }))).toMatchObject({ statusCode: 404 });
});

test("another host's rows and users are absent, even by their ids", async () => {
  const [mine, theirs] = [await world.tenant(), await world.tenant()];
  for (const tenant of [mine, theirs]) await Promise.all([tenant.load([spec()]), tenant.createRoles('clerk')]);
  const { endpointId } = await theirs.endpoint('/orders@get');
  for (const [contract, input] of [
    [getFreshApiEndpoint, { ...ref, endpointId }],
    [
      bulkUpdateApiEndpointAccess,
      { ...ref, edits: [{ endpointId, holder: role('clerk'), cell: fullAccess, was: noAccess }] },
    ],
    [principals.role.addMember, { name: 'clerk', userId: theirs.admin.userId }],
  ]) {
    expect(await failure(mine.call(contract, input))).toMatchObject({ statusCode: 404 });
  }
});

test('a user sees what they or their position own, with an exact total', async () => {
  const tenant = await world.tenant();
  const [owner, teammate, stranger] = [await tenant.member(), await tenant.member(), await tenant.member()];
  await tenant.call(principals.position.create, { name: 'team' });
  for (const { userId } of [owner, teammate])
    await tenant.call(principals.position.addMember, { name: 'team', userId });
  await owner.call(createApi, {
    apiId: 'shop',
    apiName: 'Shop',
    ownerPositionId: 'team',
    ownerUserId: stranger.userId,
  });
  await owner.call(createApi, { apiId: 'own', apiName: 'Own' });
  await owner.call(importApi, { ...ref, files: [spec()] });

  expect(await teammate.call(getApi, { limit: 1 })).toMatchObject({
    total: 1,
    items: [{ apiId: 'shop', ownerUserId: owner.userId }],
  });
  expect((await tenant.call(getApi)).items.map(({ ownerUserId }) => ownerUserId)).toEqual([undefined, undefined]);
  const row = { ...ref, apiName: 'Taken', aggregateVersion: 1, files: [spec()] };
  for (const contract of [getFreshApi, updateApi, deleteApi, getApiEndpoint, importApi]) {
    expect(await failure(stranger.call(contract, row))).toMatchObject({ statusCode: 404 });
  }
  expect(await failure(tenant.call(updateApi, row))).toMatchObject({ statusCode: 404 });
  expect(await failure(stranger.call(createApi, { apiId: 'b', apiName: 'B', ownerPositionId: 'team' }))).toMatchObject({
    statusCode: 400,
  });
  expect(await teammate.call(updateApi, row)).toMatchObject({ apiName: 'Taken', aggregateVersion: 2 });
  expect(await failure(owner.call(updateApi, row))).toMatchObject({ statusCode: 409 });
});

test('deleting an API that has a policy needs both the right to change it and access-admin', async () => {
  const tenant = await world.tenant();
  await Promise.all([tenant.load([spec()]), tenant.createRoles('clerk')]);
  await tenant.setCell('/orders@get', role('clerk'), fullAccess);
  const row = { ...ref, aggregateVersion: 1 };
  expect(await failure((await tenant.member('host-admin')).call(deleteApi, row))).toMatchObject({ statusCode: 403 });
  expect(await failure((await tenant.member('access-admin')).call(deleteApi, row))).toMatchObject({ statusCode: 404 });
  await tenant.call(deleteApi, row);
  expect((await tenant.call(principals.role.list)).items).toMatchObject([{ name: 'clerk', uses: 0 }]);
});

test('a change and its event commit together or not at all', async () => {
  const tenant = await world.tenant();
  const contract = command({
    name: 'test/fail',
    summary: '',
    access: policyAccess,
    input: z.object({}),
    output: z.string(),
  });
  const handler = perform(contract, async (_, { store }) => {
    await store.principals.create('role', 'half', '');
    return { result: 'not the declared output'.length, audit: { entityId: 'half' } };
  });
  await expect(
    createDispatcher(world.portal, [handler]).call(await tenant.admin.caller(), contract, {}),
  ).rejects.toThrow();
  for (const list of [principals.role.list, getAuditEvent]) expect((await tenant.call(list)).total).toBe(0);
});

test('a token is in neither the audit log nor the database', async () => {
  const tenant = await world.tenant();
  const { token } = await tenant.call(createUserToken, { name: 'ci' });
  const { rows } = await world.portal.database.pool.query(
    'SELECT t::text FROM "Token" t UNION ALL SELECT e::text FROM "AuditEvent" e',
  );
  expect(JSON.stringify(rows)).toContain('createUserToken');
  expect(JSON.stringify(rows)).not.toContain(token);
});

test.each([
  [principals.role.create, { name: 'Night Shift' }, 'roleId', /space or a comma/],
  [principals.group.create, { name: 'a${b}' }, 'groupId', /placeholder/],
  [createApi, { apiId: 'a', apiName: 'nul\0' }, 'apiName', /control character/],
  [createApi, { apiName: 'A' }, 'apiId', /required/],
  [getAuditEvent, { from: '0000-01-01T00:00:00Z' }, 'from', /1970/],
  [createUserToken, { name: 'z', expiresAt: '9999-12-31T23:59:59-23:00' }, 'expiresAt', /9999/],
  [getApi, { filters: [{ id: 'updatedAt', value: '0000-01-01' }] }, 'filters.0.value', /time/],
  [getApi, { limit: 1001 }, 'limit', /1000/],
  [getApi, { sorting: [{ id: 'ownerUserId' }] }, 'sorting.0.id', /apiName/],
  [getApi, { filters: [{ id: 'updatedAt', value: 'soon' }] }, 'filters.0.value', /time/],
])('bad input names its field: %#', async (contract, input, field, message) => {
  const { call } = await (await world.tenant()).member('access-admin');
  expect(await failure(call(contract, input))).toMatchObject({
    statusCode: 400,
    fields: [{ field, message: expect.stringMatching(message) }],
  });
});
