import { expect, test } from 'vitest';
import { ordersSource, refusals, where } from '@/test/support/policies';
import { describeColumns, describeCondition, describeHolder } from './describe';
import { nameProblem, textProblem } from './names';
import { readDocument } from './read';
import { validateDocument } from './validate';

const forClerk = (filter) => ({ role: { clerk: filter } });
const withRule = (body) =>
  ordersSource({}, { rules: { granted: { ruleType: 'req-acc', expression: 'true', ...body } } });
const withConfig = (config) => ordersSource({}, { config });

test.each([
  ['res-fill', ordersSource({}, { entry: { 'res-fill': ['rows'] } }), 'Did you mean "res-fil"?'],
  ['row', ordersSource({}, { entry: { row: {} } }), 'permission'],
  ['response-filter', ordersSource({}, { entry: { 'response-filter': ['rows'] } }), 'res-fil'],
  ['rows', ordersSource({ rows: forClerk('all') }), 'Did you mean "row"?'],
  ['columns', ordersSource({ columns: forClerk('id') }), 'Did you mean "col"?'],
  ['rowAt', ordersSource({ rowAt: '/data' }), 'Did you mean "rowsAt"?'],
  ['res-fil', ordersSource({ 'res-fil': ['rows'] }), 'level above'],
  [
    'colvalue',
    ordersSource({ row: forClerk([{ colName: 'a', colValue: 1, colvalue: 2 }]) }),
    'Did you mean "colValue"?',
  ],
  ['op', ordersSource({ row: forClerk([{ colName: 'a', op: '!=', colValue: 1 }]) }), 'operator'],
  ['operator', ordersSource({ row: forClerk(where('a', null, 1)) }), 'in quotes'],
  ['colValue', ordersSource({ row: forClerk(where('a', '=', [1])) }), '"in"'],
  ['colValue', ordersSource({ row: forClerk(where('a', 'range', [9, 1])) }), 'lower end'],
  ['colValue', ordersSource({ row: forClerk(where('a', 'in', '@a, @b')) }), '"@branch"'],
  ['colName', ordersSource({ row: forClerk(where('/a~b', '=', 1)) }), '"~0"'],
  ['rowsAt', ordersSource({ rowsAt: 'data' }), '"/data"'],
  ['roles', ordersSource({ roles: '[clerk' }), 'close every bracket'],
  [0, ordersSource({}, { entry: { 'req-acc': ['grantd'] } }), 'Did you mean "granted"?'],
  [0, withRule({ actions: ['RoleBasedAccessControlActon'] }), 'Did you mean "RoleBasedAccessControlAction"?'],
  [0, withRule({ actions: ['ResponseRowFilterAction'] }), 'res-fil rule'],
  [0, withRule({ conditionSecurityProfile: 'standard', expression: 'endpont != ""' }), 'Did you mean "endpoint"?'],
  ['action', withRule({ action: ['RoleBasedAccessControlAction'] }), 'Did you mean "actions"?'],
  ['accessRulesLogic', withConfig({ accessRulesLogic: 'all' }), 'Did you mean "accessRuleLogic"?'],
  ['maxCelEvaluations', withConfig({ toolsListAccessControl: { maxCelEvaluations: 'many' } }), '100'],
  ['endpointRules', { rules: { endpointRules: new Map([['/a@get', {}]]) } }, 'name: value'],
  ['endpointRules', { rules: { endpointRules: '{"/a@get":{},"/a@get":{}}' } }, 'as a map'],
  ['rule', { rule: {} }, 'Did you mean "rules"?'],
])('a slip at %s is refused once, with advice (%#)', (last, source, advice) => {
  expect(refusals(source).map((finding) => [finding.path.at(-1), finding.advice])).toEqual([
    [last, expect.stringContaining(advice)],
  ]);
});

function read(source) {
  const { document, findings } = readDocument(source);
  return { entry: document.endpoints[0], findings: [...findings, ...validateDocument(document)] };
}

test.each([
  ['unknown-key', withConfig({ owner: 'ops' })],
  ['unknown-key', ordersSource({}, { entry: { 'req-tra': ['x'] } })],
  ['unknown-key', ordersSource({ roles: undefined, role: 'clerk' })],
  ['unknown-dimension', ordersSource({ col: { roles: { clerk: 'id' } } })],
  ['bad-columns', ordersSource({ col: forClerk(['!pin']) })],
  ['bad-key', ordersSource({}, { key: '/orders/*@get' })],
  ['bad-prefix', withConfig({ skipPathPrefixes: ['/docs/*'] })],
])('%s is a warning (%#)', (code, source) =>
  expect(read(source).findings).toMatchObject([{ severity: 'warning', code }]),
);

test('other keys of permission are kept for CEL without a word', () => {
  const { entry, findings } = read(ordersSource({ low: 5, rows: 100, tier: { gold: true } }));
  expect([entry.otherKeys.map(({ name }) => name), findings]).toEqual([['low', 'rows', 'tier'], []]);
});

test.each([
  ['[007, 1e3]', ['007', '1e3']],
  ["['a', b]", ['a', 'b']],
  ['["a,b"]', ['a,b']],
  [7, ['7']],
])('roles %j are %j', (roles, names) => expect(read(ordersSource({ roles })).entry.grants.role.names).toEqual(names));

test('a null row block matches nobody', () => expect(read(ordersSource({ row: null })).entry.rows).toEqual([]));

test('more than 50,000 endpoints are refused', () => {
  const endpointRules = Object.fromEntries(Array.from({ length: 50_001 }, (_, index) => [`/a${index}@get`, {}]));
  expect(refusals({ rules: { endpointRules } })).toMatchObject([
    { code: 'limit', message: expect.stringContaining('50,000') },
  ]);
});

test('names that files and tokens cannot carry', () => {
  const refused = (dimension) => (name) => nameProblem({ dimension, name }) !== undefined;
  expect(['', 'a b', 'a,b', 'a\u00a0b', '${x}', 'CRYPT:x'].every(refused('role'))).toBe(true);
  expect(['no', '007', '[a]', 'кассир', '__proto__'].some(refused('role'))).toBe(false);
  expect(['city^=^New York', 'a^=^b~c', 'a b^=^c'].map(refused('attribute'))).toEqual([false, true, true]);
  expect([textProblem('$5 {a} 😀'), textProblem('\ud800')]).toEqual([undefined, expect.any(String)]);
});

test('a name holds nothing invisible, but for the joiners that its script needs', () => {
  const problem = (name) => nameProblem({ dimension: 'role', name });
  expect(problem('ad\u200bmin')).toContain('U+200B');
  const hidden = ['\u202enimda', 'a\u2066b', 'مدیر\u200f', 'a\u2060b', 'a\u00adb', 'a\u200db', 'admin\u200c', '\u200c'];
  expect(hidden.filter((name) => !problem(name))).toEqual([]);
  expect(['کتاب\u200cدار', 'PDF\u200cها', 'क्\u200dष', 'അവന്\u200d'].filter(problem)).toEqual([]);
});

test('filters in plain words', () => {
  expect([
    describeCondition({ column: 'priority', operator: '<', value: '50' }),
    describeCondition({ column: 'branch', operator: '=', value: '@branch' }),
    describeCondition({ column: 'city', operator: 'not in', value: ['New York', '@x'] }),
    describeCondition({ column: 'qty', operator: 'range', value: ['1', '9'] }),
    describeColumns({ mode: 'remove', columns: ['pin', 'wage'] }),
    describeHolder({ dimension: 'attribute', name: 'branch^=^east' }),
  ]).toEqual([
    'priority is below 50',
    "branch is the caller's branch",
    'city is none of "New York", "@x"',
    'qty is from 1 to 9',
    'every column but pin and wage',
    'attribute branch = east',
  ]);
});
