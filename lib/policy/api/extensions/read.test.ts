import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { loadFiles } from '@/lib/policy/load';
import { read } from '@/test/fixtures/api/read';

const rules = [
  { ...standardRules.role, ruleId: 'account-auth' },
  { ...standardRules.rows, ruleId: 'account-rows' },
  { ...standardRules.columns, ruleId: 'account-columns' },
];
const operation = (extensions, known = rules) =>
  read(`openapi: 3.0.0\npaths:\n  /accounts:\n    get:\n${extensions.replace(/^/gm, '      ')}`, known);
const entryOf = (result) => result.api.operations[0].entry;

const access = 'x-request-access: {rule: account-auth, roles: manager teller customer}\n';
const rows = 'teller: {status: open}, customer: {status: open, owner: "@user_id"}';
const columns = 'teller: [num, owner, status], customer: [num, owner]';
const open = { column: 'status', operator: '=', value: 'open' };

test.each([
  `[{rule: account-rows, ${rows}}, {rule: account-columns, ${columns}}]`,
  `{rule: account-rows, ${rows}, account-columns: {${columns}}}`,
  `{account-rows: {${rows}}, account-columns: {${columns}}}`,
  `{rules: [account-rows, account-columns], rows: {${rows}}, columns: {${columns}}}`,
  `[{rule: account-rows, roles: {${rows}}}, {rule: account-columns, teller: "num,owner,status", customer: num owner}]`,
  `[{rule: account-rows}, {teller: [{colName: status, colValue: open}]}, {customer: [status: open, owner: "@user_id"]}, {rule: account-columns, ${columns}}]`,
])('reads %s', (filter) => {
  const result = operation(`${access}x-response-filter: ${filter}`);
  expect(entryOf(result)).toEqual({
    requestRules: ['account-auth'],
    responseRules: ['account-rows', 'account-columns'],
    grants: { role: { names: ['manager', 'teller', 'customer'], form: 'text' } },
    rows: [
      { dimension: 'role', name: 'teller', conditions: [open] },
      {
        dimension: 'role',
        name: 'customer',
        conditions: [open, { column: 'owner', operator: '=', value: '@user_id' }],
      },
      { dimension: 'role', name: 'manager', conditions: 'all' },
    ],
    columns: [
      { dimension: 'role', name: 'teller', mode: 'keep', columns: ['num', 'owner', 'status'] },
      { dimension: 'role', name: 'customer', mode: 'keep', columns: ['num', 'owner'] },
    ],
  });
  expect(result.findings).toMatchObject([
    { code: 'all-rows-assumed', line: 6, message: expect.stringContaining('"manager"') },
  ]);
});

test('the standard rules stand in for filter rules that no file defines, and filter as the extension says', () => {
  const result = operation(
    `x-request-access: {roles: [manager, teller, customer]}\nx-response-filter: [{rule: cols, ${columns}}, {rule: rws, ${rows}}]`,
    [],
  );
  expect(result.findings.map(({ code }) => code)).toEqual([
    'unknown-filter-rule',
    'unknown-filter-rule',
    'all-rows-assumed',
  ]);
  const endpoints = [{ key: '/accounts@get', ...entryOf(result) }];
  const policy = compileDocument({ config: defaultConfig(), rules: Object.values(standardRules), endpoints });
  const body = [
    { num: 1, owner: 'ann', status: 'open', pin: 1 },
    { num: 2, owner: 'bob', status: 'open', pin: 2 },
    { num: 3, owner: 'ann', status: 'closed', pin: 3 },
  ];
  const request = (role) => ({ method: 'GET', path: '/accounts', claims: { role, user_id: 'ann' } });
  const seenBy = (role) =>
    JSON.parse(policy.filterResponse(request(role), { status: 200, bodyText: JSON.stringify(body) }).bodyText);
  expect(seenBy('manager')).toEqual(body);
  expect(seenBy('teller').map(({ num }) => num)).toEqual([1, 2]);
  expect(seenBy('customer')).toEqual([{ num: 1, owner: 'ann' }]);
  expect(policy.authorizeRequest(request('guest')).allowed).toBe(false);
});

test('values and names keep their text', () => {
  const entry = entryOf(
    operation(
      'x-request-access: [roles: [007], groups: __proto__]\nx-response-filter: {"007": {id: 9007199254740993, rate: [1.10, 2], on: true}}',
    ),
  );
  expect(entry.requestRules).toEqual([standardRules.role.ruleId, standardRules.group.ruleId]);
  expect(entry.rows).toEqual([
    {
      dimension: 'role',
      name: '007',
      conditions: [
        { column: 'id', operator: '=', value: '9007199254740993' },
        { column: 'rate', operator: 'in', value: ['1.10', '2'] },
        { column: 'on', operator: '=', value: 'true' },
      ],
    },
    { dimension: 'group', name: '__proto__', conditions: 'all' },
  ]);
});

test('a filter alone lets nobody in', () => {
  expect(entryOf(operation('x-response-filter: {teller: [num]}'))).toMatchObject({
    requestRules: [standardRules.role.ruleId],
    grants: {},
  });
});

test('an access rule that no file defines is an error', () => {
  expect(operation('x-request-access: {rule: acount-auth, roles: teller}')).toEqual({
    findings: [
      expect.objectContaining({ code: 'unknown-access-rule', line: 5, advice: 'Did you mean "account-auth"?' }),
    ],
  });
});

test.each([
  'x-request-access:',
  'x-request-access: {}',
  'x-request-access: teller',
  'x-request-access: {roles: teller, scopes: read}',
  'x-request-access: {roles: }',
  'x-request-access: {roles: [Night Shift]}',
  'x-request-access: {rule: account-rows}',
  'x-request-access: [{rule: account-auth, roles: a}, {roles: b}]',
  'x-response-filter: {rule: account-auth}',
  'x-response-filter: {rule: unknown}',
  'x-response-filters: {teller: [num]}',
  'X-Request-Access: {roles: teller}',
  'responses: {200: {x-response-filter: {teller: [num]}}}',
  'x-response-filter: {teller: }',
  'x-response-filter: {teller: {}}',
  'x-response-filter: {teller: []}',
  'x-response-filter: {teller: {status: }}',
  'x-response-filter: {teller: {status: open, amount: {lt: 5}}}',
  'x-response-filter: {teller: [num, {status: open}]}',
  'x-response-filter: {teller: "!pin"}',
  'x-response-filter: {teller: [{colName: a, operator: "=~", colValue: b}]}',
  'x-response-filter: [{teller: [a]}, {teller: [b]}]',
  `${access}x-response-filter: {Teller: {status: open}}`,
])('refuses %j', (extensions) => {
  const { api, findings } = operation(extensions);
  expect(api).toBeUndefined();
  expect(findings[0]).toMatchObject({ code: 'unreadable-extension', line: 4 + extensions.split('\n').length });
});

test.each([
  'x-request-access: {roles: a}\npaths: {/a: {get: {}}}',
  'paths: {/a: {x-response-filter: {a: [b]}, get: {}}}',
])('refuses an extension outside an operation: %j', (rest) =>
  expect(read(`openapi: 3.0.0\n${rest}`).findings).toMatchObject([{ code: 'unreadable-extension', line: 2 }]),
);

test("the manual's example loads, with only the note about the manager", () => {
  const manual = readFileSync(new URL('../../../../docs/api-descriptions.md', import.meta.url), 'utf8');
  const { document, findings } = loadFiles([{ name: 'api.yaml', content: /```yaml\n([^`]*)```/.exec(manual)[1] }]);
  expect(findings.map(({ code }) => code)).toEqual(['all-rows-assumed']);
  const request = { method: 'GET', path: '/accounts', claims: { role: 'manager' } };
  expect(compileDocument(document).authorizeRequest(request).allowed).toBe(true);
});
