import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  getDecision,
  getDecisionChart,
  getDecisionFilter,
  getFreshDecision,
  updateDecisionSettings,
} from '@/lib/contracts/decisions/log';
import { replayDecisions } from '@/lib/contracts/decisions/replay';
import { versionId } from '@/lib/contracts/fields';
import { createClientToken } from '@/lib/contracts/fleet/tokens';
import { records } from '@/lib/contracts/records/kinds';
import { newDecisionId } from '@/lib/policy/distribution/decision-id';
import { checkRecord } from '@/lib/policy/distribution/record';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { prune } from '@/lib/server/decision-log/prune';
import { handlers } from '@/lib/server/handlers';
import { draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { createRouter } from '@/lib/server/http/router';
import { createStore } from '@/lib/server/policy-store/store';
import { guardedBy, keepDefaults, logRequests, recordOf } from '@/test/support/decisions';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';
import { replaySummary } from './replay';

const publish = handlers.find(({ contract }) => contract.name === 'policy/publish').contract;
const world = withPortal();
const server = createServer(createRouter(() => ({ portal: world.portal })));
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());

const [MINUTE, DAY] = [60_000, 86_400_000];
const iso = (at) => new Date(at).toISOString();
const by = (sub, held, more) => ({ claims: { sub, role: held }, ...more });

async function shop() {
  const tenant = await world.tenant();
  await tenant.load([spec(), ruleFile({ '/orders@get': grantedTo('clerk lead') })]);
  await tenant.call(publish, { message: 'First' });
  const store = createStore(
    { tx: world.portal.database.prisma, hostId: tenant.hostId },
    await tenant.admin.caller(),
    'host',
  );
  const callers = async (input) => (await tenant.call(getDecision, input)).items.map(({ caller }) => caller);
  async function charted(input) {
    const { bars } = await tenant.call(getDecisionChart, input);
    return ['allowed', 'denied'].map((kind) => bars.reduce((sum, bar) => sum + bar[kind], 0));
  }
  return { ...tenant, store, callers, charted };
}

const checkBy = (id, more) =>
  checkRecord(
    { subject: { id }, action: 'execute', resource: { type: 'tool', id: 'tool-1' } },
    { allowed: false, reason: 'No.', matchingPolicies: ['p'] },
    { at: Date.now(), settings: keepDefaults, access: undefined, ...more },
  );

test('the route takes a service token, refuses records one by one, and applies the settings again', async () => {
  const tenant = await shop();
  await (await tenant.member('host-admin')).call(records.app.create, { appId: 'edge', appName: 'Edge' });
  const tokenFor = async (uses) =>
    (await tenant.call(createClientToken, { appId: 'edge', name: uses[0], apiIds: ['shop'], uses })).token;
  const send = (token, body) =>
    fetch(`http://127.0.0.1:${server.address().port}/portal/decisions`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify(body),
    });
  await tenant.call(updateDecisionSettings, { withheldClaims: ['email'], aggregateVersion: 1 });
  const request = { method: 'GET', path: '/orders', claims: { role: 'clerk', email: 'ann@example.test', ssn: '1' } };
  const question = { request: { ...request, headers: { cookie: 'a' } }, response: { status: 200, body: [1] } };
  const good = { ...recordOf(guardedBy('true', '/orders@get'), { request }), question, omitted: [] };
  const bad = [
    { ...good, apiId: 'other' },
    { ...good, revision: 9 },
    { ...good, decisionId: newDecisionId(Date.now() + DAY) },
    { ...good, question: { request: 1 } },
    { ...good, question: null },
    null,
  ];
  const token = await tokenFor(['report']);
  const body = { instance: 'one', records: [good, ...bad, good] };
  const statuses = [send('none', body), send(await tokenFor(['pull']), body), send(token, { records: 1 })];
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([401, 403, 400]);
  expect(await (await send(token, body)).json()).toEqual({
    accepted: 2,
    refused: 6,
    problem: 'Record 2: The token is not for this API.',
  });
  const { items } = await tenant.call(getDecision);
  expect(items).toMatchObject([{ caller: '', source: 'Edge (one)', omitted: ['claims.email', 'claims.ssn'] }]);
  expect(items[0].question).toEqual({ request: { ...request, claims: { role: 'clerk' } } });
  expect(await tenant.charted({})).toEqual([1, 0]);
});

test('a decision is read by its id at once, whatever its text, and only in its host', async () => {
  const [tenant, other] = [await shop(), await world.tenant()];
  const record = checkBy('a\0b\ud800\x1f\x1e', { at: Date.now() - MINUTE });
  const unstorable = { ...checkBy('x'), used: [role(randomBytes(9000).toString('hex'))] };
  world.portal.decisions.append(tenant.hostId, 'app', [unstorable, record, checkBy('last')]);
  expect(await tenant.call(getFreshDecision, record)).toMatchObject({
    ...{ caller: 'a�b���', kind: 'check', resourceId: 'tool-1', matchingPolicies: ['p'], at: iso(record.at) },
    question: { check: { subject: { id: 'a\0b\ud800\x1f\x1e' } } },
  });
  expect(await tenant.callers({})).toEqual(['last', 'a�b���']);
  expect((await failure(other.call(getFreshDecision, record))).statusCode).toBe(404);
  expect((await failure(tenant.call(getFreshDecision, { decisionId: 'nonsense' }))).statusCode).toBe(404);
});

test('the list and the chart agree on every filter', async () => {
  const tenant = await shop();
  const now = Math.floor(Date.now() / MINUTE) * MINUTE;
  const [{ decisionId }] = await logRequests(tenant, [
    by('ann', 'clerk', { at: now - 5 * DAY }),
    by('b_b', 'guest', { at: now - DAY }),
    by('bob', 'lead', { at: now - MINUTE, path: '/other' }),
  ]);
  world.portal.decisions.append(tenant.hostId, 'app', [checkBy('cy')]);
  const cases = [
    [{}, 'cy bob b_b ann'],
    [{ caller: 'bob' }, 'bob'],
    [{ target: '/orders@get', allowed: false }, 'b_b'],
    [{ allowed: true }, 'ann'],
    [{ apiId: 'shop' }, 'bob b_b ann'],
    [{ policy: 'resource' }, 'cy'],
    [{ action: 'execute', resourceType: 'tool', resourceId: 'tool-1' }, 'cy'],
    [{ globalFilter: 'B_' }, 'b_b'],
    [{ globalFilter: 'OTHER' }, 'bob'],
    [{ globalFilter: decisionId }, 'ann'],
    [{ from: iso(now - 5 * DAY + MINUTE), until: iso(now - MINUTE) }, 'b_b'],
    [{ from: iso(now - 5 * DAY), until: iso(now) }, 'bob b_b ann'],
    [{ from: iso(now), until: iso(now - DAY) }, ''],
  ];
  for (const [input, expected] of cases) {
    const callers = await tenant.callers(input);
    const allowed = callers.includes('ann') ? 1 : 0;
    expect([input, callers.join(' '), await tenant.charted(input)]).toEqual([
      input,
      expected,
      [allowed, callers.length - allowed],
    ]);
  }
  expect(await tenant.callers({ sorting: [{ id: 'caller' }], limit: 1 })).toEqual(['ann']);
  expect(await tenant.callers({ filters: [{ id: 'caller', value: 'O' }] })).toEqual(['bob']);
  expect(await tenant.call(getDecision, { limit: 1, offset: 1 })).toMatchObject({ total: 4, more: false });
  expect(await tenant.call(getDecisionFilter, { field: 'apiId' })).toEqual({ names: ['shop'] });
});

test("pruning follows each host's retention, in steps, with the tallies", async () => {
  const [brief, usual] = [await shop(), await shop()];
  await brief.call(updateDecisionSettings, { retentionDays: 2, aggregateVersion: 1 });
  const old = Array.from({ length: 5 }, (_, n) => by(`old${n}`, 'lead', { at: Date.now() - 3 * DAY - n * MINUTE }));
  const [[kept]] = await Promise.all([brief, usual].map((tenant) => logRequests(tenant, [by('new', 'clerk'), ...old])));
  await prune(world.portal.database.pool, { step: 2 });
  expect([await brief.callers({}), await brief.charted({ from: iso(0) })]).toEqual([['new'], [1, 0]]);
  expect(await brief.call(getDecisionFilter, { field: 'caller' })).toEqual({ names: ['new'] });
  expect(await brief.store.decisions.since('shop')).toEqual(new Date(kept.at));
  expect(await usual.charted({})).toEqual([6, 0]);
});

test('the log tells which granted holders were used, and when it cannot tell', async () => {
  const tenant = await shop();
  const used = async (days) =>
    (await tenant.store.usage.grantUses())
      .get(versionId(ref))
      .filter(({ lastUsedAt }) => lastUsedAt >= Date.now() - days * DAY)
      .map(({ name }) => name)
      .sort();
  await logRequests(tenant, [by('a', 'clerk guest'), by('b', 'lead', { at: Date.now() - 9 * DAY }), by('c', 'guest')]);
  expect([await used(1), await used(10)]).toEqual([['clerk'], ['clerk', 'lead']]);
  await tenant.call(updateDecisionSettings, { withheldClaims: ['role'], aggregateVersion: 1 });
  await logRequests(tenant, [by('b', 'lead')]);
  expect(await used(1)).toEqual(['', 'clerk']);
});

test('settings refuse a stale edit and a claim in both lists', async () => {
  const { call } = await world.tenant();
  const refusal = (input) => failure(call(updateDecisionSettings, { aggregateVersion: 1, ...input }));
  expect((await refusal({ claims: ['a'], withheldClaims: ['a'] })).fields).toMatchObject([{ field: 'withheldClaims' }]);
  expect((await refusal({ aggregateVersion: 2 })).statusCode).toBe(409);
});

test('a replay goes in steps, against the draft that it began with or a revision', async () => {
  const tenant = await shop();
  await tenant.createRoles('guest');
  await logRequests(tenant, [by('a', 'clerk'), by('b', 'guest'), by('c', 'lead')]);
  await tenant.setCell('/orders@get', role('clerk'), noAccess);
  const first = await tenant.call(replayDecisions, { limit: 2 });
  expect(first).toMatchObject({ total: 3, result: { examined: 2, unchanged: 2 } });
  await tenant.setCell('/orders@get', role('guest'), fullAccess);
  const last = await tenant.call(replayDecisions, { limit: 2, cursor: first.cursor, digest: first.digest });
  expect([last.cursor, last.result.groups]).toMatchObject([undefined, [{ flip: 'deny', caller: 'a' }]]);
  expect((await failure(tenant.call(replayDecisions, { digest: 'another' }))).statusCode).toBe(409);
  expect((await replaySummary(tenant.store, await draftPolicy(tenant.store))).flips).toMatchObject({
    allow: 1,
    deny: 1,
  });

  await tenant.call(publish, { message: 'Second' });
  expect((await tenant.call(replayDecisions)).result).toMatchObject({ flipped: 0, alreadyChanged: 2 });
  expect((await tenant.call(replayDecisions, { revision: 1 })).result.flipped).toBe(2);
  expect((await failure(tenant.call(replayDecisions, { revision: 9 }))).statusCode).toBe(404);
});
