import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layoutOf } from '@/lib/policy/api/layout';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { deniedEntry, standardRules } from '@/lib/policy/document/standard-rules';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { compileCondition } from '@/lib/policy/filter/condition';
import { loadFiles } from '@/lib/policy/load';
import { integer, list, object, shapesOf, text } from '@/test/fixtures/api/read';
import { warningsFor } from './index';

const KEY = '/orders@get';
const ids = Object.fromEntries(Object.entries(standardRules).map(([kind, rule]) => [kind, rule.ruleId]));
const names = (...list) => ({ names: list, form: 'text' });
const where = (column, operator, value) => ({ column, operator, value });
const rowsFor = (name, conditions) => ({ dimension: 'role', name, conditions });
const columnsFor = (name, mode, ...columns) => ({ dimension: 'role', name, mode, columns });
const north = where('region', '=', 'north');
const custom = (ruleId, ruleType, expression, actions = []) => ({
  ...standardRules.role,
  ruleId,
  ruleType,
  expression,
  actions,
});
const rowRule = (rowExpression) => custom('own', 'res-fil', 'true', [{ kind: 'cel-rows', rowExpression }]);

const order = object({
  id: integer,
  region: text,
  amount: integer,
  'odata.etag': text,
  buyer: object({ phone: text }),
  tags: list(text),
  extra: { type: 'object' },
});

/** The warnings for /orders@get, granted to clerk under the standard rules, with these changes. */
function warn(changes = {}, { config = {}, rules = [], others = [], schema, knownKeys } = {}) {
  const entry = {
    ...deniedEntry(KEY),
    responseRules: [ids.rows, ids.columns],
    grants: { role: names('clerk') },
    ...changes,
  };
  const document = {
    config: { ...defaultConfig(), ...config },
    rules: [...Object.values(standardRules), ...rules],
    endpoints: [entry, ...others],
  };
  return warningsFor(document, {
    knownKeys,
    layoutOf: ({ rowsAt }) => schema && layoutOf(...shapesOf(schema), rowsAt),
  });
}
const codes = (...args) => warn(...args).map(({ code }) => code);
const filtering = (...conditions) => ({ rows: [rowsFor('clerk', conditions)] });
const removing = (...columns) => ({ columns: [columnsFor('clerk', 'remove', ...columns)] });

describe('a granted holder with no rows', () => {
  const entry = { grants: { role: names('clerk', 'lead') }, ...filtering(north) };

  test('is named', () => {
    expect(warn(entry)).toEqual([
      {
        severity: 'warning',
        code: 'granted-without-rows',
        endpoint: KEY,
        holder: { dimension: 'role', name: 'lead' },
        path: ['rules', 'endpointRules', KEY, 'permission', 'roles'],
        message: 'The role lead may call /orders@get but gets no rows, because it has no row entry.',
        advice: 'Give it a row filter, or "all" for every row.',
      },
    ]);
  });

  test('is not, where it gets rows after all', () => {
    expect(codes(entry, { config: { defaultInclude: true } })).toEqual([]);
    expect(codes({ ...entry, rows: [...entry.rows, rowsFor('lead', 'all')] })).toEqual([]);
    const both = {
      requestRules: [ids.role, ids.group],
      grants: { role: names('clerk'), group: names('east') },
      ...filtering(north),
    };
    expect(codes(both)).toEqual(['granted-without-rows']);
    expect(codes(both, { config: { accessRuleLogic: 'all' } })).toEqual([]);
    const rows = [{ dimension: 'attribute', name: 'tier', conditions: [north] }];
    expect(
      codes({ requestRules: [ids.attribute], grants: { attribute: names('tier^=^gold', 'a^=^b') }, rows }),
    ).toEqual([]);
  });
});

describe('a filter for a name that is not granted', () => {
  const hidingFrom = (...holders) => ({ columns: holders.map((name) => columnsFor(name, 'remove', 'sku')) });

  test('is reported if it looks like a slip for a granted one', () => {
    expect(warn(hidingFrom('clerck'))).toMatchObject([
      {
        code: 'filter-for-near-name',
        path: ['rules', 'endpointRules', KEY, 'permission', 'col', 'role', 'clerck'],
        advice: expect.stringContaining('Did you mean "clerk"?'),
      },
    ]);
    const rows = [rowsFor('clerck', [north])];
    expect(codes({ rows }, { config: { defaultInclude: true } })).toEqual(['filter-for-near-name']);
  });

  test('is otherwise left to narrow', () => {
    expect(codes(hidingFrom('trainee'))).toEqual([]);
    expect(codes(hidingFrom('clerk', 'clerks'))).toEqual([]);
    expect(codes({ ...hidingFrom('clerks'), grants: { role: names('clerk', 'clerks') } })).toEqual([]);
    expect(codes({ columns: [{ ...columnsFor('clerks', 'remove', 'sku'), dimension: 'group' }] })).toEqual([]);
    expect(codes(hidingFrom('Clerk'))).toEqual(['names-differ-in-case']);
  });
});

describe('a path that is deeper than its template', () => {
  const below = (name, changes) => ({ ...deniedEntry(`/orders/{${name}}@get`), ...changes });
  const granted = { grants: { role: names('clerk') } };
  const parent = { ...deniedEntry(KEY), ...granted };
  const allows = (endpoints, request, ...own) =>
    compileDocument({
      config: defaultConfig(),
      rules: [...Object.values(standardRules), ...own],
      endpoints,
    }).authorizeRequest(request).allowed;

  test.each(['path', 'filepath', 'file_path', '*', 'proxy+', 'wildcard', 'rest', 'ref'])(
    'is shown for {%s}',
    (name) => {
      const found = warn({}, { others: [below(name)] });
      expect(found).toMatchObject([{ code: 'deeper-path-opened', endpoint: `/orders/{${name}}@get` }]);
      expect(allows([parent, below(name)], found[0].example.request)).toBe(true);
    },
  );

  test('is shown where the template has filters that the parent lacks', () => {
    const filtered = below('path', { ...granted, ...removing('sku'), responseRules: [ids.columns] });
    expect(codes({}, { others: [filtered] })).toEqual(['deeper-path-opened']);
  });

  test('is not for an ordinary parameter, or a parent that opens nothing more', () => {
    expect(codes({}, { others: [below('id')] })).toEqual([]);
    expect(codes({}, { others: [below('reference')] })).toEqual([]);
    expect(codes({}, { others: [below('path', granted)] })).toEqual([]);
    expect(codes({ grants: {} }, { others: [below('path')] })).toEqual([]);
  });

  test('is closed by the advice', () => {
    const rule = custom('own', 'req-acc', 'requestPath == "/orders"', standardRules.role.actions);
    expect(codes({ requestRules: ['own'] }, { rules: [rule], others: [below('path')] })).toEqual([]);
    const asked = (path) =>
      allows([{ ...parent, requestRules: ['own'] }], { method: 'GET', path, claims: { role: 'clerk' } }, rule);
    expect(['/orders', '/orders/a/b'].map(asked)).toEqual([true, false]);
  });
});

describe('contradictions', () => {
  test.each([
    [true, north, where('/region', '=', 'south')],
    [true, north, where('region', 'not in', ['north'])],
    [true, north, where('region', '>', '1')],
    [true, where('id', '=', '9007199254740993'), where('id', '=', '9007199254740992')],
    [true, where('id', '>', '5'), where('id', 'range', ['1', '5'])],
    [false, where('id', '>=', '5'), where('id', 'range', ['1', '5'])],
    [false, where('id', '>', '9007199254740992'), where('id', '<', '9007199254740994')],
    [false, where('id', '=', '1.0'), where('id', 'in', ['1', '2'])],
    [false, north, where('region', '=', '@region')],
    [false, north, where('other', '=', 'south')],
  ])('%s of %j and %j', (contradicts, ...conditions) => {
    expect(codes(filtering(...conditions))).toEqual(contradicts ? ['contradictory-filters'] : []);
  });

  test('are reported exactly when the runtime keeps no cell', () => {
    const number = fc.constantFrom('1', '2', '2.0', '3');
    const value = fc.oneof(number, fc.constantFrom('a', 'b'));
    const condition = fc.oneof(
      fc.tuple(fc.constantFrom('=', '!='), value),
      fc.tuple(fc.constantFrom('<', '<=', '>', '>='), number),
      fc.tuple(fc.constantFrom('in', 'not in'), fc.array(value, { maxLength: 3 })),
      fc.tuple(
        fc.constant('range'),
        fc.tuple(number, number).map((ends) => ends.sort()),
      ),
    );
    const cells = [
      ...['0', '1', '1.5', '2', '2.5', '3', '4'].map((cell) => [cell, true]),
      ...['1', '2', '2.0', '3', 'a', 'b', 'c'].map((cell) => [cell, false]),
    ];
    fc.assert(
      fc.property(fc.array(condition, { minLength: 2, maxLength: 4 }), (pairs) => {
        const conditions = pairs.map((pair) => where('x', ...pair));
        const kept = cells.some((cell) => conditions.every((each) => compileCondition(each).testFor({})(...cell)));
        expect(codes(filtering(...conditions))).toEqual(kept ? [] : ['contradictory-filters']);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('a column removed before it is read', () => {
  const responseRules = [ids.columns, ids.rows];

  test.each([
    [true, 'region', columnsFor('clerk', 'remove', '/region')],
    [true, 'region', columnsFor('clerk', 'keep', 'id')],
    [true, 'region', columnsFor('auditor', 'remove', 'region')],
    [true, '/buyer/phone', columnsFor('clerk', 'remove', 'buyer')],
    [true, '/buyer/phone', columnsFor('clerk', 'keep', '/buyer/name')],
    [false, '/buyer/phone', columnsFor('clerk', 'keep', 'buyer')],
    [false, 'region', columnsFor('clerk', 'remove', 'amount')],
  ])('%s of %s under %j', (removed, column, filter) => {
    const entry = { ...filtering(where(column, '=', 'a')), columns: [filter] };
    expect(codes({ ...entry, responseRules })).toEqual(removed ? ['column-removed-before-read'] : []);
    expect(codes(entry)).toEqual([]);
  });

  test('by a row expression', () => {
    const rules = [rowRule('row.id > 1 && row["amount"] < 5 && [1].all(row, row.pin == 1)')];
    expect(warn({ responseRules: [ids.columns, 'own'], ...removing('amount', 'pin') }, { rules })).toMatchObject([
      {
        message: expect.stringContaining('"amount"'),
        ruleId: 'own',
        advice: `List "own" before "${ids.columns}" under res-fil.`,
      },
    ]);
  });
});

describe('against the schema', () => {
  const envelope = object({ data: list(order), total: integer });
  const page = object({ items: list(order), total: integer });

  test.each([
    [removing('amount'), envelope, 'filter-misses-rows', 'Set rowsAt to "/data".'],
    [{ ...filtering(north), rowsAt: '/rows' }, envelope, 'filter-misses-rows', 'Set rowsAt to "/data".'],
    [{ ...filtering(north), rowsAt: '/data' }, list(order), 'filter-misses-rows', 'Remove rowsAt, or correct it.'],
    [filtering(north), list(text), 'filter-misses-rows', 'Remove the filters, or correct the schema.'],
    [removing('amuont'), list(order), 'unknown-column', 'Did you mean "amount"?'],
    [removing('phone'), list(order), 'unknown-column', 'Did you mean "/buyer/phone"?'],
    [removing('/buyer/fone'), list(order), 'unknown-column', 'Did you mean "/buyer/phone"?'],
    [removing('/items/amount'), page, 'unknown-column', 'Did you mean "amount"?'],
    [removing('total'), page, 'unknown-column', 'It stands beside the rows, where no filter reaches.'],
    [filtering(where('Region', '=', 'a')), order, 'unknown-column', 'Did you mean "region"?'],
    [
      filtering(where('region', '<', '5')),
      list(order),
      'column-not-comparable',
      expect.stringContaining('only numbers'),
    ],
    [filtering(where('tags', 'in', ['a'])), list(order), 'column-not-comparable', expect.stringContaining('one text')],
    [removing('buyer.phone'), list(order), 'dotted-column', 'For the nested column, write "/buyer/phone".'],
    [removing('$.lines[*].sku'), undefined, 'dotted-column', 'For the nested column, write "/lines/sku".'],
  ])('%j gives $2', (entry, schema, code, advice) => expect(warn(entry, { schema })).toMatchObject([{ code, advice }]));

  test.each([
    [{ ...removing('amount'), rowsAt: '/data' }, envelope],
    [removing('/data/amount', 'total'), envelope],
    [{}, envelope],
    [removing('odata.etag', '/extra/anything', '/id', '/tags/0'), list(order)],
    [removing('anything'), list({ ...order, additionalProperties: true })],
    [removing('anything'), {}],
  ])('%j is sound', (entry, schema) => expect(warn(entry, { schema })).toEqual([]));

  test('a row expression is checked too', () => {
    expect(codes({ responseRules: ['own'] }, { rules: [rowRule('row.amont < 5')], schema: list(order) })).toEqual([
      'unknown-column',
    ]);
  });
});

test('names that differ only in case are reported once each', () => {
  const others = ['/Orders@get', '/b@get'].map((key) => ({ ...deniedEntry(key), grants: { role: names('Clerk') } }));
  const rules = ['own', 'OWN'].map((ruleId) => custom(ruleId, 'req-acc', 'headers.a == "b"'));
  const found = warn(
    { requestRules: [ids.role, 'own', 'OWN'], ...filtering(north), ...removing('REGION') },
    { others, rules },
  );
  expect(found.map(({ code, message }) => `${code}: ${message.split(',')[0]}`)).toEqual([
    'names-differ-in-case: The role "Clerk" differs only in case from "clerk"',
    'names-differ-in-case: The rule "OWN" differs only in case from "own"',
    'names-differ-in-case: The endpoint "/Orders@get" differs only in case from "/orders@get"',
    'names-differ-in-case: The column "REGION" differs only in case from "region"',
  ]);
});

test('filters and grants that no rule applies, and rules that nothing uses', () => {
  expect(codes({ responseRules: [], ...filtering(north), ...removing('id') })).toEqual([
    'filter-not-applied',
    'filter-not-applied',
  ]);
  expect(codes({ grants: { role: names('clerk'), group: names('east') } })).toEqual(['grant-not-applied']);
  const rules = [custom('own', 'req-acc', 'headers.role in permission.roles')];
  expect(codes({ requestRules: ['own'] }, { rules })).toEqual([]);
  expect(warn({}, { rules })).toMatchObject([
    { code: 'unused-rule', ruleId: 'own', path: ['rules', 'ruleBodies', 'own'] },
  ]);
});

describe('opened endpoints', () => {
  const knownKeys = [KEY, '/orders/{id}@get', '/orders@post', '/ordersheet@get'];
  const opened = (entry, options) =>
    warn(entry, { knownKeys, ...options }).map(({ code, endpoint }) => `${code} ${endpoint}`);

  test('by a parent key that lets somebody in', () => {
    expect(warn({}, { knownKeys })).toMatchObject([
      {
        code: 'opened-by-other-key',
        endpoint: '/orders/{id}@get',
        example: { request: { path: '/orders/1', claims: { role: 'clerk' } } },
      },
    ]);
    expect(opened({ grants: {} })).toEqual([]);
    expect(opened({}, { others: [deniedEntry('/orders/{orderId}@get')] })).toEqual([]);
  });

  test('by a skip prefix', () => {
    expect(opened({}, { config: { skipPathPrefixes: ['/health', '/orders'] } })).toEqual(
      knownKeys.slice(0, 3).map((key) => `opened-by-skip-prefix ${key}`),
    );
  });

  test('by defaultDeny: false', () => {
    const config = { defaultDeny: false };
    expect(opened({ grants: {} }, { config })).toEqual(knownKeys.slice(2).map((key) => `opened-by-default ${key}`));
    expect(codes({ requestRules: [], grants: {} }, { config })).toEqual(['opened-by-default']);
  });

  test('by enabled: false, which is said once', () => {
    expect(warn({}, { knownKeys, config: { enabled: false, defaultDeny: false } })).toMatchObject([
      { code: 'access-control-disabled', path: ['config', 'enabled'] },
    ]);
  });
});

test.each([
  ['true', true],
  ['!false && 1 < 2', true],
  ['headers.a == "x" || (true)', true],
  ['headers.a == headers.a', true],
  ['has(headers.a) || headers.b == "x" || !has(headers.a)', true],
  ['headers.a == "x" || headers.a != "x"', true],
  ['headers.a != "x" || headers.a != "y"', true],
  ['headers.a != "x" || headers.b != "y"', false],
  ['headers.a != 1 || headers.a != 1.0', false],
  ['true && headers.a == "true"', false],
  ['(1 + 2) * headers.a == 1 + 2 * headers.a', false],
  ['false', false],
])('%s is always true: %s', (expression, always) => {
  const entry = { requestRules: [ids.role, 'own'] };
  expect(codes(entry, { rules: [custom('own', 'req-acc', expression)] })).toEqual(always ? ['always-true'] : []);
  expect(codes({ responseRules: ['own'] }, { rules: [rowRule(expression)] })).toEqual(always ? ['always-true'] : []);
  expect(codes(entry, { rules: [custom('own', 'req-acc', expression, [{ kind: 'role' }])] })).toEqual([]);
});

test.each([
  ['statusCode == 200 && responseBody != ""', true],
  ['statusCode >= 200 && statusCode < 300', true],
  ['statusCode in [200, 201]', true],
  ['statusCode != 200 || responseBody != ""', false],
  ['statusCode > 0', false],
])('%s fails some statuses: %s', (expression, fails) => {
  const found = warn({ responseRules: ['own'] }, { rules: [custom('own', 'res-fil', expression, [{ kind: 'rows' }])] });
  expect(found).toMatchObject(fails ? [{ severity: 'info', code: 'status-fails-response', ruleId: 'own' }] : []);
});

test('what the grid builds gets no warning', () => {
  const rules = new Map(Object.values(standardRules).map((rule) => [rule.ruleId, rule]));
  const holder = fc.record({
    dimension: fc.constantFrom('role', 'group', 'user'),
    name: fc.constantFrom('a', 'b', 'c'),
  });
  const cell = fc.oneof(
    fc.constant({ granted: false, rows: 'unset', columns: null }),
    fc.record({
      granted: fc.constant(true),
      rows: fc.constantFrom('all', [north], [where('region', '=', 'south'), where('amount', '<', '5')]),
      columns: fc.constantFrom(
        null,
        { mode: 'keep', columns: ['id'] },
        { mode: 'remove', columns: ['region', '/buyer/phone'] },
      ),
    }),
  );
  fc.assert(
    fc.property(fc.constantFrom('any', 'all'), fc.array(fc.tuple(holder, cell)), (accessRuleLogic, edits) => {
      const config = { ...defaultConfig(), accessRuleLogic };
      const entry = edits.reduce((edited, edit) => editCell(edited, ...edit, { config, rules }), deniedEntry(KEY));
      expect(warn(entry, { config, schema: list(order), knownKeys: [KEY] })).toEqual([]);
    }),
  );
});

test('a warning points into the file', () => {
  const content = `ruleBodies:
  hide: {ruleType: res-fil, expression: "true", actions: [{actionClassName: ResponseColumnFilterAction}]}
endpointRules:
  /orders@get:
    res-fil: [hide]
    permission:
      col:
        role:
          clerk: "!buyer.phone"
`;
  const { findings } = loadFiles([{ name: 'rule.yml', content }]);
  expect(findings.filter(({ code }) => code === 'dotted-column')).toMatchObject([{ file: 'rule.yml', line: 9 }]);
});
