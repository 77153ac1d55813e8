import { describe, expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy/compile';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { exportDocument } from '@/lib/policy/export';
import { loadFiles } from '@/lib/policy/load';
import {
  entry,
  expectExamplesToDiffer,
  expectFaithful,
  exportedTo,
  get,
  orders,
  policy,
  rule,
  settingsOf,
} from '@/test/support/exported';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';

const CLAIMS = 'auditInfo.subject_claims.ClaimsMap';
const clerk = { dimension: 'role', name: 'clerk' };
const north = { ...clerk, conditions: [{ column: 'region', operator: '=', value: 'north' }] };
const fabric = (document, options) => exportedTo('light-fabric', document, options);
const grants = (dimension, ...names) => ({
  requestRules: [standardRules[dimension].ruleId],
  grants: { [dimension]: { names, form: 'text' } },
});
const guardedBy = (expression, more = {}, key = '/orders/{id}@post') =>
  policy([entry(key, { requestRules: ['check'] })], { rules: [rule('check', expression, more)] });
const filteredBy = (expression, actions = []) =>
  policy([entry('/orders@get', { responseRules: ['check'] })], {
    rules: [rule('check', expression, { ruleType: 'res-fil', actions })],
  });
const permissionMode = { toolsList: { mode: 'permission', unknownRuleFallback: 'hidden', maxCelEvaluations: 100 } };

describe('what cannot be rewritten is one error, with a question that shows it', () => {
  test.each([
    ['export-variable', guardedBy(`pathParameters.id == ${CLAIMS}.sub`)],
    ['export-variable', guardedBy('queryParameters.sort in ["a", "b"] && requestMethod == "POST"')],
    ['export-variable', guardedBy('requestPath == "/orders/7"')],
    ['export-variable', guardedBy('context.queryParameters.q.matches("^L[0-9]{4}(x|y)$")', { profile: 'standard' })],
    ['export-variable', guardedBy('requestBody.data.n > 3', {}, 'shop.test/order/list/0.1.0')],
    ['export-variable', filteredBy('!responseBody.containsIgnoreCase("secret")')],
    ['export-function', guardedBy(`${CLAIMS}.email.lowerAscii().endsWith("@shop.test")`)],
    ['export-function', guardedBy(`${CLAIMS}.teams.split(" ").exists(team, team == "east")`)],
    ['export-function', filteredBy('true', [{ kind: 'cel-rows', rowExpression: 'size(row.region) > 3' }])],
    [
      'export-nested-column',
      policy([entry('/orders@get', { columns: [{ ...clerk, mode: 'remove', columns: ['/buyer/phone'] }] })]),
    ],
    [
      'export-nested-column',
      policy([entry('/orders@get', { columns: [{ ...clerk, mode: 'keep', columns: ['/buyer/name'] }] })]),
    ],
    [
      'export-nested-column',
      policy([
        entry('/orders@get', {
          rows: [{ ...clerk, conditions: [{ column: '/buyer/name', operator: '!=', value: 'A' }] }],
        }),
      ]),
    ],
    [
      'export-padded-text',
      policy([
        entry('/orders@get', {
          rows: [{ ...clerk, conditions: [{ column: 'region', operator: 'not in', value: [''] }] }],
        }),
      ]),
    ],
    [
      'export-padded-text',
      policy([entry('/orders@get', { columns: [{ ...clerk, mode: 'remove', columns: ['pin '] }] })]),
    ],
    ['export-envelope', policy([entry('/orders@get', { rows: [north], rowsAt: '/data' })])],
    [
      'export-filter-order',
      policy([
        entry('/orders@get', {
          rows: [north],
          columns: [{ ...clerk, mode: 'keep', columns: ['id'] }],
          responseRules: ['standard-column-filter', 'standard-row-filter'],
        }),
      ]),
    ],
    [
      'export-attribute-filter',
      policy([
        entry('/orders@get', { columns: [{ dimension: 'attribute', name: 'night', mode: 'keep', columns: ['id'] }] }),
      ]),
    ],
    ['export-name', policy([entry('/orders@get', grants('role', 'clerk', 'Night Shift'))])],
    [
      'export-name',
      policy([entry('/orders@get', { columns: [{ dimension: 'group', name: 'a,b', mode: 'keep', columns: ['id'] }] })]),
    ],
    ['export-partial-parameter', policy([entry('/orders/{name}.json@get')])],
    ['export-partial-parameter', policy([entry('/orders/{name}.json@get', grants('role'))], { defaultDeny: false })],
    ['export-skipped-tool', policy([entry('/orders@get')], { skipPathPrefixes: ['find_orders'] })],
    ['export-tool-list', policy([entry('find@call', grants('position', 'desk'))], permissionMode)],
    [
      'export-guessed-rule',
      policy([entry('find@call', { requestRules: ['check'] })], {
        ...permissionMode,
        rules: [rule('check', `${CLAIMS}.admin == true || ${CLAIMS}.role == permission.roles`)],
      }),
    ],
    [
      'export-visibility',
      policy([entry('find@call', { visibility: [{ dimension: 'attribute', names: ['tier^=^gold'] }] })]),
    ],
    [
      'export-unsafe-text',
      policy([
        entry('/orders@get', { rows: [{ ...clerk, conditions: [{ column: 'a', operator: '!=', value: '${a:}' }] }] }),
      ]),
    ],
  ])('%s %#', (code, document) => {
    const exported = fabric(document);
    expect(exported.codes).toEqual([code]);
    expect(exported.errors).toMatchObject([{ code, path: expect.any(Array), advice: expect.any(String) }]);
    expectExamplesToDiffer(exported);
    for (const question of [exported.errors[0].example, get('/orders')]) expectFaithful(exported, question);
  });

  test('one rule on many endpoints is one finding, at the rule', () => {
    const endpoints = Array.from({ length: 300 }, (_, n) => entry(`/r${n}@get`, { requestRules: ['check'] }));
    const { errors } = fabric(policy(endpoints, { rules: [rule('check', 'has(queryParameters.q)')] }));
    expect(errors).toMatchObject([
      { ruleId: 'check', endpoint: '/r0@get', path: ['rules', 'ruleBodies', 'check', 'expression'] },
    ]);
    expect(errors[0].message).toContain('and 295 more');
  });

  test('a name with a space grants nothing to its words', () => {
    const exported = fabric(policy([entry('/orders@get', grants('role', 'Night Shift'))]));
    for (const role of ['Night', 'Shift', ['Night Shift']])
      expect(exported.theirs(get('/orders', { role })).allowed).toBe(false);
  });

  test('a gap on an endpoint that nobody may call, or that is skipped, is no error', () => {
    const nested = { columns: [{ ...clerk, mode: 'remove', columns: ['/buyer/phone'] }] };
    const endpoints = [entry('/a@get', { ...nested, grants: {} }), entry('/open/b@get', nested)];
    expect(fabric(policy(endpoints, { skipPathPrefixes: ['/open'] })).codes).toEqual([]);
  });

  test('a policy that does not load is reported, and its files refuse everything', () => {
    const exported = exportDocument(guardedBy('1 <'), { target: 'light-fabric' });
    expect(exported.findings).toMatchObject([{ severity: 'error', ruleId: 'check' }]);
    expect(settingsOf(exported.files)).toMatchObject({
      config: { enabled: true, defaultDeny: true },
      rules: { endpointRules: {} },
    });
  });
});

describe('rewrites', () => {
  test.each([
    [
      'requestBody.n > 1 && (requestBody["m"] == "requestBody" || false)',
      'toolArguments.n > 1 && (toolArguments["m"] == "requestBody" || false)',
    ],
    [
      '[1].exists(requestBody, requestBody == 1) // kept as typed',
      '[1].exists(requestBody, requestBody == 1) // kept as typed',
    ],
    ['!(toolName == "")', '!((toolName == "http" ? "" : toolName) == "")'],
    ['has(permission.roles) && permission.roles != ""', '("roles" in permission) && permission["roles"] != ""'],
    [
      '(requestBody.a - (1 - 2)) * -(3) == 4 ? true : !(true && false)',
      '(toolArguments.a - (1 - 2)) * -3 == 4 ? true : !(true && false)',
    ],
  ])('%s', (expression, written) => {
    const exported = fabric(guardedBy(expression));
    expect(exported.codes).toEqual([]);
    expect(exported.settings.rules.ruleBodies.check.expression).toBe(written);
  });

  test.each([
    ['statusCode == 200 && responseBody != ""', 'statusCode == 200'],
    ['"" != responseBody', 'true'],
    [
      'size(responseBody) > 0 && (statusCode == 200 || statusCode == 201) && true',
      '(statusCode == 200 || statusCode == 201) && true',
    ],
    ['statusCode == 204 || responseBody != ""', 'statusCode == 204 || true'],
  ])('the guard goes from %s', (expression, written) => {
    expect(fabric(filteredBy(expression)).settings.rules.ruleBodies.check.expression).toBe(written);
  });

  test('a rule that calls a function becomes standard', () => {
    const { settings } = fabric(guardedBy(`${CLAIMS}.email.endsWith("@shop.test")`));
    expect(settings.rules.ruleBodies.check.conditionSecurityProfile).toBe('standard');
  });

  test('a filter still sees its own key when the key is respelled', () => {
    const check = rule('check', 'endpoint == "/orders/@GET"', { ruleType: 'res-fil' });
    const exported = fabric(policy([entry('/orders/@GET', { responseRules: ['check'] })], { rules: [check] }));
    expect(Object.keys(exported.settings.rules.endpointRules)).toEqual(['/orders@get']);
    expect(exported.theirs(get('/orders')).data).toEqual(orders);
  });

  test('filters are written in the one spelling that the gateway reads', () => {
    const conditions = [
      { column: 'region', operator: 'in', value: ['New York', '@x'] },
      { column: '/a~1b', operator: 'range', value: ['+1', '.5e1'] },
      { column: 'open', operator: '=', value: 'true' },
    ];
    const filters = { rows: [{ ...clerk, conditions }], columns: [{ ...clerk, mode: 'remove', columns: ['a', 'b'] }] };
    const { settings } = fabric(
      policy([entry('/orders@get', { ...filters, grants: { role: { names: ['clerk', 'lead'], form: 'list' } } })]),
    );
    expect(settings.rules.endpointRules['/orders@get'].permission).toEqual({
      roles: 'clerk lead',
      row: {
        role: {
          clerk: [
            { colName: 'region', operator: 'in', colValue: '["New York","@x"]' },
            { colName: 'a/b', operator: 'range', colValue: '[1,5]' },
            { colName: 'open', operator: '=', colValue: 'true' },
          ],
        },
      },
      col: { role: { clerk: '!["a","b"]' } },
    });
  });

  test('skip prefixes end at a segment, and a whole hybrid id becomes an open entry', () => {
    const exported = fabric(policy([], { skipPathPrefixes: ['/adm', '/docs/', '/café', 'shop.test/order/list/0.1'] }));
    expect(exported.codes).toEqual([]);
    expect(exported.settings.config.skipPathPrefixes).toEqual([
      '/adm/',
      '/adm@',
      '/café/',
      '/caf%C3%A9/',
      '/café@',
      '/caf%C3%A9@',
      '/docs/',
    ]);
    const call = (version) => ({
      request: {
        method: 'POST',
        path: '/portal/query',
        body: { host: 'shop.test', service: 'order', action: 'list', version },
      },
    });
    for (const path of ['/adm', '/adm/a', '/admin', '/docs', '/docs/a', '/caf%C3%A9'])
      expectFaithful(exported, get(path));
    for (const version of ['0.1', '0.10']) expectFaithful(exported, call(version));
  });

  test.each([
    ['group', ['east', 'a.b'], ['scp', 'grp', 'groups']],
    ['position', ['east', 'a.b'], ['pos']],
    ['user', ['east', '17'], ['uid', 'sub']],
    ['attribute', ['east'], ['att']],
    ['attribute', ['city^=^New York', 'east'], ['att', 'attributes']],
  ])('%s grants of %j become CEL that tests whole names', (dimension, names, claimNames) => {
    const exported = fabric(policy([entry('/orders@get', grants(dimension, ...names))]));
    const again = compilePolicy({ config: exported.settings.config, rules: exported.settings.rules });
    const values = [
      ...['east', 'west east', 'west,east', 'eastern', 'north-east', 'East', 'a.b', 'axb', '', 17, 170, null, true],
      ...['["west","east"]', '["a east b"]', ['west', 'east'], ['a east b'], ['eas'], [17], [], { east: false }],
      ...(dimension === 'attribute' ? [] : ['[a] east', ' ["a east b"]', ' ["east"] ', 'a "b" east', '[1,17,3]']),
      ...['east^=^1', 'x^=^east', 'x^=^a east', 'city^=^New York~east', 'east^=^1~city^=^New York', 'city^=^New~east'],
      ...[['city^=^New York', 'east'], { city: 'New York', east: 1 }, { city: ['Oslo', 'New York'], east: ['a'] }],
      ...[[{ city: 'New York' }, { east: 'a' }], { city: 'Oslo', east: 1 }, { east: [] }, { east: null }],
    ];
    expect(exported.codes).toEqual([]);
    for (const question of claimNames.flatMap((name) => values.map((value) => get('/orders', { [name]: value })))) {
      const { allowed } = exported.ours(question);
      const answers = [exported.theirs(question).allowed, again.authorizeRequest(question.request).allowed];
      expect(answers, JSON.stringify(question.request.claims)).toEqual([allowed, allowed]);
    }
  });

  test("a rule's id prompts no wrong guess about a tool", () => {
    const rules = [rule('any-role-or-group', 'headers["x-desk"] == "front"')];
    const exported = fabric(policy([entry('find@call', { requestRules: ['any-role-or-group'] })], { rules }));
    expect(Object.keys(exported.settings.rules.ruleBodies)).toEqual(['any-Role-or-Group']);
    expect(exported.theirs({ tool: { name: 'find', headers: { 'x-desk': 'front' } } }).allowed).toBe(true);
  });

  test('a claim named by a URL is found, as a mapping, a dimension and a value', () => {
    const [roles, office, tier] = ['roles', 'office', 'tier'].map((name) => `https://shop.test/${name}`);
    const rows = [{ ...clerk, conditions: [{ column: 'region', operator: '=', value: `@${office}` }] }];
    const columns = [{ dimension: tier, name: 'low', mode: 'keep', columns: ['id'] }];
    const claimMappings = [{ dimension: 'role', claims: [roles] }];
    const exported = fabric(policy([entry('/orders@get', { rows, columns }), entry('find@call')], { claimMappings }));
    const claims = { [roles]: ['clerk'], [office]: 'south', [tier]: 'low' };
    expect([exported.codes, exported.theirs(get('/orders', claims)).data]).toEqual([[], [{ id: 2 }]]);
    for (const question of [get('/orders', claims), { tool: { name: 'find', claims } }])
      expectFaithful(exported, question);
  });

  test('a tool can be called with roles in a nested claim', () => {
    const claimMappings = [{ dimension: 'role', claims: ['realm/roles'] }];
    const exported = fabric(policy([entry('find@call')], { claimMappings }));
    const answers = ['clerk', 'lead'].map(
      (role) => exported.theirs({ tool: { name: 'find', claims: { realm: { roles: [role] } } } }).allowed,
    );
    expect([exported.codes, answers]).toEqual([[], [true, false]]);
  });

  test("the tool list's settings get a file of their own beside values.yml", () => {
    const exported = fabric(policy([entry('find@call')], permissionMode), { values: true });
    expect(exported.files.map((file) => file.name)).toEqual(['values.yml', 'access-control.yml']);
    expect(exported.codes).toEqual(['export-own-file']);
  });
});

describe('every row', () => {
  const document = policy([
    entry('/orders@get', {
      rows: [north, { dimension: 'role', name: 'lead', conditions: 'all' }],
      ...grants('role', 'clerk', 'lead'),
    }),
  ]);
  const column = (name, required, type = 'string') => ({ name, required, type });
  const layoutOf = () => ({
    kind: 'array',
    columns: [column('id', false), column('buyer', true, 'object'), column('title', true), column('orderId', true)],
  });

  test.each([
    [{}, { column: 'region', confirmed: false, candidates: ['region', 'id'] }, ['export-every-row']],
    [
      { layoutOf },
      { column: 'orderId', confirmed: false, candidates: ['orderId', 'title', 'region', 'id'] },
      ['export-every-row'],
    ],
    [{ everyRowColumns: new Map([['/orders@get', 'id']]) }, { column: 'id', confirmed: true }, []],
  ])('is a condition on a column %#', (options, choice, codes) => {
    const exported = fabric(document, options);
    expect(exported).toMatchObject({ codes, errors: [], everyRow: [{ endpoint: '/orders@get', ...choice }] });
    const body = orders.map((order) => ({ ...order, orderId: 'a' }));
    for (const role of ['clerk', 'lead', 'clerk lead']) expectFaithful(exported, get('/orders', { role }, body));
  });

  test('needs no column when defaultInclude is on', () => {
    const exported = fabric({ ...document, config: { ...document.config, defaultInclude: true } });
    expect(exported).toMatchObject({ codes: [], everyRow: [] });
    expect(exported.theirs(get('/orders', { role: 'lead' }, [{}])).data).toEqual([{}]);
  });
});

test.each([
  ['=', '9007199254740993', ['export-rounded-number']],
  ['<', '0.1000000000000000001', ['export-rounded-number']],
  ['in', ['1.50'], ['export-rounded-number']],
  ['in', ['9007199254740993'], []],
  ['=', '1.50', []],
])('a filter %s %j warns of %j', (operator, value, codes) => {
  const exported = fabric(
    policy([entry('/orders@get', { rows: [{ ...clerk, conditions: [{ column: 'id', operator, value }] }] })]),
  );
  expect(exported).toMatchObject({ codes, errors: [] });
  expect(exported.files[0].content).toContain([value].flat()[0]);
});

test('an access rule that reads endpoint on a template is a warning', () => {
  expect(fabric(guardedBy('endpoint != "/orders/7@post"'))).toMatchObject({
    codes: ['export-endpoint-variable'],
    errors: [],
  });
});

test.skipIf(!hasSharedData)('the offers example runs there once its body guard is dropped', () => {
  const { document } = loadFiles(['offers/rule.yml', 'offers/access-control.yml'].map(sharedFile));
  const exported = fabric(document);
  const offers = JSON.parse(sharedFile('offers/offers.json').content);
  expect(exported.codes).toEqual([]);
  expect(exported.theirs(get('/offers', { role: 'offer-viewer' }, offers)).data).toHaveLength(2);
  for (const role of ['offer-viewer', 'offer-admin', 'offer-viewer offer-admin', 'guest']) {
    for (const path of ['/offers', '/adm', '/admin']) expectFaithful(exported, get(path, { role }, offers));
  }
});
