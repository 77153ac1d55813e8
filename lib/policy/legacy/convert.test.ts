import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy/compile';
import { parseFile } from '@/lib/policy/formats/parse-file';
import { row } from '@/test/support/legacy-rules';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';
import { convertLegacyRules } from './convert';

const codes = ({ findings }) => findings.map(({ code }) => code);
const posted = { ruleType: 'req-acc', conditions: [row('method', 'equals', 'POST')] };

describe('a file with a rule in each format', () => {
  const { parsed } = parseFile({ name: 'rule.yml', content: readFileSync('test/fixtures/legacy/rule.yml', 'utf8') });
  const before = structuredClone(parsed.value);
  const result = convertLegacyRules(parsed.value, (path) => parsed.textAt(path.slice(1)));

  test.each([
    [{ path: '/books', claims: { grp: 'west' } }, true],
    [{ path: '/books', claims: { grp: 'east', suspended: 'yes' } }, false],
    [{ path: '/books/new', claims: { grp: 'east' } }, true],
    [{ path: '/desks', headers: { 'X-Desk': '007' } }, true],
    [{ path: '/desks', headers: { 'X-Desk': '7' } }, false],
    [{ method: 'POST', path: '/loans', body: { copies: 3 }, claims: { role: 'clerk' } }, true],
    [{ method: 'POST', path: '/loans', body: { copies: 4 }, claims: { role: 'clerk' } }, false],
    [{ method: 'POST', path: '/loans', body: { copies: 3 }, claims: { role: 'guest' } }, false],
  ])('%j is allowed: %s', (request, allowed) => {
    expect(compilePolicy({ rules: result.rules }).authorizeRequest({ method: 'GET', ...request })).toMatchObject({
      allowed,
    });
  });

  test('shows the rows beside the CEL, and keeps the labels as typed', () => {
    expect(result.conversions[1].original.split('\n')).toEqual([
      'few: requestBody.copies lessThanOrEqual "3"',
      'librarian: auditInfo.subject_claims.ClaimsMap.pos equals "librarian"',
      'posted: method equals "POST"',
      'WHEN (few OR librarian) AND posted',
      'THEN RoleBasedAccessControlAction',
    ]);
    expect(result.conversions[1].expression.split('\n')).toEqual([
      '(requestBody.copies <= 3 || auditInfo.subject_claims.ClaimsMap.pos == "librarian")',
      '&& requestMethod == "POST"',
      '&& type(requestBody) != list',
      '&& type(requestBody.copies) in [int, double]',
    ]);
    expect(result.rules.ruleBodies['small-loan']).toMatchObject({ ruleName: 'Small loan', version: '1.10' });
  });

  test('reports what is not about access, and leaves it out', () => {
    expect(result.findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
      { code: 'not-access-rule', ruleId: 'add-prefix', path: ['rules', 'ruleBodies', 'add-prefix'] },
      { code: 'not-access-phase', path: ['rules', 'endpointRules', '/books/new@get', 'request-transform'] },
    ]);
    expect(Object.keys(result.rules.endpointRules)).toEqual(['/books@get', '/loans@post', '/desks@get']);
  });

  test('leaves its input as it was', () => expect(parsed.value).toEqual(before));
});

test.each([
  undefined,
  'text',
  { ruleBodies: [], endpointRules: null },
  { ruleBodies: { a: null, b: { ruleType: 'req-acc' } }, endpointRules: { '/a@get': 1, '/b@get': {} } },
  { ruleBodies: { a: { ruleType: 'req-acc', expression: 'true' } }, endpointRules: { '/a@get': { 'req-acc': ['a'] } } },
  { ruleBodies: { a: { ...posted, expression: 'true' }, b: { ...posted, conditionLanguage: 'cel' } } },
])('what is CEL already, or malformed, is returned untouched: %#', (rules) => {
  const result = convertLegacyRules(rules);
  expect(result.rules).toBe(rules);
  expect(result).toMatchObject({ conversions: [], findings: [] });
});

test('a CEL rule takes the new name of its phase', () => {
  const { rules } = convertLegacyRules({ ruleBodies: { a: { ruleType: 'request-access', expression: 'true' } } });
  expect(rules.ruleBodies.a).toEqual({ ruleType: 'req-acc', expression: 'true' });
});

test('a rule with no type takes the phase that lists it', () => {
  const untyped = { conditions: posted.conditions };
  const endpointRules = { '/a@get': { 'request-access': 'a', 'response-filter': [{ ruleId: 'b' }] } };
  const { rules } = convertLegacyRules({ ruleBodies: { a: untyped, b: untyped }, endpointRules });
  expect(rules.ruleBodies).toMatchObject({ a: { ruleType: 'req-acc' }, b: { ruleType: 'res-fil' } });
});

test('a rule that is left out but guards an endpoint refuses the policy', () => {
  const ruleBodies = { a: { ...posted, ruleType: 'req-ac' } };
  const result = convertLegacyRules({ ruleBodies, endpointRules: { '/a@get': { 'req-acc': ['a'] } } });
  expect(codes(result)).toEqual(['not-access-rule']);
  expect(() => compilePolicy({ rules: result.rules })).toThrow('"a"');
});

test('an entry keeps its permission when its only phase is left out', () => {
  const endpointRules = { '/a@get': { 'req-tra': ['x'], permission: { roles: 'clerk' } } };
  expect(convertLegacyRules({ endpointRules }).rules.endpointRules).toEqual({
    '/a@get': { permission: { roles: 'clerk' } },
  });
});

test('two spellings of one phase are refused', () => {
  const endpointRules = { '/a@get': { 'request-access': ['a'], 'req-acc': ['b'] } };
  expect(convertLegacyRules({ endpointRules }).findings).toMatchObject([{ severity: 'error', endpoint: '/a@get' }]);
});

test('an entry with several converted access rules is flagged', () => {
  const endpointRules = { '/a@get': { 'req-acc': ['a', 'b'] }, '/b@get': { 'req-acc': ['a', 'a'] } };
  const { findings } = convertLegacyRules({ ruleBodies: { a: posted, b: posted }, endpointRules });
  expect(findings.filter(({ code }) => code === 'legacy-several-rules')).toMatchObject([
    { severity: 'warning', endpoint: '/a@get', advice: expect.stringContaining('accessRuleLogic: all') },
  ]);
});

test('__proto__ is a legal rule id', () => {
  const { rules } = convertLegacyRules({ ruleBodies: { ['__proto__']: posted } });
  expect(Object.entries(rules.ruleBodies)).toMatchObject([['__proto__', { expression: 'requestMethod == "POST"' }]]);
});

describe.skipIf(!hasSharedData)('published files', () => {
  const read = (name) => parseFile(sharedFile(`light/${name}.yml`)).parsed.value;

  test.each([
    ['transform-eleven-rules', 11],
    ['transform-four-actions-rules', 1],
    ['transform-encoding-rules', 1],
    ['transform-path-rules', 1],
  ])('%s has %i rules that are not about access', (name, count) => {
    const result = convertLegacyRules({ ruleBodies: read(name) });
    expect(codes(result)).toEqual(Array(count).fill('not-access-rule'));
    expect(result.rules.ruleBodies).toEqual({});
  });

  test.each([
    ['transform-encoding-values', 'rule-loader.endpointRules', 'response-transform'],
    ['transform-path-values', 'rule.endpointRules', 'request-transform'],
  ])('%s has a phase that is not about access', (name, key, phase) => {
    const result = convertLegacyRules({ endpointRules: read(name)[key] });
    expect(result.findings).toMatchObject([{ message: expect.stringContaining(phase) }]);
    expect(result.rules.endpointRules).toEqual({});
  });

  test.each([['mcp-role-rules'], ['mcp-list-values', 'rule.ruleBodies']])('%s keeps its role action', (name, key) => {
    const result = convertLegacyRules({ ruleBodies: key ? read(name)[key] : read(name) });
    expect(codes(result)).toEqual(['legacy-converted']);
    expect(Object.values(result.rules.ruleBodies)).toMatchObject([
      {
        expression: expect.stringContaining('has(auditInfo.subject_claims.ClaimsMap.role)'),
        actions: [{ actionClassName: 'com.networknt.rule.RoleBasedAccessControlAction' }],
      },
    ]);
  });

  test('rest-values reads a field that only Java has', () => {
    const result = convertLegacyRules({ ruleBodies: read('rest-values')['rule.ruleBodies'] });
    expect(result.conversions).toMatchObject([
      {
        ruleId: 'test-access-rule',
        notes: [expect.stringContaining('"auditInfo.endpoint", which exists only in Java')],
      },
    ]);
  });

  test('incomplete-rule has two errors and no others', () => {
    const result = convertLegacyRules(read('incomplete-rule'));
    expect(result.findings.map(({ message }) => message)).toEqual([
      'Row "cond-1" of rule "test-rule-id" has no propertyPath or operatorCode.',
      'Action 1 of rule "test-rule-id" has no actionClassName.',
    ]);
    expect(compilePolicy({ rules: result.rules }).authorizeRequest({ method: 'POST', path: '/v1/test' }).allowed).toBe(
      false,
    );
  });
});
