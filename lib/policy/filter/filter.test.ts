import { expect, test } from 'vitest';
import { ordersPolicy, ordersRequest, rowExpressionRule, where } from '@/test/support/policies';

const forClerk = (filter) => ({ role: { clerk: filter } });
const north = { row: forClerk(where('region', '=', 'north')) };
const hide = (list) => ({ col: forClerk(list) });

function filter(permission, bodyText, { status = 200, claims = {} } = {}) {
  const result = ordersPolicy(permission).filterResponse(ordersRequest({ role: 'clerk', ...claims }), {
    status,
    bodyText,
  });
  return result.filterError ? 'failed' : result.bodyText;
}

test.each([
  ['an escaped key', hide('!pin'), '[{"\\u0070in":1,"id":2}]', '[{"id":2}]'],
  ['a repeated hidden key', hide('!pin'), '[{"pin":1,"id":2,"pin":3}]', '[{"id":2}]'],
  [
    'a repeated tested key',
    north,
    '[{"region":"north","region":"south"},{"region":"south","region":"north"}]',
    '[{"region":"north"}]',
  ],
  ['a repeated items', north, '{"items":[{"region":"south"}],"it\\u0065ms":[]}', '{"it\\u0065ms":[]}'],
  ['items shadowed by a scalar', hide('!pin'), '{"items":[{"pin":1}],"items":0}', '{"items":0}'],
  ['__proto__', hide('!__proto__'), '{"__proto__":{"pin":1},"id":1}', '{"id":1}'],
  ['spacing and digits', hide('!b'), '[\n {"a": 1.10, "b": 2, "c": 1E3}\n]', '[\n {"a": 1.10, "c": 1E3}\n]'],
  ['text after the value', hide('!pin'), '[] [{"pin":1}]', 'failed'],
  ['endless nesting', hide('!pin'), `{"a":${'['.repeat(200)}${']'.repeat(200)}}`, 'failed'],
])('%s', (_, permission, body, expected) => expect(filter(permission, body)).toBe(expected));

const buyers = '{"id":1,"buyer":[{"name":"a","phone":"1"},[{"phone":"2"}],"3",null]}';

test.each([
  ['!/buyer/phone', '{"id":1,"buyer":[{"name":"a"},[{}],"3",null]}'],
  ['/buyer/name', '{"buyer":[{"name":"a"},[{}],null]}'],
  ['/buyer/name,buyer', '{"buyer":[{"name":"a","phone":"1"},[{"phone":"2"}],"3",null]}'],
  ['!/buyer/2', '{"id":1,"buyer":[{"name":"a","phone":"1"},[{"phone":"2"}],null]}'],
])('the nested columns %s', (list, expected) => expect(filter(hide(list), buyers)).toBe(expected));

test('a condition that crosses a list needs items, and all of them to pass', () => {
  const rows = ['[{"qty":1},{"qty":2}]', '[{"qty":1},{"qty":9}]', '[{"qty":1},{}]', '[]', '{"qty":1}'].map(
    (lines) => `{"lines":${lines}}`,
  );
  expect(filter({ row: forClerk(where('/lines/qty', '<', 5)) }, `[${rows}]`)).toBe(`[${rows[0]},${rows[4]}]`);
});

test.each([
  [200, '{"data":[{"id":1,"pin":2}],"pin":3}', '{"data":[{"id":1}],"pin":3}'],
  [200, '{"data":{"id":1,"pin":2}}', '{"data":{"id":1}}'],
  [200, '{"data":null}', '{"data":null}'],
  [200, '{"total":0,"pin":2}', '{"total":0}'],
  [200, '{"data":"pin 2"}', 'failed'],
  [200, '{"results":[{"pin":2}]}', 'failed'],
  [404, '{"error":{"code":7},"pin":2}', '{"error":{"code":7}}'],
])('rowsAt /data with status %i and %s', (status, body, expected) => {
  expect(filter({ rowsAt: '/data', ...hide('!pin') }, body, { status })).toBe(expected);
});

test.each([
  ['not in', [1], {}, '[{"n":2}]'],
  ['=', 2n, {}, '[{"n":2}]'],
  ['range', '@span', { span: [2, 3] }, '[{"n":2}]'],
  ['range', '@span', { span: [0, 3, 4] }, '[]'],
  ['!=', '@other', { other: [1] }, '[]'],
  ['!=', '@other', { other: null }, '[]'],
  ['not in', '@other', { other: [{ n: 1 }] }, '[]'],
  ['=', '@uid', { sub: '2' }, '[{"n":2}]'],
])('%s, case %#', (operator, value, claims, expected) => {
  expect(filter({ row: forClerk(where('n', operator, value)) }, '[{"n":1.0},{"n":2}]', { claims })).toBe(expected);
});

test('the trace points into the body as it came, and names the holder and condition', () => {
  const bodyText = '{"items":[{"region":"south"},{},{"region":"north","buyer":[{"phone":1}]}]}';
  const { trace } = ordersPolicy({ ...north, ...hide('!/buyer/phone') }).explainRequest(ordersRequest(), {
    status: 200,
    bodyText,
  });
  const holder = { dimension: 'role', name: 'clerk' };
  const keeps = 'The filter for role clerk keeps rows where region is "north"';
  expect(trace.filter((step) => 'pointer' in step)).toMatchObject([
    { step: 'drop-row', pointer: '/items/0', holder, message: `${keeps}, and here it is "south".` },
    { step: 'drop-row', pointer: '/items/1', holder, message: `${keeps}, and this row has no region.` },
    { step: 'drop-column', pointer: '/items/2/buyer/0/phone', column: '/buyer/phone', ruleId: 'columns', holder },
  ]);
});

const byExpression = (expression, permission = {}, order = ['pick']) =>
  ordersPolicy(permission, { rules: { pick: rowExpressionRule(expression) }, entry: { 'res-fil': order } });

test('a row expression does not see a column that an earlier rule removed', () => {
  const policy = byExpression('!has(row.pin)', hide('!pin'), ['columns', 'pick']);
  expect(policy.filterResponse(ordersRequest(), { status: 200, bodyText: '[{"id":1,"pin":2}]' })).toEqual({
    bodyText: '[{"id":1}]',
  });
});

test('a runaway row expression fails the response', () => {
  const bodyText = JSON.stringify([{ l: Array.from({ length: 200 }, () => 1) }]);
  const policy = byExpression('row.l.all(a, row.l.all(b, row.l.all(c, true)))');
  expect(policy.filterResponse(ordersRequest(), { status: 200, bodyText })).toEqual({
    filterError: true,
    reason: expect.stringContaining('evaluation steps'),
  });
});
