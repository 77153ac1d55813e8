import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { importAccess, testAccess } from '@/lib/contracts/access/document';
import { accessItems } from '@/lib/contracts/access/items';
import { checkCedar, exportCedar } from '@/lib/contracts/engines/cedar';
import { createEngine, deleteEngine, getEngine, getEngineLabel, updateEngine } from '@/lib/contracts/engines/registry';
import { previewPublish, publish } from '@/lib/contracts/policy';
import { createPolicyTest, getPolicyTest } from '@/lib/contracts/saved-tests/tests';
import { withRoutes } from '@/test/support/decision-api';
import { failure } from '@/test/support/portal';
import { createCedarProcess } from './cedar-process';

const { world, client } = withRoutes();

const SECRET = 'a-secret-token';
const heard = [];
const send =
  (body, status = 200, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
let respond = send({});

const server = createServer(async (request, response) => {
  const body = await json(request);
  heard.push({ url: request.url, authorization: request.headers.authorization, body });
  respond(response, body);
});
const address = (path) => `http://127.0.0.1:${server.address().port}${path}`;

let admin;
let tenant;
const roles = [{ name: 'reader', permissions: ['*.read'] }];
const delegating = (engine) => ({
  roles,
  policies: [
    { name: 'grant', effect: 'allow', actions: ['edit'], engine },
    { name: 'veto', effect: 'deny', actions: ['read'], engine, timezone: 'Asia/Tokyo' },
  ],
});
const check = (action, resource = {}) => ({
  subject: { id: 'kim', roles: ['reader'] },
  action,
  resource: { type: 'doc', id: 'd1', ...resource },
  context: { time: '2030-01-09T12:00:00Z', lightkeeper: 'forged' },
});
const verdicts = async ({ call }) => [
  (await call(testAccess, { check: check('edit') })).allowed,
  (await call(testAccess, { check: check('read') })).allowed,
];
const errorIn = ({ trace }) => trace.find(({ result }) => result === 'error').conditions.at(-1).error;
const register = (engineId, more = {}) =>
  admin.call(createEngine, { engineId, kind: 'opa', url: address('/v1/data/docs'), timeoutMs: 10_000, ...more });

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  admin = await (await world.tenant()).member('admin');
  await register('opa', { secret: SECRET });
  tenant = await client(delegating('opa'));
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

test('OPA grants for an allow and vetoes for a deny, and is told who asks', async () => {
  respond = send({ result: true });
  expect(await verdicts(tenant)).toEqual([true, true]);
  expect(heard.at(-1)).toMatchObject({
    url: '/v1/data/docs?strict-builtin-errors=true',
    authorization: `Bearer ${SECRET}`,
    body: {
      input: {
        ...{ subject: { id: 'kim', type: 'user' }, action: { name: 'read' }, resource: { id: 'd1' } },
        context: { hour: 21, lightkeeper: { hostId: tenant.hostId, policy: 'veto' } },
      },
    },
  });
  respond = send({ result: { allow: false } });
  expect(await verdicts(tenant)).toEqual([false, false]);
});

test.each([
  [/undefined/, send({})],
  [/neither true nor false/, send({ result: 'true' })],
  [/warning/, send({ result: true, warning: { code: 'api_usage_warning' } })],
  [/not a JSON object/, send('true')],
  [/not a JSON object/, send('{"result": false, "result": true}')],
  [/500 \(internal_error\)/, send({ result: true, code: 'internal_error', message: SECRET }, 500)],
  [/redirects are not followed/, send({ result: true }, 307, { location: '/elsewhere' })],
  [/more than 64 kB/, send({ result: true, more: 'x'.repeat(70_000) })],
  [/could not be reached/, (response) => response.destroy()],
])('a bad reply denies and shows in the trace: %s', async (cause, reply) => {
  respond = reply;
  const before = heard.length;
  for (const action of ['edit', 'read']) {
    const outcome = await tenant.call(testAccess, { check: check(action) });
    expect(outcome).toMatchObject({ allowed: false, reason: expect.stringMatching(cause) });
    expect(errorIn(outcome)).toMatch(cause);
    expect(JSON.stringify(outcome)).not.toMatch(/a-secret|127\.0/);
  }
  expect(heard).toHaveLength(before + 2);
});

test('a reply that never ends denies, and the engine is then rested', async () => {
  await register('slow', { timeoutMs: 20 });
  respond = (response) => response.writeHead(200).write('{"result": true');
  const policies = [{ name: 'p', effect: 'allow', timezone: '', engine: { kind: 'remote', engineId: 'slow' } }];
  const causes = [];
  for (let round = 0; round < 4; round++)
    causes.push((await world.portal.engines.ask(policies, check('edit'), 'h')).get('p'));
  expect(causes.slice(2)).toEqual([
    'the engine "slow" did not answer within 20 ms',
    'the engine "slow" keeps timing out, so it is left alone for a second',
  ]);
});

test('an AuthZEN engine decides over REST and AuthZEN, until it is deleted', async () => {
  await register('pdp', { kind: 'authzen', url: address('/access/v1/evaluation') });
  respond = (response, { resource }) => send({ decision: resource.properties.open === true })(response);
  const { ask, call, send: rest } = await client(delegating('pdp'));
  const evaluations = [true, false].map((open) => ({ resource: { type: 'doc', id: 'd', properties: { open } } }));
  const batch = { subject: { type: 'user', id: 'kim' }, action: { name: 'edit' }, evaluations };
  expect((await ask('evaluations', batch)).evaluations).toMatchObject([{ decision: true }, { decision: false }]);
  expect(heard.at(-1)).toMatchObject({
    authorization: undefined,
    body: { subject: batch.subject, action: batch.action },
  });
  expect((await rest('POST', '/admin/access/test', check('edit', { open: true }))).body.allowed).toBe(true);

  await admin.call(deleteEngine, { engineId: 'pdp', aggregateVersion: 1 });
  expect((await ask('evaluations', batch)).evaluations).toMatchObject([{ decision: false }, { decision: false }]);
  expect(errorIn(await call(testAccess, { check: check('read') }))).toBe('no engine is registered as "pdp"');
});

test('saved tests ask the engine, and hold up a publish', async () => {
  const { call } = await client(delegating('opa'));
  await call(createPolicyTest, { question: { check: check('edit') }, expect: { allowed: true } });
  respond = send({ result: true });
  expect((await call(getPolicyTest)).items).toMatchObject([{ differences: [] }]);
  expect((await call(previewPublish)).tests).toMatchObject({ passed: 1, failed: 0 });
  respond = send({ result: false });
  expect((await failure(call(publish, { message: 'Again' }))).description).toMatch(/saved test fails/);
});

test('a secret never comes back, and does not follow an engine to another server', async () => {
  const made = await register('kept', { secret: SECRET });
  const change = (aggregateVersion, more) => admin.call(updateEngine, { ...made, aggregateVersion, ...more });
  expect(await change(1, { description: 'Same server' })).toMatchObject({ hasSecret: true });
  const fields = async (call) => (await failure(call)).fields.map(({ field }) => field);
  expect(await fields(change(2, { url: 'https://other.example.test/x' }))).toEqual(['secret']);
  expect(await fields(change(2, { url: 'http://other.example.test/x', secret: SECRET }))).toEqual(['url']);
  expect(await fields(change(2, { url: 'https://a:b@other.example.test/x' }))).toEqual(['url']);
  expect(await fields(change(2, { secret: 'a\r\nb' }))).toEqual(['secret']);
  expect(await failure(change(1, {}))).toMatchObject({ statusCode: 409 });

  const { rows } = await world.portal.database.pool.query('SELECT e::text FROM "AuditEvent" e');
  const listed = await admin.call(getEngine);
  expect(listed.items.find(({ engineId }) => engineId === 'opa').policies).toBeGreaterThanOrEqual(2);
  const shown = JSON.stringify([made, listed, rows, await tenant.call(exportCedar)]);
  expect(shown).toContain('updateEngine');
  expect(shown).not.toContain(SECRET);
  expect(JSON.stringify(await tenant.call(getEngineLabel))).not.toContain('http');
  expect(await change(2, { removeSecret: true })).toMatchObject({ hasSecret: false });
});

const permit = (condition) => `permit (principal, action, resource) when { ${condition} };`;

test('a policy in Cedar decides, and a forbid that errors denies without quoting the check', async () => {
  const { call } = await client({
    roles,
    policies: [
      { name: 'own', effect: 'allow', cedar: permit('principal in Role::"reader" && resource.owner == principal.id') },
      {
        name: 'net',
        effect: 'deny',
        cedar: 'forbid (principal, action, resource is doc) unless { ip(resource.ip).isIpv4() };',
      },
    ],
  });
  const decide = (action, resource) => call(testAccess, { check: check(action, resource) });
  expect(await decide('edit', { owner: 'kim', ip: '10.0.0.1' })).toMatchObject({ allowed: true });
  expect(await decide('edit', { owner: 'lee', ip: '10.0.0.1' })).toMatchObject({ allowed: false });
  expect(await decide('read', { ip: '::1' })).toMatchObject({ allowed: false, matchingPolicies: ['net'] });
  expect((await decide('read', {})).reason).toMatch(/denies.*missing property in resource.ip/);
  expect((await decide('read', { ip: 'private' })).reason).toMatch(
    /denies.*cannot use in ip\(resource.ip\).isIpv4\(\)\.$/,
  );
  expect((await decide('read', { ip: '\ud800' })).reason).toMatch(/denies.*broken character/);
});

test('bad Cedar is refused with its place, when saved and when imported', async () => {
  const { call } = await world.tenant();
  const save = (effect, text) =>
    call(accessItems.policy.create, { name: 'p', effect, engine: { kind: 'cedar', text } });
  expect((await failure(save('allow', '// é\npermit (principal, action resource);'))).fields).toEqual([
    { field: 'engine', message: expect.stringMatching(/line 2, column 27: Unexpected token `resource`/) },
  ]);
  expect((await failure(save('deny', permit('true')))).description).toMatch(/deny policy cannot hold a permit/);
  expect((await failure(save('deny', '// nothing'))).description).toMatch(/no statement/);

  const content =
    'policies:\n  - { name: a, effect: deny, engine: opal }\n  - name: b\n    effect: deny\n    cedar: forbid\n';
  const { findings } = await failure(call(importAccess, { file: { name: 'p.yaml', content } }));
  expect(findings.filter(({ code }) => /cedar|engine/.test(code))).toMatchObject([
    { code: 'bad-cedar', file: 'p.yaml', line: 5 },
    { code: 'unknown-engine', line: 2, advice: 'Did you mean "opa"?' },
  ]);
  expect((await call(accessItems.policy.list)).total).toBe(0);
});

test('a text that crashes Cedar is refused, and the next one is served', async () => {
  const problemsOf = async (text) => (await tenant.call(checkCedar, { text, effect: 'allow' })).problems;
  const deep = permit(`${'('.repeat(5000)}true${')'.repeat(5000)}`);
  const [crashed, next] = await Promise.all([problemsOf(deep), problemsOf(permit('true'))]);
  expect(crashed).toMatchObject([{ message: 'Cedar crashed while reading this.' }]);
  expect(next).toEqual([]);
});

test('Cedar is stopped when it takes too long', async () => {
  const cedar = createCedarProcess({ timeoutMs: 1 });
  onTestFinished(cedar.close);
  const text = permit('true').repeat(250);
  expect(await cedar.problems({ text, effect: 'allow' })).toMatchObject([
    { message: expect.stringMatching(/more than 1 ms/) },
  ]);
});
