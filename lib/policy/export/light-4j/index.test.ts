import { describe, expect, test } from 'vitest';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { loadFiles } from '@/lib/policy/load';
import {
  entry,
  expectExamplesToDiffer,
  expectFaithful,
  exportedTo,
  filterRules,
  get,
  policy,
  rule,
} from '@/test/support/exported';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';

const CLAIMS = 'auditInfo.subject_claims.ClaimsMap';
const clerk = { dimension: 'role', name: 'clerk' };
const where = (value) => ({ ...clerk, conditions: [{ column: 'region', operator: '=', value }] });
const rows = [where('north')];
const layout = (kind) => () => ({ kind, columns: [] });
const java = (document, options) =>
  exportedTo('light-4j', document, {
    knownKeys: document.endpoints.map(({ key }) => key),
    layoutOf: layout('array'),
    ...options,
  });
const names = (...list) => ({ names: list, form: 'text' });
const guardedBy = (expression) =>
  policy([entry('/orders@get', { requestRules: ['check'] })], { rules: [rule('check', expression)] });
const filteredBy = (expression, actions = [{ kind: 'rows' }]) =>
  policy([entry('/orders@get', { rows, responseRules: ['check'] })], {
    rules: [rule('check', expression, { ruleType: 'res-fil', actions })],
  });

test.each([
  ['export-cel', guardedBy(`${CLAIMS}.level > 3`)],
  ['export-cel', guardedBy('headers["x-desk"] == "front"')],
  ['export-cel', filteredBy('true', [{ kind: 'cel-rows', rowExpression: 'row.id < 2' }])],
  ['export-cel', filteredBy(`${CLAIMS}.tier == "gold"`)],
  ['export-unfiltered', policy([entry('/shops/{id}/orders@get', { rows })])],
  ['export-unfiltered', policy([entry('shop.test/order/list/0.1.0', { rows })])],
  ['export-unfiltered', policy([entry('/orders@get', { rows, rowsAt: '/data' })])],
  ['export-unfiltered', policy([entry('/orders@get', { rows })]), { layoutOf: layout('items') }],
  ['export-filter-spill', policy([entry('/orders@get', { rows }), entry('/orders/{id}/notes@get')])],
  ['export-missing-rows', policy([entry('/orders@get', { rows, grants: { role: names('clerk', 'lead') } })])],
  [
    'export-missing-rows',
    policy([entry('/orders@get', { rows, requestRules: ['all'] })], { rules: [rule('all', 'true')] }),
  ],
  ['export-claim', policy([entry('/orders@get', { rows: [where('@office/region')] })])],
  [
    'export-claim',
    policy([entry('/orders@get', { columns: [{ dimension: 'tier', name: 'gold', mode: 'keep', columns: ['id'] }] })]),
  ],
  ['export-claim-mapping', policy([entry('/orders@get')], { claimMappings: [{ dimension: 'role', claims: ['job'] }] })],
  [
    'export-nested-column',
    policy([entry('/orders@get', { columns: [{ ...clerk, mode: 'remove', columns: ['/buyer/phone'] }] })]),
  ],
  ['export-name', policy([entry('/orders@get', { grants: { role: names('Night Shift') } })])],
  ['export-skip-prefix', policy([], { skipPathPrefixes: ['/adm'] })],
  ['export-skip-prefix', policy([], { skipPathPrefixes: ['shop.test/order'] })],
  ['export-unlisted-operations', policy([entry('/orders@get')], { defaultDeny: false }), { knownKeys: undefined }],
  ['export-tool', policy([entry('find@call')])],
])('%s %# is one error, with a question that shows it', (code, document, options) => {
  const exported = java(document, options);
  expect(exported.errors).toMatchObject([{ code, path: expect.any(Array) }]);
  expectExamplesToDiffer(exported);
  const questions = [get('/orders'), get('/orders/7'), get('/orders', { role: 'lead', tier: 'gold' }), get('/admin')];
  for (const question of [exported.errors[0].example, ...questions]) expectFaithful(exported, question);
});

test.each([
  ['export-unconfirmed-array', policy([entry('/orders@get', { rows })]), { layoutOf: undefined }],
  ['export-exact-keys', policy([entry('/orders@get')]), { knownKeys: undefined }],
  ['export-status-test', filteredBy(`statusCode == 200 && responseBody != "" && ${CLAIMS}.role != null`)],
  ['export-rounded-number', policy([entry('/orders@get', { rows: [where('9007199254740993')] })])],
])('%s is a warning', (code, document, options) => {
  const exported = java(document, options);
  expect(exported).toMatchObject({ codes: [code], errors: [] });
  expectFaithful(exported, get('/orders'));
});

describe('a condition on claims becomes rows', () => {
  const values = [undefined, 'east', 'west', 'East side', 'a.c', 'abc', 'east\nwest', ''];
  const callers = values.flatMap((a) => values.map((b) => JSON.parse(JSON.stringify({ a, b }))));
  const conditions = [
    ...['A == "east"', '"east" != A', 'A == B', 'A != B', 'A != null', 'has(A)', `"a" in ${CLAIMS}`, 'false'],
    ...['A in ["east", "west"]', 'A.startsWith("a.")', 'A.endsWith("west")', 'A.contains("st")'],
    ...['A == "east" || B == "west"', 'A == "east" && !(B == "west" || !has(B))'],
  ];

  test.each([...conditions, ...conditions.map((text) => `!(${text})`), 'A.containsIgnoreCase("EAST")'])(
    '%s',
    (text) => {
      const exported = java(guardedBy(text.replace(/\b[AB]\b/g, (name) => `${CLAIMS}.${name.toLowerCase()}`)));
      expect(exported.codes).toEqual([]);
      for (const claims of callers) expectFaithful(exported, get('/orders', claims));
    },
  );
});

test('alternatives become one rule of whole-word patterns', () => {
  const requestRules = ['role', 'group', 'attribute'].map((kind) => standardRules[kind].ruleId);
  const grants = { role: names('a.b', 'clerk'), group: names('east'), attribute: names('night', 'tier^=^gold') };
  const exported = java(policy([entry('/orders@get', { requestRules, grants })]));
  const [id, ...others] = exported.settings.rules.endpointRules['/orders@get']['req-acc'];
  expect([exported.codes, others]).toEqual([[], []]);
  expect(exported.settings.rules.ruleBodies[id].conditionExpression).toBe('c1 OR c2 OR (c3 AND c4)');
  const callers = [
    ...['lead clerk', 'clerks', 'a.b', 'axb'].map((role) => ({ role })),
    ...['east west', 'north-east'].map((grp) => ({ grp })),
    ...['tier^=^gold~night^=^yes', 'tier^=^gold', 'tier^=^golden~night^=^yes'].map((att) => ({ att })),
  ];
  for (const claims of callers) expectFaithful(exported, get('/orders', claims));
});

test('filters spill only onto a template that can lie below their path', () => {
  const codes = (path) => java(policy([entry(`${path}@get`, { rows }), entry('/v{n}/notes@get')])).codes;
  expect([codes('/orders'), codes('/v1')]).toEqual([[], ['export-filter-spill']]);
});

test('entries go longest path first, and filters are applied only where they exist', () => {
  const everyRow = { dimension: 'role', name: 'lead', conditions: 'all' };
  const endpoints = [
    entry('shop.test/order/list/0.1.0@post'),
    entry('/orders@get', { rows: [...rows, everyRow], grants: { role: names('clerk', 'lead') } }),
    entry('/orders/open@get', { responseRules: filterRules, columns: [] }),
  ];
  const exported = java(policy(endpoints), { values: true });
  const { endpointRules } = exported.settings.rules;
  expect([exported.codes, exported.files.length]).toEqual([[], 1]);
  expect(Object.keys(endpointRules)).toEqual(['/orders/open@get', '/orders@get', 'shop.test/order/list/0.1.0']);
  expect(endpointRules['/orders@get']['res-fil']).toEqual([standardRules.rows.ruleId]);
  expect(exported.settings.responseFilter).toEqual({ enabled: true, appliedPathPrefixes: ['/orders'] });
  for (const role of ['clerk', 'lead', 'clerk lead']) {
    for (const path of ['/orders', '/orders/open']) expectFaithful(exported, get(path, { role }));
  }
});

test("each known operation gets its parent's entry, under the specification's own parameter names", () => {
  const document = policy([entry('/orders@get', { rows }), entry('/shops/{id}@get')], {
    skipPathPrefixes: ['/health'],
  });
  const exported = java(document, {
    knownKeys: ['/orders@get', '/orders/{n}/lines@get', '/shops/{shopId}@get', '/health@get'],
  });
  expect(exported.codes).toEqual([]);
  expect(Object.keys(exported.settings.rules.endpointRules)).toEqual([
    '/orders/{n}/lines@get',
    '/shops/{shopId}@get',
    '/orders@get',
    '/health@get',
  ]);
  for (const path of ['/orders/7/lines', '/shops/7', '/health', '/health/live', '/healthy'])
    expectFaithful(exported, get(path));
});

test.skipIf(!hasSharedData)('the offers example starts there, and its viewer gets the same rows', () => {
  const { document } = loadFiles(['offers/rule.yml', 'offers/access-control.yml'].map(sharedFile));
  const exported = exportedTo('light-4j', document);
  const question = get('/offers', { role: 'offer-viewer' }, JSON.parse(sharedFile('offers/offers.json').content));
  expect(exported.errors.map((error) => error.code).sort()).toEqual([
    'export-missing-rows',
    'export-skip-prefix',
    'export-skip-prefix',
  ]);
  expectExamplesToDiffer(exported);
  expect(exported.theirs(question)).toEqual(exported.ours(question));
});
