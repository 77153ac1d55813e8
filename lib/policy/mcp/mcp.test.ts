import { expect, test } from 'vitest';
import { parseJson } from '@/lib/policy/json/parse';
import { ordersPolicy } from '@/test/support/policies';

const policy = ordersPolicy({ col: { role: { clerk: '!amount' } } }, { key: 'orders@call' });
const call = { name: 'orders', claims: { role: 'clerk' } };
const text = (value) => ({ type: 'text', text: value });

test('every copy is filtered, with its digits, and the original is left alone', () => {
  const row = '{"id":9007199254740993,"amount":5}';
  const result = { structuredContent: parseJson(row), content: [text('5 in all'), text(`[${row}]`)] };
  const kept = '{"id":9007199254740993}';
  expect(policy.filterMcpResponse(call, result)).toEqual({
    result: { structuredContent: parseJson(kept), content: [text(kept), text(`[${kept}]`)] },
  });
  expect(result.structuredContent.amount).toBe(5);
});

test.each([
  { structuredContent: { id: 1 }, content: [{ type: 'resource', resource: { text: '{"amount":555}' } }] },
  { structuredContent: 'amount 555' },
  { content: 'amount 555' },
  { content: [text('amount 555 is too high')], isError: true },
  [{ amount: 555 }],
])('%j becomes an error result with none of the data', (result) => {
  const filtered = policy.filterMcpResponse(call, result);
  expect(filtered).toMatchObject({ filterError: true, result: { isError: true } });
  expect(JSON.stringify(filtered)).not.toContain('555');
});

test('a tool with a malformed endpoint is refused, and so is its result', () => {
  const odd = { ...call, endpoint: '/a/../orders@get' };
  expect(policy.authorizeTool(odd).code).toBe('bad-request');
  expect(policy.filterMcpResponse(odd, { content: [] }).filterError).toBe(true);
});

test.each(['permission', 'cel'])('%s mode returns the tools as given, and says why', (mode) => {
  const config = { toolsListAccessControl: { mode }, skipPathPrefixes: ['ping'] };
  const tools = [{ name: 'orders', title: 'Orders' }, { name: 'refunds' }, { name: 'ping' }];
  const listing = ordersPolicy({}, { key: 'orders@call', config }).explainToolList(tools, call);
  expect(listing.tools).toEqual([tools[0], tools[2]]);
  expect(listing.trace[1]).toMatchObject({
    name: 'refunds',
    visible: false,
    message: expect.stringContaining('No key'),
  });
});

test.each([
  ['auditInfo.subject_claims.ClaimsMap.role in permission.roles', 1],
  ['toolName != "permission.roles"', 0],
])('permission mode reads %s by its syntax', (expression, shown) => {
  const options = {
    key: 'orders@call',
    config: { toolsListAccessControl: { mode: 'permission' } },
    rules: { granted: { ruleType: 'req-acc', expression } },
  };
  expect(ordersPolicy({ roles: ['clerk'] }, options).listTools([{ name: 'orders' }], call)).toHaveLength(shown);
});
