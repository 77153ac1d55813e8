import { expect, test } from 'vitest';
import { light4j } from './light-4j';

const action = (name) => ({ actions: [{ actionClassName: `com.networknt.rule.${name}Action` }] });
const ruleBodies = {
  role: action('RoleBasedAccessControl'),
  group: action('GroupBasedAccessControl'),
  attribute: action('AttributeBasedAccessControl'),
  rows: action('ResponseRowFilter'),
  columns: action('ResponseColumnFilter'),
  never: { conditions: [{ conditionId: 'a', propertyPath: 'auditInfo', operatorCode: 'isNull' }] },
};
const rows = [
  { id: 1, region: 'north' },
  { id: 2, region: 'south' },
];
const row = { role: { clerk: [{ colName: 'region', colValue: 'north' }] } };
const filtered = { 'res-fil': ['rows'], permission: { row } };

function answer(endpointRules, { path = '/orders', claims = { role: 'clerk' }, response, config, bodies } = {}) {
  const ask = light4j({
    config: { enabled: true, accessRuleLogic: 'any', ...config },
    rules: { ruleBodies: bodies ?? ruleBodies, endpointRules },
    responseFilter: { enabled: true, appliedPathPrefixes: ['/orders'] },
  });
  return ask({ request: { method: 'GET', path, claims }, response: { status: 200, body: rows, ...response } });
}

test('CEL or an unknown action stops startup', () => {
  expect(answer({}, { bodies: { a: { expression: 'true' } } })).toEqual({ loadError: true });
  expect(answer({}, { bodies: { a: action('ResponseCelRowFilter') } })).toEqual({ loadError: true });
});

test.each([
  ['a shared word passes', ['role'], { role: 'porter clerk' }, true],
  ['an array claim refuses', ['role'], { role: ['clerk'] }, false],
  ['the roles claim is not read', ['role'], { roles: 'clerk' }, false],
  ['every rule must pass, even under any', ['role', 'group'], { role: 'clerk' }, false],
  ['every attribute pair must match', ['attribute'], { att: 'tier^=^gold' }, false],
  ['packed attributes are unpacked', ['attribute'], { att: 'region^=^west~tier^=^gold' }, true],
])('%s', (_, ids, claims, allowed) => {
  const permission = { roles: 'clerk', groups: 'east', attributes: [{ tier: 'gold' }, { region: 'west' }] };
  expect(answer({ '/orders@get': { 'req-acc': ids, permission } }, { claims }).allowed).toBe(allowed);
});

test('a key is no parent, and defaultDeny is off unless it is written', () => {
  const entries = { '/orders@get': { 'req-acc': ['never'] } };
  expect(answer(entries, { path: '/orders/7' }).allowed).toBe(true);
  expect(answer(entries, { path: '/orders/7', config: { defaultDeny: true } }).allowed).toBe(false);
});

test('an array is filtered by the first entry whose path is a prefix', () => {
  expect(answer({ '/orders@get': filtered, '/orders/new@get': {} }, { path: '/orders/new' }).body).toEqual([rows[0]]);
  expect(answer({ 'a.test/b/c/1': {}, '/orders@get': filtered }).filterError).toBe(true);
});

test.each([
  ['a template', { '/orders/{id}@get': filtered }, { path: '/orders/7' }],
  ['an envelope', { '/orders@get': filtered }, { response: { body: { items: rows } } }],
  ['an error status', { '/orders@get': filtered }, { response: { status: 400 } }],
  ['a caller with no row entry', { '/orders@get': filtered }, { claims: { role: 'porter' } }],
  ['a false rule', { '/orders@get': { ...filtered, 'res-fil': ['rows', 'never'] } }, {}],
  ['a column rule with no col', { '/orders@get': { ...filtered, 'res-fil': ['rows', 'columns'] } }, {}],
  [
    'columns as words',
    { '/orders@get': { 'res-fil': ['columns'], permission: { col: { role: { clerk: 'id' } } } } },
    {},
  ],
])('%s leaks the whole body', (_, entries, options) => {
  expect(answer(entries, options).body).toEqual(options.response?.body ?? rows);
});
