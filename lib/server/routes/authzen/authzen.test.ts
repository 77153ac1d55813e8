import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { accessItems } from '@/lib/contracts/access/items';
import { lockUser } from '@/lib/contracts/accounts/users';
import { principals } from '@/lib/contracts/principal';
import { searchScenario, todoScenario } from '@/test/support/authzen-scenarios';
import { withRoutes } from '@/test/support/decision-api';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';

const { world, client, sender, senderFor, origin } = withRoutes();

const user = (id, properties = undefined) => ({ type: 'user', id, properties });
const record = (id, properties = undefined) => ({ type: 'record', id, properties });
const check = (id, name, recordId) => ({ subject: user(id), action: { name }, resource: record(recordId) });
const keys = ({ results }) => results.map(({ id, name }) => id ?? name);
const decisions = ({ evaluations }) => evaluations.map(({ decision }) => decision);

let shared;
const office = () => (shared ??= client(searchScenario));

describe.skipIf(!hasSharedData)('the public suites', () => {
  const suite = (path) => JSON.parse(sharedFile(`authzen/${path}.json`).content);

  test('todo', async () => {
    const { ask } = await client(todoScenario);
    const { evaluation, evaluations } = suite('todo/decisions');
    expect([evaluation.length, evaluations.length]).toEqual([40, 3]);
    for (const { request, expected } of evaluation) expect((await ask('evaluation', request)).decision).toBe(expected);
    for (const { request, expected } of evaluations) {
      expect((await ask('evaluations', request)).evaluations).toMatchObject(expected);
    }
  });

  test.each(Object.entries({ subject: 60, resource: 18, action: 120 }))('search for a %s', async (sought, size) => {
    const { ask } = await office();
    const { evaluation } = suite(`search/${sought}`);
    const sorted = ({ results }) => results.map((found) => JSON.stringify(found)).sort();
    expect(evaluation).toHaveLength(size);
    for (const { request, expected } of evaluation) {
      expect(sorted(await ask(`search/${sought}`, request))).toEqual(sorted(expected));
    }
  });
});

test('a decision is logged under the id that it returns, with the id of its request', async () => {
  const { send } = await office();
  const asked = { ...check('bob', 'edit', '102'), context: { ip: '10.0.0.1' }, unknown: true };
  const { body, headers } = await send('POST', '/access/v1/evaluation', asked, { 'x-request-id': 'call-7' });
  expect([body.decision, headers.get('x-request-id')]).toEqual([true, 'call-7']);
  expect((await send('GET', `/admin/access/audit/${body.context.audit_id}`)).body).toMatchObject({
    ...{ id: body.context.audit_id, subject_id: 'bob', subject_type: 'user', action: 'edit', revision: 1 },
    ...{ resource_type: 'record', resource_id: '102', decision: 'allow', matching_policies: ['own-records'] },
    ...{ request_id: 'call-7', context: { ip: '10.0.0.1' } },
  });
  expect((await (await client()).send('GET', `/admin/access/audit/${body.context.audit_id}`)).status).toBe(404);
});

test("a check's properties win over the directory's, but replace no id", async () => {
  const { ask } = await office();
  const edit = async (subject, resource) =>
    (await ask('evaluation', { subject, action: { name: 'edit', properties: { name: 'view' } }, resource })).decision;
  expect(await edit(user('carol'), record('102', { owner: 'carol' }))).toBe(true);
  expect(await edit(user('carol', { id: 'bob' }), record('102', { id: '103' }))).toBe(false);
});

test("decisions use the published revision of the token's host, and the server's clock", async () => {
  const past = { name: 'past', effect: 'allow', conditions: ['context.time < timestamp("2001-01-01T00:00:00Z")'] };
  const { ask, call } = await client({ policies: [past] });
  await call(accessItems.policy.create, { name: 'unpublished', effect: 'allow' });
  const asked = { ...check('bob', 'edit', '102'), context: { time: '2000-01-01T00:00:00Z' } };
  expect((await ask('evaluation', asked)).decision).toBe(false);
  const bare = await client();
  expect(await bare.ask('evaluation', asked)).toMatchObject({
    decision: false,
    context: { audit_id: expect.any(String) },
  });
  expect(await bare.ask('search/action', asked)).toEqual({ results: [] });
});

test('a member holds their roles of the moment, unless the check brings its own', async () => {
  const { ask, call, member } = await client({
    roles: [{ name: 'reader', permissions: ['records.view'] }],
  });
  const [{ userId, email }, keeper] = [await member(), await member('host-admin')];
  const may = async (subject) => (await ask('evaluation', { ...check('', 'view', '1'), subject })).decision;
  const give = (dates) => call(principals.role.addMember, { name: 'reader', userId, ...dates });
  expect(await may(user(userId))).toBe(false);
  await give({});
  for (const subject of [user(userId), user(email.toUpperCase()), user('sso-7', { email })]) {
    expect(await may(subject)).toBe(true);
  }
  expect(await may(user(userId, { roles: [] }))).toBe(false);
  await give({ endTs: '2001-01-01T00:00:00Z' });
  expect(await may(user(userId))).toBe(false);
  await give({ startTs: '2001-01-01T00:00:00Z', endTs: '9001-01-01T00:00:00Z' });
  expect(await may(user(userId))).toBe(true);
  await keeper.call(lockUser, { userId });
  expect(await may(user(userId))).toBe(false);
});

test('a member who is denied by email is denied under their id too', async () => {
  const { ask, send, member } = await client();
  const { userId, email } = await member();
  await send('POST', '/admin/access/import?publish=true', {
    policies: [{ name: 'open', effect: 'allow' }],
    resource_rules: [{ resource_type: 'record', denied_users: [email] }],
  });
  const evaluations = [{ subject: user(userId) }, {}];
  expect(decisions(await ask('evaluations', { ...check('other', 'view', '1'), evaluations }))).toEqual([false, true]);
});

test("a deny reads a member's directory entry under each of their names", async () => {
  const { ask, send, member } = await client();
  const [byEmail, byId, unlisted] = [await member(), await member(), await member()];
  await send('POST', '/admin/access/import?publish=true', {
    policies: [
      { name: 'open', effect: 'allow' },
      { name: 'barred', effect: 'deny', conditions: ['subject.has_tag("barred")'] },
    ],
    subjects: [byEmail.email, byId.userId].map((id) => ({ id, tags: ['barred'] })),
  });
  const under = async ({ userId, email }, properties) => {
    const names = [userId, email, email.toUpperCase()].map((id) => user(id, properties));
    const evaluations = [...names, user('sso-7', { email, ...properties })].map((subject) => ({ subject }));
    return [...new Set(decisions(await ask('evaluations', { ...check('', 'view', '1'), evaluations })))];
  };
  expect(await under(byEmail, {})).toEqual([false]);
  expect(await under(byId, { tags: null })).toEqual([false]);
  expect(await under(byEmail, { tags: [] })).toEqual([true]);
  expect(await under(unlisted, {})).toEqual([true]);
});

test('another engine is asked only about the checks that its policy covers', async () => {
  const cedar = 'permit(principal, action, resource);';
  const { ask } = await client({ policies: [{ name: 'outside', effect: 'allow', actions: ['edit'], cedar }] });
  const engines = vi.spyOn(world.portal.engines, 'ask').mockResolvedValue(new Map([['outside', true]]));
  onTestFinished(() => engines.mockRestore());
  const evaluations = [check('bob', 'view', '1'), check('bob', 'edit', '1')];
  expect(decisions(await ask('evaluations', { evaluations }))).toEqual([false, true]);
  expect(engines).toHaveBeenCalledOnce();
});

test('with the log full, no decision is given', async () => {
  const { send } = await office();
  const append = vi.spyOn(world.portal.decisions, 'append').mockReturnValue(false);
  onTestFinished(() => append.mockRestore());
  const asked = check('bob', 'edit', '102');
  expect((await send('POST', '/access/v1/evaluation', asked)).status).toBe(503);
  expect((await send('POST', '/access/v1/evaluations', { evaluations: [asked] })).status).toBe(503);
});

describe('a batch', () => {
  const items = [{}, { resource: record('103') }, { resource: { type: 'record' } }, { subject: user('alice') }, {}];
  const batch = { ...check('bob', 'edit', '102'), evaluations: items };

  test.each([
    [undefined, items, [true, false, false, false, true]],
    ['deny_on_first_deny', items, [true, false]],
    ['deny_on_first_deny', [7, {}], [false]],
    ['permit_on_first_permit', [...items.slice(1), {}], [false, false, false, true]],
  ])('under %s', async (evaluations_semantic, evaluations, expected) => {
    const answer = await (await office()).ask('evaluations', {
      ...batch,
      evaluations,
      options: { evaluations_semantic },
    });
    expect(decisions(answer)).toEqual(expected);
  });

  test('says what is wrong with an item, and without items is one evaluation', async () => {
    const { ask } = await office();
    const error = { status: 400, message: 'resource.id is required.' };
    expect((await ask('evaluations', batch)).evaluations[2]).toEqual({ decision: false, context: { error } });
    expect((await ask('evaluations', { ...batch, evaluations: [] })).decision).toBe(true);
  });
});

describe('a search', () => {
  test('finds subjects, resources and actions, and ignores the id of what it seeks', async () => {
    const { ask } = await office();
    const asked = check('erin', 'edit', '115');
    expect(keys(await ask('search/subject', asked))).toEqual(['carol', 'dan']);
    expect(keys(await ask('search/resource', asked))).toEqual(['105', '111', '117']);
    expect(await ask('search/action', asked)).toEqual({ results: [{ name: 'view' }] });
    expect(await ask('search/subject', { ...asked, subject: { type: 'robot' } })).toEqual({ results: [] });
  });

  test('comes in pages, whose token is good for that search alone', async () => {
    const { ask } = await office();
    const page = (asked, name = 'edit') => ask('search/resource', { ...check('erin', name, ''), page: asked });
    const first = await page({ limit: 2 });
    const token = first.page.next_token;
    expect([keys(first), first.page.count]).toEqual([['105', '111'], 2]);
    expect(await page({ token })).toEqual({
      page: { next_token: '', count: 1 },
      results: [{ type: 'record', id: '117' }],
    });
    const none = await page({ limit: 0 });
    expect([keys(none), keys(await page({ token: none.page.next_token }))]).toEqual([[], ['105', '111', '117']]);
    for (const refused of [
      page({ token }, 'view'),
      page({ token, limit: 3 }),
      page({ token: 'x' }),
      page({ limit: -1 }),
    ]) {
      expect((await refused).statusCode).toBe(400);
    }
  });
});

const good = check('bob', 'edit', '102');

test.each([
  ['evaluation', '', 'The body is empty'],
  ['evaluation', '{"subject":', 'cannot be read as JSON'],
  ['evaluation', [], 'The body must be an object.'],
  ['evaluation', { ...good, subject: 'bob' }, 'subject must be an object.'],
  ['evaluation', { ...good, resource: record(102) }, 'resource.id must be a string.'],
  ['evaluation', { ...good, action: {} }, 'action.name is required.'],
  ['evaluation', { ...good, context: [] }, 'context must be an object.'],
  ['evaluation', good, 'Content-Type', { 'content-type': 'text/plain' }],
  ['evaluations', { ...good, evaluations: {} }, 'evaluations must be a list.'],
  ['evaluations', { ...good, evaluations: Array(1001).fill({}) }, 'at most 1000'],
  ['evaluations', { ...good, options: { evaluations_semantic: 'some' } }, 'must be one of'],
  ['search/subject', { ...good, resource: { type: 'record' } }, 'resource.id is required.'],
  ['search/action', { subject: good.subject }, 'resource is required.'],
])('%s refuses request %# with a 400 that keeps its id', async (path, body, message, headers = {}) => {
  const reply = await (await office()).send('POST', `/access/v1/${path}`, body, { ...headers, 'x-request-id': 'r' });
  expect([reply.status, reply.headers.get('x-request-id')]).toEqual([400, 'r']);
  expect(reply.body.description).toContain(message);
});

test('a caller needs a token that may decide', async () => {
  const { member, send } = await office();
  const hostAdmin = await senderFor(await member('host-admin'));
  expect((await sender({})('POST', '/access/v1/evaluation', good)).status).toBe(401);
  expect((await hostAdmin('POST', '/access/v1/search/action', good)).status).toBe(403);
  expect((await send('GET', '/access/v1/evaluation')).status).toBe(405);
  expect((await send('POST', '/access/v1/other', good)).status).toBe(404);
});

test('discovery is open, and gives the base that the client used', async () => {
  const discover = async (headers) => (await sender(headers)('GET', '/.well-known/authzen-configuration')).body;
  expect((await discover({})).policy_decision_point).toBe(origin());
  const base = 'https://pdp.example.test';
  expect(await discover({ 'x-forwarded-proto': 'https', 'x-forwarded-host': 'pdp.example.test' })).toEqual({
    policy_decision_point: base,
    access_evaluation_endpoint: `${base}/access/v1/evaluation`,
    access_evaluations_endpoint: `${base}/access/v1/evaluations`,
    search_subject_endpoint: `${base}/access/v1/search/subject`,
    search_resource_endpoint: `${base}/access/v1/search/resource`,
    search_action_endpoint: `${base}/access/v1/search/action`,
  });
});
