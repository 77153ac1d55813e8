import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deleteApiVersion } from '@/lib/contracts/api';
import { getInstanceStatus, pinInstance, unpinInstance } from '@/lib/contracts/fleet/instances';
import { createClientToken, deleteClientToken, getClientToken } from '@/lib/contracts/fleet/tokens';
import { publish } from '@/lib/contracts/policy';
import { records } from '@/lib/contracts/records/kinds';
import { requireApproval } from '@/lib/contracts/review/approval';
import { createUserToken } from '@/lib/contracts/user';
import { connectPortal } from '@/lib/enforce/sources/connect-portal';
import { createRouter } from '@/lib/server/http/router';
import { failure, ref, withPortal } from '@/test/support/portal';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';
import { quiet, scratchFolder, soon, started } from '@/test/support/sources';

const world = withPortal();
const server = createServer(createRouter(() => ({ portal: world.portal })));
const origin = () => `http://127.0.0.1:${server.address().port}`;
const db = () => world.portal.database.prisma;
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());

async function send(path, token, body, headers) {
  const response = await fetch(origin() + path, {
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  const text = await response.text();
  return { status: response.status, tag: response.headers.get('etag'), body: text && JSON.parse(text) };
}

const pull = (token, query, headers) =>
  send(`/enforce/v1/policy?${new URLSearchParams({ ...ref, ...query })}`, token, undefined, headers);

const report = (token, more) =>
  send('/enforce/v1/status', token, {
    ...{ ...ref, instance: 'edge', revision: 1, enabled: true, rulesLoaded: true, ruleBodies: 1, endpointMappings: 2 },
    ...{ errors: [], decisions: { sent: 0, dropped: 0, waiting: 0 }, ...more },
  });

/** A host whose revision 1 lets clerks list orders, with a client app and a token of it. */
async function shop() {
  const tenant = await world.tenant();
  const { call } = tenant;
  const owner = await tenant.member();
  const app = await owner.call(records.app.create, { appId: 'till', appName: 'Till' });
  async function grant(role) {
    await tenant.load([spec(), ruleFile({ '/orders@get': grantedTo(role) })]);
    await call(publish, { message: role });
  }
  await grant('clerk');
  const asked = { appId: 'till', name: 'edge', apiIds: ['shop'], uses: ['pull', 'report'] };
  const mint = (more) => call(createClientToken, { ...asked, ...more });
  const { token, tokenId } = await mint();
  return {
    ...{ ...tenant, owner, app, asked, grant, mint, token, tokenId },
    connect: (more) =>
      started(connectPortal({ url: origin(), api: 'shop@1', token, instance: 'edge', logger: quiet, ...more })),
    edge: async () => (await call(getInstanceStatus, { instanceName: 'edge' })).items[0],
    lagging: async () => (await call(getInstanceStatus, { lagging: true })).items.map((row) => row.instanceName),
  };
}

describe('a service token', () => {
  test("is an access admin's to make, is kept nowhere, and keeps its app from being deleted", async () => {
    const { owner, app, asked, mint, token } = await shop();
    expect(await failure(owner.call(createClientToken, asked))).toMatchObject({ statusCode: 403 });
    expect((await failure(mint({ apiIds: ['shoq'] }))).fields).toMatchObject([{ field: 'apiIds' }]);
    expect((await failure(mint({ expiresAt: '2001-01-01T00:00:00Z' }))).fields).toMatchObject([{ field: 'expiresAt' }]);
    const kept = [
      await owner.call(getClientToken),
      await db().serviceToken.findMany(),
      await db().auditEvent.findMany(),
    ];
    expect(kept[0].items).toMatchObject([{ name: 'edge', appName: 'Till' }]);
    expect(JSON.stringify(kept, (_, value) => (typeof value === 'bigint' ? 0 : value))).not.toContain(token);
    expect(await failure(owner.call(records.app.remove, app))).toMatchObject({ message: 'IN_USE' });
  });

  test("reaches only its APIs and uses, and of users' tokens only an access admin's will do", async () => {
    const { call, owner, mint, token } = await shop();
    const own = async (as) => (await as(createUserToken, { name: 'own' })).token;
    const [pulls, reports] = [(await mint({ uses: ['pull'] })).token, (await mint({ uses: ['report'] })).token];
    const answers = [
      ...[await pull(token), await pull(await own(call)), await report(reports)],
      ...[await pull(token, { apiId: 'bank' }), await report(token, { apiId: 'bank' })],
      ...[await pull(reports), await report(pulls), await pull(await own(owner.call)), await pull('lks_none')],
    ];
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 204, 403, 403, 403, 403, 403, 401]);
  });

  test('ends at its expiry, and at once when revoked, even in the middle of a wait', async () => {
    const { owner, mint, token, tokenId } = await shop();
    const waiting = pull(token, { wait: 25 }, { 'if-none-match': (await pull(token)).tag });
    const brief = await mint({ expiresAt: new Date(Date.now() + 3_600_000).toISOString() });
    await owner.call(deleteClientToken, { tokenId });
    expect([(await pull(token)).status, (await waiting).status]).toEqual([401, 401]);

    expect((await pull(brief.token)).status).toBe(200);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_001 });
    onTestFinished(() => vi.useRealTimers());
    expect((await pull(brief.token)).status).toBe(401);
  });

  test('stays in memory through a flood of made-up ones', async () => {
    const { token } = await shop();
    const admit = (given) => world.portal.machines.admit({ authorization: `Bearer ${given}` }, 'pull');
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    await admit(token);
    const machine = await admit(token);
    await Promise.all(Array.from({ length: 1100 }, (_, index) => failure(admit(`lks_${index}`))));
    expect(await admit(token)).toBe(machine);
  });
});

describe('a connected instance', () => {
  test('registers itself for the owners of its app, follows a publish and says when it stops', async () => {
    const { owner, grant, connect, edge } = await shop();
    const source = await connect();
    expect([source.allows('clerk'), source.allows('guest')]).toEqual([true, false]);
    await grant('guest');
    await soon(() => source.allows('guest')).toBe(true);
    await soon(edge).toMatchObject({ state: 'current', reports: [{ ...ref, revision: 2, endpointMappings: 1 }] });
    expect((await owner.call(getInstanceStatus)).items).toMatchObject([{ instanceName: 'edge', canChange: true }]);
    await source.close();
    expect(await edge()).toMatchObject({ state: 'stopped' });
  });

  test('keeps its policy when its token is revoked, but cannot start from disk with that token', async () => {
    const { call, tokenId, connect } = await shop();
    const cacheDir = scratchFolder();
    const source = await connect({ cacheDir });
    await call(deleteClientToken, { tokenId });
    await soon(source.codes).toEqual(['token-refused']);
    expect(source.allows('clerk')).toBe(true);
    expect((await connect({ cacheDir })).current()).toBeUndefined();
  });

  test('denies everything once its API is no longer published', async () => {
    const { call, connect, edge } = await shop();
    const source = await connect();
    await call(deleteApiVersion, ref);
    await call(publish, { message: 'Closed' });
    await soon(source.current).toBeUndefined();
    await soon(edge).toMatchObject({ state: 'failing', reports: [{ errors: [{ code: 'not-published' }] }] });
  });

  test('runs the revision that it is pinned to, and no other right moves the pin', async () => {
    const { call, member, owner, grant, connect, edge, lagging } = await shop();
    await grant('guest');
    const [source, other] = [await connect(), await connect({ instance: 'other' })];
    await soon(edge).toBeDefined();
    const { instanceId } = await edge();
    const { deploymentId } = await call(pinInstance, { instanceId, revision: 1 });
    await soon(edge).toMatchObject({ state: 'current', pinnedRevision: 1, reports: [{ revision: 1 }] });
    expect([source.allows('clerk'), other.allows('clerk'), await lagging()]).toEqual([true, false, []]);

    const keeper = await member('host-admin');
    const current = { deploymentId, instanceId, aggregateVersion: 1 };
    for (const [{ call: as }, contract, change] of [
      [keeper, records.deployment.update, { revision: 2 }],
      [keeper, records.deployment.remove, {}],
      [owner, records.instance.update, { instanceName: 'third' }],
    ])
      expect(await failure(as(contract, { ...current, ...change }))).toMatchObject({ message: 'IN_USE' });

    await call(unpinInstance, { instanceId });
    await soon(() => source.allows('guest')).toBe(true);

    await member('access-admin');
    await call(requireApproval);
    expect(await failure(call(pinInstance, { instanceId, revision: 1 }))).toMatchObject({ statusCode: 403 });
    expect(await call(pinInstance, { instanceId, revision: 2 })).toHaveProperty('deploymentId');
  });
});

test("a bundle changes with the host's grants and log settings", async () => {
  const { token } = await shop();
  const grants = [{ grantId: 'g', person: ['a'], gives: { permission: 'tools.execute' }, start: 0, end: 1 }];
  const log = { enabled: false, claims: ['tier'], withheldClaims: [] };
  onTestFinished(() => vi.restoreAllMocks());
  let { tag } = await pull(token);
  for (const [service, name, expected] of [
    [world.portal, 'grants', { grants }],
    [world.portal.decisions, 'settings', { log }],
  ]) {
    expect((await pull(token, {}, { 'if-none-match': tag })).status).toBe(304);
    vi.spyOn(service, name).mockResolvedValue(Object.values(expected)[0]);
    const next = await pull(token, {}, { 'if-none-match': tag });
    expect(next.body).toMatchObject(expected);
    tag = next.tag;
  }
});

describe('reports', () => {
  test('write no event, and tell who lags and who is silent', async () => {
    const { hostId, token, grant, edge, lagging } = await shop();
    await grant('guest');
    const events = await db().auditEvent.count();
    await report(token, { decisions: { sent: 1, dropped: 7, waiting: 0 } });
    await report(token, { instance: 'new', revision: 2 });
    await report(token, { instance: 'old', stopped: true });
    expect(await db().auditEvent.count()).toBe(events);
    expect(await lagging()).toEqual(['edge']);
    expect(await edge()).toMatchObject({ state: 'lagging', reports: [{ decisions: { dropped: 7 } }] });
    await db().instanceReport.updateMany({ where: { hostId }, data: { seenAt: new Date(Date.now() - 600_000) } });
    expect([(await edge()).state, await lagging()]).toEqual(['silent', ['edge']]);
    expect((await report(token, { instance: 'a\0b' })).body.fields).toMatchObject([{ field: 'instance' }]);
  });

  test('register only so many instances, and then make room by forgetting the silent', async () => {
    const { hostId, call, token } = await shop();
    await report(token);
    const first = await db().instanceReport.findFirst({ where: { hostId } });
    const ids = Array.from({ length: 499 }, () => crypto.randomUUID());
    await db().instance.createMany({
      data: ids.map((instanceId) => ({ hostId, instanceId, instanceName: instanceId })),
    });
    const seenAt = new Date(Date.now() + 3_600_000);
    await db().instanceReport.createMany({ data: ids.map((instanceId) => ({ ...first, instanceId, seenAt })) });
    expect([(await report(token)).status, (await report(token, { instance: 'more' })).status]).toEqual([204, 429]);

    const where = { hostId, instanceId: { in: ids } };
    await db().instanceReport.updateMany({ where, data: { seenAt: new Date(Date.now() - 600_000) } });
    await call(pinInstance, { instanceId: ids[0], revision: 1 });
    expect((await report(token, { instance: 'more' })).status).toBe(204);
    expect((await call(getInstanceStatus)).items.map((row) => row.instanceName).sort()).toEqual(
      [ids[0], 'edge', 'more'].sort(),
    );
  });
});

test("light-4j's loader gets the published policy under each name, and a service token gets nothing else", async () => {
  const { hostId, call, load, token } = await shop();
  await load([spec(), ruleFile({ '/orders@get': grantedTo('unpublished') })]);
  const envelope = (name, data) => {
    const [service, action] = name.split('/');
    return { host: 'lightapi.net', service, action, version: '0.1.0', data: { ...ref, ...data } };
  };
  const ask = (name, data, as = token) =>
    send(`/portal/query?${new URLSearchParams({ cmd: JSON.stringify(envelope(name, data)) })}`, as);

  const { body } = await ask('market/getServiceRule', { hostId });
  expect(Object.keys(body)).toEqual(['rules', 'ruleBodies']);
  expect(body.rules).toContainEqual({ endpoint: '/orders@get', ruleType: 'req-acc', ruleId: 'byRole' });
  expect(body.ruleBodies.byRole.actions).toEqual([
    { actionClassName: 'com.networknt.rule.RoleBasedAccessControlAction' },
  ]);
  expect((await send('/portal/query', token, envelope('service/getServiceRule', { host: hostId }))).body).toEqual(body);
  const admins = (await call(createUserToken, { name: 'own' })).token;
  for (const name of ['service/getApiPermission', 'market/getApiPermission', 'market/getServicePermission']) {
    for (const as of [token, admins])
      expect((await ask(name, {}, as)).body).toEqual(
        ['/orders/{id}@get', '/orders@get'].map((endpoint) => ({ endpoint, roles: 'clerk' })),
      );
  }

  const foreign = (await world.tenant()).hostId;
  const refusals = [
    ...[{ hostId: foreign }, { host: foreign }, { apiId: 'bank' }].map((data) => ask('service/getServiceRule', data)),
    ask('policy/exportPolicy'),
    send('/portal/command', token, envelope('policy/publish', { message: 'No' })),
    ask('service/getServiceRule', { apiVersion: '2' }),
  ];
  expect((await Promise.all(refusals)).map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 404]);
});

// Nothing waits after this, so it comes last.
test('a portal that is stopping answers the pulls that wait', async () => {
  const { token } = await shop();
  const next = vi.spyOn(world.portal.changes, 'next');
  const waiting = pull(token, { wait: 25 }, { 'if-none-match': (await pull(token)).tag });
  await soon(() => next.mock.calls.length).toBeGreaterThan(0);
  world.portal.changes.stop();
  const waits = next.mock.calls.length;
  expect([(await waiting).status, next.mock.calls.length]).toEqual([304, waits]);
});
