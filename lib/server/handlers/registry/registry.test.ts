import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { createHost, updateHost } from '@/lib/contracts/accounts/hosts';
import * as api from '@/lib/contracts/api';
import { command, policyAccess, query } from '@/lib/contracts/define';
import * as endpoint from '@/lib/contracts/endpoint';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { getRoleLabel } from '@/lib/contracts/people/labels';
import { getFreshRevision, getRevision, previewPublish, publish, rollback } from '@/lib/contracts/policy';
import { getEffectiveCapabilities, getEffectiveMenu } from '@/lib/contracts/portal';
import { principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { getEffectiveAccess, updateHandlerDescription } from '@/lib/contracts/registry/operations';
import { isGrantable, portalApi } from '@/lib/contracts/registry/portal-api';
import { rolesFor } from '@/lib/contracts/registry/roles';
import { createRule, getRule, updateRule } from '@/lib/contracts/rule';
import { layoutOf } from '@/lib/policy/api/layout';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { takesList } from '@/lib/policy/document/spelling';
import { deniedEntry, standardRules } from '@/lib/policy/document/standard-rules';
import { rowOperators } from '@/lib/policy/document/types';
import { cellOf, fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { conditionValues } from '@/lib/policy/filter/condition';
import { contracts, handlers } from '@/lib/server/handlers';
import { createServices } from '@/lib/server/live';
import { narrowed, paging } from '@/lib/server/policy-store/paging';
import { refreshPortalApi } from '@/lib/server/policy-store/registry/portal-api';
import { versionStore } from '@/lib/server/policy-store/versions';
import { createDispatcher } from '@/lib/server/rpc/dispatcher';
import { answer } from '@/lib/server/rpc/handler';
import { listFacts } from '@/lib/server/rpc/list-facts';
import { builtInRuleFor } from '@/lib/server/rpc/portal-policy';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { spec } from '@/test/support/shop';

const world = withPortal();
const { getApi, getFreshApi, createApi, updateApi } = api;
const where = (column, operator, value) => ({ ...fullAccess, rows: [{ column, operator, value }] });
const hiding = (...columns) => ({ ...fullAccess, columns: { mode: 'remove', columns } });
const ids = ({ items }) => items.map(({ apiId }) => apiId);
const status = async (call) => (await failure(call)).statusCode;

/** A tenant with three APIs that its access admin owns, and a plain member who holds the role `clerk`. */
async function setUp() {
  const tenant = await world.tenant();
  const { call, hostId } = tenant;
  const row = async ({ id }) => (await tenant.grid(portalApi)).endpoints.find((each) => each.endpoint === id);
  const give = (name, { userId }, kind = 'role', value = '') =>
    call(principals[kind].addMember, { name, userId, value });
  const clerk = await tenant.member();
  await tenant.createRoles('clerk');
  await give('clerk', clerk);
  for (const [apiId, apiName] of Object.entries({ a: 'West', b: 'east', c: 'East' })) {
    await call(createApi, { apiId, apiName });
  }

  async function set(contract, cell, holder = role('clerk'), by = tenant) {
    const { endpointId, entry } = await row(contract);
    const edits = [{ endpointId, holder, cell, was: cellOf(entry, holder) }];
    return by.call(endpoint.bulkUpdateApiEndpointAccess, { ...portalApi, edits });
  }
  async function attach(contract, rules) {
    const { endpointId, entry, aggregateVersion } = await row(contract);
    return call(endpoint.updateApiEndpointRule, { ...portalApi, ...entry, endpointId, aggregateVersion, ...rules });
  }
  return {
    ...{ ...tenant, clerk, row, give, set, attach },
    publish: () => call(publish, { message: 'Test' }),
    refresh: (list) => refreshPortalApi({ tx: world.portal.database.prisma, hostId }, list),
  };
}

describe('the built-in rules', () => {
  const holding = (roles) => ({ userId: 'u', hostId: 'mine', roles, positions: [], holds: [] });

  test('admit just the roles that a refusal names, and only admin to another host', () => {
    const roles = [...new Set(contracts.flatMap(({ access }) => rolesFor(access)))];
    for (const contract of contracts) {
      const admitted = (hostId) => roles.filter((name) => builtInRuleFor(contract, holding([name]), hostId));
      expect(new Set(admitted('mine'))).toEqual(new Set(['admin', ...rolesFor(contract.access)]));
      expect(admitted('theirs')).toEqual(['admin']);
    }
  });

  test('refuse even admin an operation that has none', async () => {
    const access = { class: 'unheard-of', entity: 'x' };
    const contract = query({ name: 'test/get', summary: '', access, input: z.object({}), output: z.object({}) });
    const dispatcher = createDispatcher(world.portal, [answer(contract, async () => ({}))]);
    const caller = await (await (await world.tenant()).member('admin')).caller();
    expect(await failure(dispatcher.call(caller, contract, {}))).toMatchObject({ statusCode: 403, code: 'ERR10069' });
  });

  test('let admin create a host whatever hostId comes with it, but change none that is missing', async () => {
    const { call } = await (await world.tenant()).member('admin');
    const data = { hostId: crypto.randomUUID(), hostName: 'initech', hostOwner: 'a@example.test', aggregateVersion: 1 };
    const { hostId } = await call(createHost, data);
    expect((await call(endpoint.getApiEndpoint, { ...portalApi, hostId })).total).toBeGreaterThan(50);
    expect(await status(call(updateHost, data))).toBe(404);
  });

  test('give each page its scopes', async () => {
    const tenant = await world.tenant();
    const own = ['own:create', 'own:update', 'own:delete'];
    for (const [roles, scopes] of [
      [[], own],
      [['access-admin'], [...own, 'host:read', 'host:write']],
      [['admin'], [...own, 'host:read', 'host:write', 'global:admin']],
    ]) {
      const { call } = await tenant.member(...roles);
      const menu = await call(getEffectiveMenu);
      expect(menu).toEqual(await call(getEffectiveCapabilities));
      expect(menu.pages.find(({ pageId }) => pageId === 'api-admin').scopes).toEqual(scopes);
      expect(menu.pages.filter((page) => !page.visible).flatMap((page) => page.scopes)).toEqual([]);
    }
  });
});

describe("the portal's API", () => {
  test('lists the handlers that a tenant may grant, with their columns as they are on the wire', async () => {
    const { grid, row, call } = await setUp();
    const keys = (await grid(portalApi)).endpoints.map((each) => each.endpoint);
    expect(keys).toContain(getApi.id);
    for (const { access } of contracts.filter(({ id }) => keys.includes(id))) {
      expect(access.fixed ?? ['admin', 'member'].includes(access.class)).toBe(false);
    }
    const { endpointId } = await row(principals.role.list);
    const { response } = await call(endpoint.getFreshApiEndpoint, { ...portalApi, endpointId });
    const { kind, columns } = layoutOf(response, (await call(endpoint.getApiShapes, portalApi)).shapes);
    expect(kind).toBe('items');
    expect(columns).toContainEqual({ name: 'roleId', type: 'string', required: true });
  });

  test('gives each handler the path that it is posted to, also once it has policy', async () => {
    const { call, set, row } = await setUp();
    await set(updateApi, fullAccess);
    const { items } = await call(endpoint.getApiEndpoint, { ...portalApi, globalFilter: 'Api/' });
    for (const [contract, endpointPath] of [
      [getApi, '/portal/query'],
      [updateApi, '/portal/command'],
    ]) {
      expect(items.find((each) => each.endpoint === contract.id)).toMatchObject({ endpointPath });
      expect(await row(contract)).toMatchObject({ endpointPath });
    }
  });

  test('classes each handler by its entity, its operation and the roles that need no grant', async () => {
    const { call, row } = await setUp();
    expect(await row(getApi)).toMatchObject({
      entity: 'api',
      operationType: 'read',
      portalRoles: ['user', 'api-admin', 'host-admin', 'access-admin'],
    });
    expect(await row(publish)).toMatchObject({ operationType: 'update', portalRoles: ['access-admin'] });
    const filters = [
      { id: 'entity', value: 'schedule' },
      { id: 'operationType', value: 'delete' },
    ];
    const { items } = await call(endpoint.getApiEndpoint, { ...portalApi, filters });
    expect(items.map(({ operationId }) => operationId)).toEqual(['deleteSchedule']);
  });

  test('is no record, and cannot be reshaped even by admin', async () => {
    const tenant = await setUp();
    const { call } = await tenant.member('admin');
    expect(await call(getApi)).toMatchObject({ total: 3 });
    const { endpointId } = await tenant.row(getApi);
    const input = { ...portalApi, endpointId, apiName: 'Mine', aggregateVersion: 2, endpoint: '/x@get' };
    for (const contract of [
      ...[getFreshApi, createApi, updateApi, api.deleteApi, api.importApi, api.updateAccessConfig],
      ...[api.createApiVersion, api.deleteApiVersion, endpoint.createApiEndpoint, endpoint.deleteApiEndpoint],
    ]) {
      expect([400, 404, 409]).toContain(
        await status(call(contract, { ...input, files: [spec()], config: defaultConfig() })),
      );
    }
    const content = JSON.stringify({ openapi: '3.0.0', info: { title: 'Light Portal', version: '2' }, paths: {} });
    expect((await failure(call(api.importApi, { files: [{ name: 'a.json', content }] }))).description).toMatch(
      /own API/,
    );
  });

  test('is in no digest without policy, and an upgrade is no change', async () => {
    const tenant = await setUp();
    const pending = () => tenant.call(previewPublish);
    const { digest } = await tenant.publish();
    expect((await tenant.call(getFreshRevision, { revision: 1 })).apis).toEqual([]);
    await tenant.set(getApi, where('apiId', '=', 'a'));
    await tenant.set(getApi, noAccess);
    expect(await pending()).toMatchObject({ digest, changes: [] });

    await tenant.set(getApi, fullAccess);
    expect(await pending()).toMatchObject({
      changes: [{ effect: 'widens', endpoint: getApi.id }],
      findings: [],
    });
    const published = await tenant.publish();
    await tenant.call(updateHandlerDescription, { endpoint: createApi.id, endpointDesc: 'Ours' });
    const added = command({ ...createApi, name: 'test/added' });
    await tenant.refresh([added, ...contracts.filter((each) => each !== getApi && each !== updateApi)]);
    expect(await pending()).toMatchObject({ digest: published.digest, changes: [] });
    expect(await Promise.all([added, createApi, getApi, updateApi].map(tenant.row))).toMatchObject([
      { retired: false },
      { endpointDesc: 'Ours' },
      { retired: true },
      undefined,
    ]);
    await tenant.call(updateHandlerDescription, { endpoint: createApi.id, endpointDesc: '' });
    expect(await tenant.row(createApi)).toMatchObject({ endpointDesc: createApi.summary });
  });
});

describe('a grant', () => {
  test('binds when published, on every server, for one handler in one host, until a rollback', async () => {
    const [tenant, other] = [await setUp(), await world.tenant()];
    const { clerk } = tenant;
    const replica = createDispatcher(createServices(world.portal.database), handlers);
    const total = async () => (await replica.call(await clerk.caller(), getApi, {})).total;
    await tenant.publish();
    for (const contract of [getApi, getRule]) await tenant.set(contract, fullAccess);
    expect(await total()).toBe(0);
    expect((await failure(clerk.call(getRule))).description).toMatch(/needs the access-admin role/);

    await tenant.publish();
    expect(await total()).toBe(3);
    expect((await clerk.call(getEffectiveCapabilities)).pages).toContainEqual(
      expect.objectContaining({ pageId: 'rule-admin', visible: true, scopes: ['host:read'] }),
    );
    expect(await status(clerk.call(getFreshApi, { apiId: 'a' }))).toBe(404);
    expect(await status(clerk.call(getApi, { hostId: other.hostId }))).toBe(403);
    expect((await (await tenant.member('api-admin')).call(getApi)).total).toBe(3);

    await tenant.call(rollback, { revision: 1 });
    expect(await total()).toBe(0);
  });

  test("keeps a tenant's names and the portal's apart", async () => {
    const tenant = await setUp();
    const [{ clerk }, hostAdmin] = [tenant, await tenant.member('host-admin')];
    await tenant.createRoles('admin', 'host-admin');
    await tenant.give('admin', clerk);
    const expression = '"admin" in auditInfo.subject_claims.ClaimsMap.role';
    await tenant.call(createRule, { ruleId: 'portal-admin-global', ruleType: 'req-acc', expression });
    await tenant.attach(getRule, { requestRules: ['portal-admin-global'] });
    await tenant.set(getRevision, fullAccess, role('host-admin'));
    await tenant.publish();

    const { pages } = await clerk.call(getEffectiveCapabilities);
    expect(pages.find(({ pageId }) => pageId === 'rule-admin').readScope).toBe('host');
    expect(await status(clerk.call(getRule, { hostId: (await world.tenant()).hostId }))).toBe(403);
    for (const { call } of [clerk, hostAdmin]) expect(await status(call(getRevision))).toBe(403);
  });

  test('widens the pages that use its handler, and no other', async () => {
    const tenant = await setUp();
    const { app, schema } = records;
    for (const contract of [getApi, app.list, app.update, schema.remove, getRule, updateRule]) {
      await tenant.set(contract, fullAccess);
    }
    await tenant.publish();
    const { pages } = await tenant.clerk.call(getEffectiveCapabilities);
    const own = ['own:create', 'own:update', 'own:delete'];
    expect(Object.fromEntries(pages.map((page) => [page.pageId, page]))).toMatchObject({
      'app-admin': { readScope: 'host', writeScope: 'host', scopes: [...own, 'host:read', 'host:write'] },
      'schema-admin': { readScope: 'owned', writeScope: 'host', scopes: [...own, 'host:write'] },
      'rule-admin': { writeScope: 'host', scopes: ['host:read', 'host:write'] },
      'api-admin': { readScope: 'host', writeScope: 'owned', scopes: [...own, 'host:read'] },
      'api-endpoints': { readScope: 'owned', writeScope: 'owned', scopes: ['own:create'] },
    });
  });

  test('to one user is told by their email, if they are in the host', async () => {
    const tenant = await setUp();
    const stranger = (await world.tenant()).admin;
    for (const { userId } of [tenant.clerk, stranger])
      await tenant.set(getApi, fullAccess, { dimension: 'user', name: userId });
    const preview = await tenant.call(previewPublish);
    const { revision } = await tenant.publish();
    for (const { changes } of [preview, await tenant.call(getFreshRevision, { revision })]) {
      const text = changes.map((change) => change.text).join();
      for (const name of [tenant.clerk.email, stranger.userId]) expect(text).toContain(`user ${name} gains `);
    }
  });

  test('makes nobody an access admin', async () => {
    const tenant = await setUp();
    const { clerk } = tenant;
    await tenant.load([spec()]);
    const rule = { ruleId: 'never', ruleType: 'req-acc', expression: 'false' };
    await tenant.call(createRule, rule);
    await tenant.attach(getRevision, { requestRules: ['never'] });
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    for (const contract of [publish, updateRule, api.deleteApiVersion, endpoint.bulkUpdateApiEndpointAccess]) {
      await tenant.set(contract, fullAccess);
    }
    await tenant.publish();
    expect(await status(clerk.call(api.deleteApiVersion, ref))).toBe(403);
    expect(await status(tenant.set(getRule, fullAccess, role('clerk'), clerk))).toBe(403);
    expect(await status(clerk.call(updateRule, { ...rule, expression: 'true', aggregateVersion: 1 }))).toBe(403);
  });

  test('by a rule reads the input as the handler gets it', async () => {
    const tenant = await setUp();
    await tenant.call(createRule, { ruleId: 'not-a', ruleType: 'req-acc', expression: 'toolArguments.apiId != "a"' });
    await tenant.attach(getFreshApi, { requestRules: ['not-a'] });
    await tenant.publish();
    expect(await tenant.clerk.call(getFreshApi, { apiId: 'b' })).toMatchObject({ apiId: 'b' });
    expect(await status(tenant.clerk.call(getFreshApi, { apiId: ' a ' }))).toBe(404);
  });
});

describe('a filter', () => {
  test('keeps totals and pages exact, and makes a single row absent', async () => {
    const tenant = await setUp();
    const { clerk } = tenant;
    await tenant.call(principals.attribute.create, { name: 'side' });
    await tenant.set(getApi, where('apiName', '!=', '@att/side'));
    await tenant.set(getFreshApi, where('apiName', '=', 'West'));
    await tenant.publish();
    expect(await clerk.call(getApi)).toEqual({ total: 0, items: [] });
    await tenant.give('side', clerk, 'attribute', 'east');
    expect(await clerk.call(getApi, { offset: 1, limit: 1 })).toMatchObject({ total: 2, items: [{ apiId: 'c' }] });
    expect((await tenant.call(getApi)).total).toBe(3);

    const read = (apiId) => clerk.call(getFreshApi, { apiId });
    expect(await read('a')).toMatchObject({ apiName: 'West' });
    expect(await failure(read('b'))).toEqual({ ...(await failure(read('missing'))), statusCode: 404 });
  });

  test('can be put on every list, by each column that it accepts', async () => {
    const tenant = await setUp();
    const { call } = await tenant.member('admin');
    await tenant.load([spec()]);
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    const lists = contracts.filter((contract) => isGrantable(contract) && listFacts(contract));
    const { endpoints } = await tenant.grid(portalApi);
    const edits = lists.map((contract) => {
      const rows = [...listFacts(contract).inSql.keys()].map((column) => ({ column, operator: 'not in', value: [] }));
      const { endpointId } = endpoints.find((row) => row.endpoint === contract.id);
      return {
        endpointId,
        holder: role('clerk'),
        was: noAccess,
        cell: rows.length > 0 ? { ...fullAccess, rows } : hiding('none'),
      };
    });
    await tenant.call(endpoint.bulkUpdateApiEndpointAccess, { ...portalApi, edits });
    await tenant.publish();
    const input = { ...ref, ruleId: standardRules.role.ruleId };
    for (const contract of lists) {
      const totals = [(await tenant.clerk.call(contract, input)).total, (await call(contract, input)).total];
      expect(totals[0], contract.name).toBe(totals[1]);
    }
  });

  test('binds an access admin, but not on the way back, and never admin', async () => {
    const tenant = await setUp();
    const admin = await tenant.member('admin');
    for (const user of [admin, tenant.admin]) await tenant.give('clerk', user);
    await tenant.call(createRule, { ruleId: 'withhold', ruleType: 'res-fil', expression: 'false' });
    await tenant.set(getApi, where('apiId', '=', 'a'));
    for (const contract of [endpoint.getApiEndpointAccessOverview, publish, createApi]) {
      await tenant.attach(contract, { responseRules: ['withhold'] });
    }
    await tenant.publish();
    expect(await status(tenant.call(createApi, { apiId: 'd', apiName: 'D' }))).toBe(403);
    expect([ids(await tenant.call(getApi)), ids(await admin.call(getApi))]).toEqual([['a'], ['a', 'b', 'c']]);
    await tenant.set(getApi, noAccess);
    await tenant.publish();
    expect((await tenant.call(getApi)).total).toBe(3);
  });

  test('hides a column from search, filters, order and parameters', async () => {
    const tenant = await setUp();
    const { call } = tenant.clerk;
    const { list, listMembers } = principals.role;
    for (const [name, description] of [
      ['x-secret', '2'],
      ['y', '1'],
    ]) {
      await tenant.call(principals.role.create, { name, description });
    }
    await tenant.set(getApi, { ...fullAccess, columns: { mode: 'keep', columns: ['updatedAt'] } });
    await tenant.set(list, hiding('roleId'));
    await tenant.set(listMembers, hiding('/roleId'));
    await tenant.set(getRoleLabel, hiding('id', 'label'));
    await tenant.set(createApi, hiding('apiName'));
    await tenant.publish();

    const { items } = await call(list);
    expect(items.map(({ name, description }) => name ?? description)).toEqual(['', '1', '2']);
    for (const each of [list, getRoleLabel]) expect((await call(each, { globalFilter: 'secret' })).total).toBe(0);
    expect((await call(list, { globalFilter: '2' })).total).toBe(1);
    expect((await call(getApi, { globalFilter: 'West' })).total).toBe(0);
    for (const [contract, input] of [
      [list, { filters: [{ id: 'roleId', value: 'x' }] }],
      [list, { sorting: [{ id: 'name' }] }],
      [listMembers, { roleId: 'clerk' }],
      [listMembers, { name: 'clerk' }],
    ]) {
      expect((await failure(call(contract, input))).description).toMatch(/may not see/);
    }
    expect(await call(createApi, { apiId: 'd', apiName: 'D' })).not.toHaveProperty('apiName');
  });

  test('leaves a hidden value in no error and in no other field', async () => {
    const tenant = await setUp();
    const { call } = tenant.clerk;
    await tenant.set(updateApi, hiding('apiName', 'ownerEmail'));
    await tenant.publish();
    const edit = { apiId: 'a', apiDesc: 'New', aggregateVersion: 1 };
    const saved = JSON.stringify(await call(updateApi, edit));
    for (const hidden of ['West', tenant.admin.email]) expect(saved).not.toContain(hidden);
    expect((await failure(call(updateApi, edit))).description).toBe(
      'Someone else changed the API "a" after you opened it.',
    );
  });

  test('that the portal could not enforce is refused when it is saved', async () => {
    const tenant = await setUp();
    const refusal = async (call) => (await failure(call)).description;
    expect(await refusal(tenant.set(getApi, where('/versions/apiVersion', '=', '1')))).toMatch(
      /cannot filter this list/,
    );
    expect(await refusal(tenant.set(getApi, where('ownerUserId', '=', '@uid')))).toMatch(/cannot filter this list/);
    expect(await refusal(tenant.set(getApi, where('apiId', '=', '@side')))).toMatch(/no claim "side"/);
    expect(await refusal(tenant.set(updateApi, where('apiId', '=', 'a')))).toMatch(/command/);

    const actions = [{ actionClassName: 'ResponseCelRowFilterAction', actionValues: { rowExpression: 'row.a == 1' } }];
    const rule = { ruleId: 'plain', ruleType: 'res-fil', expression: 'true' };
    await tenant.call(createRule, rule);
    await tenant.call(createRule, { ...rule, ruleId: 'cel', actions });
    expect(await refusal(tenant.attach(getApi, { responseRules: ['cel'] }))).toMatch(/row expression/);
    await tenant.attach(getApi, { responseRules: ['plain'] });
    expect(await refusal(tenant.call(updateRule, { ...rule, actions, aggregateVersion: 1 }))).toMatch(/row expression/);

    await tenant.set(getRule, { ...where('ruleId', '=', 'a'), columns: hiding('ruleId').columns });
    const responseRules = [standardRules.columns.ruleId, standardRules.rows.ruleId];
    expect(await refusal(tenant.attach(getRule, { responseRules }))).toMatch(/before the rows/);
  });

  test('fails closed where a later release cannot apply it', async () => {
    const tenant = await setUp();
    await tenant.set(getApi, where('apiName', '=', 'West'));
    await tenant.publish();
    const caller = await tenant.clerk.caller();
    const callAs = (handler) => createDispatcher(world.portal, [handler]).call(caller, handler.contract, {});
    const { run } = handlers.find(({ contract }) => contract.id === getApi.id);
    expect(await callAs({ run, contract: { ...getApi, input: listInput(['apiId']) } })).toEqual({
      total: 0,
      items: [],
    });
    const unpaged = { ...getApi, access: policyAccess, output: listOutput(z.object({ apiName: z.string() })) };
    expect(await status(callAs(answer(unpaged, async () => ({ total: 9, items: [{ apiName: 'West' }] }))))).toBe(403);
  });

  test('keeps the same rows in SQL as in the runtime', async () => {
    const { hostId, admin, call } = await world.tenant();
    const { prisma } = world.portal.database;
    const texts = ['', 'a', 'A', 'a ', '%', '1', '1.0', 'true', 'null', 'é', 'e\u0301'];
    const numbers = [0, 1, -1, 2, 10, 2 ** 31 - 1, -(2 ** 31)];
    await call(principals.position.create, { name: 'a' });
    for (const [index, apiName] of texts.entries()) {
      const [apiId, aggregateVersion] = [`api${index}`, numbers[index % numbers.length]];
      const owners = { ownerUserId: index % 2 ? admin.userId : null, ownerPositionId: index % 3 ? 'a' : null };
      await prisma.api.create({
        data: { hostId, apiId, apiName, aggregateVersion, ...owners, updatedAt: new Date(index) },
      });
      await versionStore({ tx: prisma, hostId }, {}).create({ apiId, apiVersion: '1' });
      await prisma.apiVersion.updateMany({ where: { hostId, apiId }, data: { enabled: index % 2 === 0 } });
    }
    const ofApi = {
      apiName: 'text',
      ownerPositionId: 'text',
      ownerUserId: 'uuid',
      aggregateVersion: 'number',
      updatedAt: 'time',
    };
    const listing = {
      columns: { ...ofApi, enabled: 'boolean' },
      order: [['apiId', 'asc']],
      through: Object.fromEntries(Object.keys(ofApi).map((field) => [field, ['api']])),
    };
    const stored = await prisma.apiVersion.findMany({
      where: { hostId },
      include: { api: true },
      orderBy: { apiId: 'asc' },
    });
    const bodyText = JSON.stringify({ items: stored.map(({ api: row, enabled }) => ({ ...row, enabled })) });

    const near = {
      text: texts,
      boolean: ['true', 'false', 'TRUE', '1'],
      uuid: [admin.userId, admin.userId.toUpperCase(), admin.userId.replaceAll('-', ''), hostId],
      time: ['1970-01-01T00:00:00.001Z', '1970-01-01T00:00:00Z', '1970-01-01', '0000-01-01T00:00:00.000Z'],
      number: [
        ...numbers.map(String),
        '1.0',
        '+1',
        '01',
        '1e1',
        '.5',
        '-0',
        '1.00000000000000000001',
        '2147483648',
        '-1e400',
      ],
    };
    const conditions = fc.constantFrom(...Object.entries(listing.columns)).chain(([column, type]) => {
      const one = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...near[type]) }, fc.constantFrom('x', '1', ''));
      return fc.constantFrom(...rowOperators).chain((operator) => {
        const claim = takesList(operator) ? fc.array(one, { maxLength: 3 }) : one;
        return fc.record({ column: fc.constant(column), operator: fc.constant(operator), claim });
      });
    });
    const sizes = new Set();
    const agrees = async ({ column, operator, claim }) => {
      const condition = { column, operator, value: '@value' };
      const claims = { role: 'clerk', value: claim };
      const rows = [{ ...role('clerk'), conditions: [condition] }];
      const endpoints = [{ ...deniedEntry('/a@get'), responseRules: [standardRules.rows.ruleId], rows }];
      const policy = compileDocument({ config: defaultConfig(), rules: Object.values(standardRules), endpoints });
      const kept = policy.filterResponse({ method: 'GET', path: '/a', claims }, { status: 200, bodyText });

      const wanted = { field: column, operator, values: conditionValues(condition)(claims) };
      const input = narrowed(getApi.input.parse({}), { conditions: [wanted], hides: () => false });
      const { AND, page } = paging(input, listing);
      const items = await prisma.apiVersion.findMany({ where: { hostId, AND }, ...page, select: { apiId: true } });
      expect(ids({ items })).toEqual(ids(JSON.parse(kept.bodyText)));
      sizes.add(items.length);
    };
    await fc.assert(fc.asyncProperty(conditions, agrees), { numRuns: 500 });
    expect(sizes.size).toBeGreaterThan(6);
  });
});

test('effective access says what the dispatcher does, and through what', async () => {
  const tenant = await setUp();
  const { call, clerk, hostId } = tenant;
  const { prisma } = world.portal.database;
  const position = (name) => ({ dimension: 'position', name });
  await tenant.createRoles('reader');
  for (const name of ['lead', 'team']) await call(principals.position.create, { name });
  await prisma.principalParent.createMany({
    data: [
      { hostId, kind: 'role', name: 'clerk', parentName: 'reader' },
      { hostId, kind: 'position', name: 'team', parentName: 'lead' },
    ],
  });
  await prisma.positionClosure.create({ data: { hostId, ancestorName: 'lead', descendantName: 'team' } });
  await tenant.give('lead', clerk, 'position');
  await tenant.set(getRule, fullAccess, role('reader'));
  await tenant.set(getApi, where('apiId', '=', 'a'), position('team'));
  await tenant.publish();

  const access = await call(getEffectiveAccess, { kind: 'user', name: clerk.userId });
  const of = ({ id }, { handlers: all } = access) => all.find((handler) => handler.id === id);
  const { pages, operations } = await clerk.call(getEffectiveCapabilities);
  expect(access.pages).toEqual(pages);
  expect(access.handlers.filter(({ scope }) => scope !== 'none').map(({ id }) => id)).toEqual(operations);
  expect(of(getApi)).toMatchObject({
    scope: 'host',
    ways: [{ ruleId: 'portal-owner-read' }, { by: 'grant', holder: position('team'), through: position('lead') }],
    rows: [position('team')],
  });
  expect(ids(await clerk.call(getApi))).toEqual(['a']);
  expect(of(getRule).ways).toMatchObject([{ holder: role('reader'), through: role('clerk') }]);

  const about = (kind, name) => call(getEffectiveAccess, { kind, name });
  expect(of(getApi, await about('position', 'lead')).scope).toBe('host');
  expect(of(getApi, await about('portal-role', 'api-admin'))).toMatchObject({
    ways: [{ ruleId: 'portal-entity-admin' }],
    rows: [],
  });
  expect(await about('user', clerk.email.toUpperCase())).toEqual(access);
  const { userId, email } = (await world.tenant()).admin;
  for (const name of [userId, email]) expect(await status(about('user', name))).toBe(404);
});
