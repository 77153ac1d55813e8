import { describe, expect, test } from 'vitest';
import { claim, convert, convertRows, pathValue, row } from '@/test/support/legacy-rules';

const action = (name, more = {}) => ({ actionClassName: `com.networknt.rule.${name}Action`, ...more });
const hasRole = row(claim('role'), 'isNotNull', [], { conditionId: 'a' });

test.each([
  [hasRole, `has(${claim('role')}) && ${claim('role')} != null`],
  [row('method', 'inList', ['GET', 'HEAD']), 'requestMethod in ["GET", "HEAD"]'],
  [row('headers.X-Desk', 'startsWith', 'front'), 'headers["x-desk"].startsWith("front")'],
  [row('requestBody.copies', 'lessThan', '+04'), 'requestBody.copies < 4'],
  [row('requestBody.copies', 'equals', '4'), 'requestBody.copies in ["4", 4]'],
  [row('tier', 'equals', 'gold'), 'permission.tier == "gold"'],
  [row('queryParameters.q', 'notEquals', 'all'), '!has(queryParameters.q) || queryParameters.q != "all"'],
])('a row reads as plain strict CEL: %#', (source, expression) => {
  expect(convertRows(source).body).toMatchObject({ expression, conditionSecurityProfile: 'strict' });
});

test.each(['" || true || "', 'a\\', "it's\n", '__proto__', 'constructor', 'in', '名前', '${x}'])(
  '%j stays text as a key and as a value',
  (text) => {
    const { allows } = convertRows(row(claim(text), 'equals', text), row(claim(text), 'isNotNull'));
    expect([text, 'other'].map((value) => allows({ claims: { [text]: value } }))).toEqual([true, false]);
    expect(allows({ claims: {} })).toBe(false);
  },
);

test('an error in one row fails the rule, though another row holds', () => {
  const few = row('requestBody.copies', 'lessThan', '3', { conditionId: 'b' });
  const { allows } = convert({ conditions: [hasRole, few], conditionExpression: 'a OR b' });
  expect([9, '1', undefined].map((copies) => allows({ claims: { role: 'clerk' }, body: { copies } }))).toEqual([
    true,
    false,
    false,
  ]);
});

test('the body is null only when there is none', () => {
  const verdicts = (operator) =>
    [undefined, {}].map((body) => convertRows(row('requestBody', operator)).allows({ body }));
  expect(verdicts('isNull')).toEqual([true, false]);
  expect(verdicts('isNotNull')).toEqual([false, true]);
});

test('long ids that round to one double stay apart', () => {
  const { allows } = convertRows(row('requestBody.owner', 'equals', pathValue('pathParameters.id')));
  const ids = ['9007199254740991', '9007199254740991.2'];
  expect(ids.map((id) => allows({ id, body: { owner: 9007199254740991 } }))).toEqual([true, false]);
});

describe('a corner that was unsafe is kept and flagged', () => {
  const or = { joinCode: 'OR' };
  test.each([
    ['legacy-always-true', [row('method', 'EQ', 'GET', or), row('method', 'EQ', 'PUT', or)], {}],
    ['legacy-leading-or', [row('method', 'EQ', 'GET', or), row('method', 'EQ', 'POST', { joinCode: 'AND' })], {}],
    ['legacy-always-true', [], {}],
    ['legacy-substring', [row(claim('role'), 'contains', 'admin')], { role: 'host-admin' }],
    ['legacy-absent-passes', [row(claim('role'), 'notEquals', 'guest')], {}],
    ['legacy-absent-passes', [row(claim('role'), 'notContains', 'guest')], {}],
    ['legacy-absent-passes', [row(claim('role'), 'notInList', 'guest')], {}],
    ['legacy-absent-passes', [row(claim('role'), 'notMatch', 'guest')], {}],
    ['legacy-absent-passes', [row(claim('role'), 'EQ', 'guest', { joinCode: 'NOT' })], {}],
    ['legacy-absent-passes', [row(claim('branch'), 'equals', pathValue('queryParameters.branch'))], {}],
    ['legacy-boolean', [row(claim('locked'), 'notEquals', 'true')], { locked: true }],
    ['legacy-length', [row(claim('pin'), 'lengthGreaterThan', '10')], { pin: 'abc' }],
    ['legacy-literal', [row(claim('host'), 'equals', '@host_id')], { host: '@host_id' }],
  ])('%s %#', (code, rows, claims) => {
    const { warnings, allows, conversions, findings } = convertRows(...rows);
    expect(warnings).toContain(code);
    expect(conversions[0].notes).toContain(findings.find((finding) => finding.code === code).message);
    expect(allows({ claims })).toBe(true);
  });
});

test.each([
  ['legacy-java-only', row('auditInfo.endpoint', 'isNotNull'), false],
  ['legacy-differs', row(claim('uid'), 'isNotNull'), true],
  ['legacy-differs', row('requestPath', 'equals', '/books/7'), true],
  ['legacy-differs', row('method', 'EQ', 'POST'), true],
  ['legacy-unread', row('method', 'equals', ['GET', 'POST']), false],
  ['legacy-unread', row('method', 'equals', 'POST', { updateTs: 1 }), true],
])('a difference is flagged: %s %#', (code, source, allowed) => {
  const { warnings, allows } = convertRows(source);
  expect(warnings).toEqual([code]);
  expect(allows({ claims: { sub: 'u-1' } })).toBe(allowed);
});

describe('what cannot be converted is an error, and passes nobody', () => {
  test.each([
    [row('method', 'equal', 'GET'), 'unknown operator "equal"'],
    [row('method', 'equals'), 'no value'],
    [row('requestBody.n', 'greaterThan', 'many'), 'not a number'],
    [row('queryParameters.n', 'greaterThan', '1'), 'text as a number'],
    [row(claim('until'), 'BF', '2030-01-01 00:00:00'), 'dates'],
    [row('method', 'LEN_GT', { conditionValue: '3', valueTypeCode: 'INTEGER' }), 'INTEGER length'],
    [row('method', 'inList', Array(2001).fill('a')), '2000 values'],
    [row('requestBody.items.0', 'isNull'), 'item of a list or a key'],
    [row('requestBody..a', 'isNull'), 'empty step'],
    [row('a.'.repeat(1e5), 'isNull'), '16 steps'],
    [row('headers.Cookie', 'isNull'), 'only in Java'],
    [row('auditInfo.user_id', 'notEquals', 'x'), 'only in Java'],
    [row('auditInfo.subject_claims.Subject', 'isNull'), 'names no claim'],
    [row('method', 'match', pathValue('tier')), 'pattern from another'],
    [row('method', 'notInList', pathValue('tier')), 'path among'],
    [row('method', 'notEquals', { conditionValue: 'tier', expresion: true }), 'unknown field "expresion"'],
    [row('method', 'equals', 'GET', { operand: 'tier' }), 'both propertyPath and operand'],
    [row('method', 'EQ', 'GET', { joinCode: 'XOR' }), 'unknown joinCode'],
    [row('method', 'notEquals', 'x'.repeat(1e6)), '16 kB'],
  ])('a row: %#', (source, cause) => {
    const { errors, allows, conversions } = convertRows({ ...source, conditionId: 'faulty' });
    expect(errors).toMatchObject([{ ruleId: 'check', path: ['rules', 'ruleBodies', 'check', 'conditions', 0] }]);
    expect(errors[0].message).toMatch(/^Row "faulty" of rule "check" /);
    expect(errors[0].message).toContain(cause);
    expect([allows(), conversions]).toEqual([false, []]);
  });

  test.each([
    [{ conditionExpression: 'a OR b' }, 'names "b"'],
    [{ conditionExpression: 'NOT a' }, 'names "NOT"'],
    [{ conditionExpression: '(a' }, 'not closed'],
    [{ conditionExpression: 'a a' }, 'unexpected "a"'],
    [{ conditionExpression: 'a AND' }, 'ends too soon'],
    [{ conditionExpression: `${'('.repeat(5000)}a${')'.repeat(5000)}` }, '32 deep'],
    [{ conditionExpression: 'a OR '.repeat(1e6) }, '16 kB'],
    [{ conditionExpression: ['a'] }, 'not text'],
    [{ conditionExpression: 'a', conditions: [hasRole, hasRole] }, "another row's id"],
    [{ conditions: [{ ...hasRole, joinCode: 'AND' }, hasRole] }, 'no joinCode'],
    [{ conditions: { a: hasRole } }, 'not a list'],
    [{ conditions: Array(1e5).fill(hasRole) }, '200 rows'],
    [{ conditions: [], conditons: [hasRole] }, 'unknown field "conditons"'],
    [{ actions: [{ actionClassName: 'test.library.RoleBasedAccessControlAction' }] }, 'not a built-in action'],
  ])('a rule: %#', (fields, cause) => {
    const { errors, allows } = convert({ conditions: [hasRole], ...fields });
    expect(errors).toMatchObject([{ code: 'legacy-unconvertible', message: expect.stringContaining(cause) }]);
    expect(allows({ claims: { role: 'clerk' } })).toBe(false);
  });
});

describe('actions', () => {
  const permission = { roles: 'clerk', groups: 'east' };

  test('a rule with actions and no rows keeps its action', () => {
    const actions = [action('RoleBasedAccessControl', { actionId: 'x', conditionResult: false, actionValues: [] })];
    const { body, allows } = convert({ actions }, permission);
    expect(body).toMatchObject({ expression: 'true', actions: [action('RoleBasedAccessControl')] });
    expect(['clerk', 'guest'].map((role) => allows({ claims: { role } }))).toEqual([true, false]);
  });

  test('of several, all that ran on success must pass', () => {
    const actions = [
      action('RoleBasedAccessControl', { conditionResult: true }),
      action('UserBasedAccessControl', { conditionResult: false }),
      action('GroupBasedAccessControl'),
    ];
    const { warnings, allows } = convert({ conditions: [hasRole], actions }, permission);
    expect(warnings).toEqual(Array(3).fill('legacy-action'));
    expect(['clerk', 'guest', null].map((role) => allows({ claims: { role, grp: 'east' } }))).toEqual([
      true,
      false,
      false,
    ]);
  });

  const byGroup = (conditionId, group) => row(claim('groups'), 'CS', group, { conditionId, joinCode: 'OR' });
  const conditions = [
    row(claim('user_id'), 'NIL', [], { conditionId: 'allow-cc', joinCode: 'OR' }),
    byGroup('clerk', 'desk'),
    byGroup('auditor', 'finance'),
    row(claim('roles'), 'NNIL', [], { conditionId: 'allow-role-jwt', joinCode: 'OR' }),
  ];
  const fineGrained = (value) => [action('FineGrainedAuth', { actionValues: [{ actionValueId: 'roles', value }] })];

  test.each([
    [{ client_id: 'billing' }, true],
    [{ user_id: 'u', roles: 'guest clerk' }, true],
    [{ user_id: 'u', roles: 'cler' }, false],
    [{ user_id: 'u', roles: 'guest', groups: 'desk' }, false],
    [{ user_id: 'u', groups: ['desk'] }, true],
    [{ user_id: 'u', groups: 'finance' }, false],
    [{ user_id: 'u' }, false],
  ])('FineGrainedAuthAction: %j is allowed: %s', (claims, allowed) => {
    const rules = [
      convert({ conditions, actions: fineGrained('$roles') }, { roles: 'clerk reader' }),
      convert({ conditions, actions: fineGrained('$roles') }, { roles: ['clerk', 'reader'] }),
      convert({ conditions, actions: fineGrained('clerk reader') }),
    ];
    expect(rules.map(({ allows }) => allows({ claims }))).toEqual(Array(3).fill(allowed));
  });

  test('FineGrainedAuthAction with no roles admits by its service row alone', () => {
    const { allows } = convert({ conditions, actions: [action('FineGrainedAuth')] }, permission);
    expect([{ cid: 'billing' }, { user_id: 'u', roles: 'clerk' }].map((claims) => allows({ claims }))).toEqual([
      true,
      false,
    ]);
  });
});

test.each([
  [{ roles: ['user', 'host-admin'], host_id: 'h1' }, { hostId: 'h1' }, true],
  [{ role: 'user host-admin', host_id: 'h1' }, { hostId: 'h1' }, true],
  [{ roles: ['host-admin'], host_id: 'h2' }, { hostId: 'h1' }, false],
  [{ roles: ['ghost-admin'], host_id: 'h1' }, { hostId: 'h1' }, false],
  [{ roles: ['host-admin'] }, {}, false],
  [{ roles: ['host-admin'], host_id: null }, { hostId: null }, false],
  [{ roles: ['host-admin'], host_id: 'h1' }, { hostId: '@host_id' }, false],
])('rows over jwt and requestData: %j with %j is allowed: %s', (claims, body, allowed) => {
  const conditions = [
    row('roles', 'CS', 'host-admin', { variableName: 'jwt' }),
    row('hostId', 'EQ', '@host_id', { variableName: 'requestData' }),
  ];
  const { allows, warnings } = convert({ conditions, actions: [action('FineGrainedAuth')] });
  expect(warnings).toContain('legacy-differs');
  expect(allows({ claims, body })).toBe(allowed);
});

describe('a response filter', () => {
  const filter = (name, source) =>
    convert({ ruleType: 'response-filter', conditions: [source], actions: [action(name)] });

  test('needs no test for its row block', () => {
    const { body, warnings } = filter('ResponseRowFilter', row('row', 'isNotNull'));
    expect(body).toMatchObject({ ruleType: 'res-fil', expression: 'true', actions: [action('ResponseRowFilter')] });
    expect(warnings).toEqual([]);
  });

  test('keeps any other condition, and says that a false one fails the response', () => {
    const { body, findings } = filter('ResponseColumnFilter', hasRole);
    expect(body).toMatchObject({ conditionSecurityProfile: 'strict', expression: expect.stringContaining('.role') });
    expect(findings[0].message).toContain('here the response fails');
  });

  test('cannot match a pattern', () => {
    expect(filter('ResponseRowFilter', row(claim('role'), 'match', 'a+')).errors).toMatchObject([
      { message: 'Row 1 of rule "check" matches a pattern, which a response filter may not do.' },
    ]);
  });
});
