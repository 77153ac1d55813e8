import { expect, test } from 'vitest';
import { ordersPolicy, ordersRequest, ordersSource, refusals, rowExpressionRule, where } from '@/test/support/policies';
import { ask } from './ask';
import { readDocument } from './document/read';
import { validateDocument } from './document/validate';
import { parseJson } from './json/parse';

// Faults that users of similar tools have met.

const orders = [
  { id: 1, region: 'north', amount: 5 },
  { id: 2, region: 'south', amount: 7 },
];
const north = where('region', '=', 'north');
const fetchOrders = (policy, role = 'clerk', body = orders) =>
  ask(policy, { request: ordersRequest({ role }), response: { status: 200, body } }, { trace: true });

test('a second role takes rows away, and the trace says why', () => {
  const { body, trace } = fetchOrders(
    ordersPolicy({ row: { role: { clerk: north, auditor: 'all' } } }),
    'clerk auditor',
  );
  expect(body).toEqual([orders[0]]);
  expect(trace.find(({ step }) => step === 'entries').message).toContain('only the rows that all of these keep');
  expect(trace.find(({ step }) => step === 'drop-row').message).toContain(
    'With only role auditor the caller would get it',
  );
});

test.each(['clerk payer', 'payer clerk'])('the order of the roles %s does not matter', (role) => {
  const policy = ordersPolicy({ col: { role: { clerk: 'id,region', payer: 'id,amount' } } });
  expect(fetchOrders(policy, role).body).toEqual([{ id: 1 }, { id: 2 }]);
});

test.each([[['Night Shift']], ['[Night Shift]'], ['["Night Shift"]']])(
  'a grant to %j is reported, and is not split',
  (roles) => {
    const allows = (role) => fetchOrders(ordersPolicy({ roles }), role).allowed;
    expect(['Night', 'Shift', 'Night Shift', ['Night Shift']].map(allows)).toEqual([false, false, false, true]);
    expect(validateDocument(readDocument(ordersSource({ roles })).document)).toMatchObject([{ code: 'bad-name' }]);
  },
);

test.each(['clerks', 'ex-clerk', 'cler', 'Clerk'])('%s is not clerk', (role) => {
  expect(fetchOrders(ordersPolicy(), role).allowed).toBe(false);
});

test('a large id keeps its last digit', () => {
  const rows = parseJson('[{"id":9007199254740992},{"id":9007199254740993}]');
  const policy = ordersPolicy({ row: { role: { clerk: where('id', '=', rows[1].id) } } });
  expect(fetchOrders(policy, 'clerk', rows).body).toEqual([rows[1]]);
});

test('a row expression that reads an absent claim keeps no rows', () => {
  const rules = { rows: rowExpressionRule('row.region == auditInfo.subject_claims.ClaimsMap.region') };
  const outcome = fetchOrders(ordersPolicy({}, { rules }));
  expect(outcome).toMatchObject({ allowed: true, body: [] });
  expect(outcome.trace.at(-1).message).toContain('ClaimsMap.region is missing');
});

test('a mistyped claim denies, with the error in the trace', () => {
  const rules = { granted: { ruleType: 'req-acc', expression: '"cl" in auditInfo.subject_claims.ClaimsMap.role' } };
  const { allowed, trace } = fetchOrders(ordersPolicy({}, { rules }));
  expect([allowed, trace.at(-1).result]).toEqual([false, 'error']);
});

test('an unknown operator is refused, and an absent or null column passes no row', () => {
  expect(refusals(ordersSource({ row: { role: { clerk: where('region', '=~', 'n') } } }))).toMatchObject([
    { code: 'unknown-operator' },
  ]);
  const policy = ordersPolicy({ row: { role: { clerk: where('region', '!=', 'south') } } });
  expect(fetchOrders(policy, 'clerk', [{ id: 1 }, { id: 2, region: null }]).body).toEqual([]);
});

test('roles may be in a nested claim', () => {
  const policy = ordersPolicy({}, { config: { claimMappings: { roles: ['realm_access/roles'] } } });
  expect(policy.authorizeRequest(ordersRequest({ realm_access: { roles: ['clerk'] } })).allowed).toBe(true);
});

test('a nested field is hidden in every row of an envelope', () => {
  const policy = ordersPolicy({ rowsAt: '/data', col: { role: { clerk: '!/buyer/phone' } } });
  const data = [1, 2].map((id) => ({ buyer: { id, phone: '555' } }));
  expect(fetchOrders(policy, 'clerk', { data }).body).toEqual({ data: [{ buyer: { id: 1 } }, { buyer: { id: 2 } }] });
});

test.each([
  ['/status/', 'skipped', '/status'],
  ['/statuses', 'no-rule', 'No key'],
  ['/orders/', 'rule-passed', 'granted role'],
  ['/orders/2027%2F14', 'bad-request', 'encoded slash'],
])('%s is %s', (path, code, cause) => {
  const policy = ordersPolicy({}, { config: { skipPathPrefixes: ['/status'] } });
  expect(policy.authorizeRequest(ordersRequest(undefined, path))).toMatchObject({
    code,
    reason: expect.stringContaining(cause),
  });
});

test('HEAD is told that it needs its own key', () => {
  const decision = ordersPolicy().authorizeRequest({ ...ordersRequest(), method: 'HEAD' });
  expect(decision).toMatchObject({ allowed: false, reason: expect.stringContaining('HEAD needs its own key') });
});

test('no copy of an MCP result is missed', () => {
  const policy = ordersPolicy({ col: { role: { clerk: '!amount' } } });
  const tool = { name: 'orders', endpoint: '/orders@get', claims: { role: 'clerk' } };
  const asText = (value) => [{ type: 'text', text: JSON.stringify(value) }];
  const kept = { items: orders.map(({ id, region }) => ({ id, region })) };
  const filter = (content) => ask(policy, { tool, result: { structuredContent: { items: orders }, content } }).result;
  expect(filter(asText({ items: orders }))).toEqual({ structuredContent: kept, content: asText(kept) });
  expect(filter([])).toEqual({ structuredContent: kept, content: [] });
});
