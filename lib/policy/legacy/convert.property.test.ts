import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conditionHolds, evaluateRows } from '@/test/models/condition-rows';
import { claim, convert, pathValue, row } from '@/test/support/legacy-rules';

const { constantFrom: pick } = fc;

const words = ['admin', 'host-admin', 'ADMIN', 'a b', '5', '12', 'true', '', ' ', 'x"\\y'];
const word = pick(...words);
const typedPaths = [claim('level'), claim('x-tier'), 'requestBody.owner', 'requestBody.loan.owner'];
const path = pick(...typedPaths, claim('role'), 'headers.x-desk', 'queryParameters.q', 'pathParameters.id', 'tier');
const patterns = ['admin', '.*admin', 'a|admin', '[0-9]+', '^(a b)?$', 'a\\sb'];

function rowIn(old) {
  const code = (oldCodes, newCodes) => pick(...(old ? oldCodes : newCodes).split(' '));
  const typed = (values, more) => fc.record({ conditionValue: values, ...more });
  const number = pick('5', '-1', '12');
  return fc
    .oneof(
      fc.tuple(path, code('NIL NNIL', 'isNull isNotNull exists isEmpty isNotEmpty isBlank isNotBlank')),
      fc.tuple(path, code('EQ NEQ', 'equals notEquals'), fc.oneof(word, path.map(pathValue))),
      fc.tuple(
        path,
        code('CS NCS', 'contains notContains startsWith endsWith containsIgnoreCase'),
        fc.oneof(word, pick('[admin', 'admin, a'), path.map(pathValue)),
      ),
      fc.tuple(
        path,
        code('IN NIN', 'inList notInList containsAny containsAll containsNone'),
        fc.array(word, { minLength: 1, maxLength: 3 }),
      ),
      fc.tuple(
        pick(...typedPaths),
        code('GT LT', 'greaterThan greaterThanOrEqual lessThan lessThanOrEqual'),
        fc.oneof(number, path.map(pathValue)),
      ),
      fc.tuple(
        path,
        code('LEN_EQ LEN_GT LEN_LT', 'lengthEquals lengthGreaterThan lengthLessThan before after on'),
        typed(number, { valueTypeCode: code('STRING', 'STRING INTEGER') }),
      ),
      fc.tuple(
        path,
        code('MATCH NMATCH', 'match notMatch'),
        typed(pick(...patterns), { regexFlags: pick('', 'i', 'sx') }),
      ),
    )
    .map((parts) => row(...parts));
}

const ids = ['allow-cc', 'allow-role-jwt', 'clerk', 'auditor'];
const named = (rows) => rows.map((each, at) => ({ ...each, conditionId: ids[at] }));
const rows = (each) => fc.array(each, { minLength: 1, maxLength: ids.length }).map(named);
const expression = (names) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 2 },
      pick(...names),
      fc.tuple(tie('tree'), pick('AND', 'OR', 'or'), tie('tree')).map((parts) => parts.join(' ')),
      tie('tree').map((inner) => `(${inner})`),
    ),
  })).tree;

const joined = fc
  .tuple(fc.boolean().chain(rowIn), pick('AND', 'OR', 'NOT'))
  .map(([each, joinCode]) => ({ ...each, joinCode }));
const rule = fc.oneof(
  rows(joined).map((conditions) => ({ conditions })),
  rows(rowIn(false)).map((conditions) => ({ conditions })),
  rows(rowIn(false)).chain((conditions) =>
    expression(ids.slice(0, conditions.length)).map((conditionExpression) => ({ conditions, conditionExpression })),
  ),
);

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const names = fc.oneof(word, fc.constant(null), fc.array(word, { maxLength: 2 }));
const plain = fc.oneof(names, word, pick(5, 12, -3, true, [5, 12]));
const odd = fc.oneof(
  plain,
  pick({}, { admin: 'a b' }, [null], [['admin']], false, 5.5, '05', 'TRUE', 'admin\r', 'a\vb'),
);

const requestOf = (value) =>
  fc.record({
    id: pick('admin', '5', '12'),
    claims: some({ role: names, roles: pick('clerk', 'guest auditor', 'guest', ''), level: value, 'x-tier': value }),
    headers: some({ 'x-desk': word }),
    query: some({ q: fc.oneof(word, fc.tuple(word, word)) }),
    body: fc.oneof(
      { weight: 6, arbitrary: some({ owner: value, loan: fc.oneof(some({ owner: value }), plain) }) },
      pick(undefined, []),
    ),
  });

const permission = { roles: 'clerk auditor', tier: 'admin' };
const javaContext = ({ id, claims, headers, query, body }) => ({
  auditInfo: { subject_claims: { ClaimsMap: claims } },
  pathParameters: { id },
  queryParameters: query,
  requestBody: body,
  headers,
  ...permission,
});

function compare(rules, value, check) {
  const verdicts = [];
  fc.assert(
    fc.property(rules, fc.array(requestOf(value), { minLength: 10, maxLength: 10 }), (body, requests) => {
      const converted = convert(body, permission);
      expect(converted.errors).toEqual([]);
      for (const request of requests) {
        const allowed = converted.allows(request);
        check(allowed, body, javaContext(request), converted.body.expression);
        verdicts.push(allowed);
      }
    }),
    { numRuns: 400 },
  );
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
}

test('a converted rule decides as Java does', () => {
  compare(rule, plain, (allowed, body, context, cel) => expect(allowed, cel).toBe(conditionHolds(body, context)));
});

test('on odd values, a converted rule never allows what Java refused', () => {
  compare(rule, odd, (allowed, body, context, cel) =>
    expect(!allowed || conditionHolds(body, context), cel).toBe(true),
  );
});

test('FineGrainedAuthAction decides by which rows held', () => {
  const actions = [{ actionClassName: 'com.networknt.rule.FineGrainedAuthAction', actionValues: { roles: '$roles' } }];
  const guarded = rule.map((body) => ({ ...body, actions }));
  compare(guarded, plain, (allowed, body, context, cel) => {
    const { holds, held } = evaluateRows(body, context);
    const roles = held.has('allow-role-jwt') ? context.auditInfo.subject_claims.ClaimsMap.roles?.split(' ') : [...held];
    const granted = (roles ?? []).some((role) => permission.roles.split(' ').includes(role));
    expect(allowed, cel).toBe(holds && (held.has('allow-cc') || granted));
  });
});

test('no input throws, and a rule with an error passes nobody', () => {
  const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: pick(...'().\\[]?*a |$') }));
  const either = (sound) => fc.oneof({ weight: 3, arbitrary: sound }, junk);
  const hostileRow = fc.record({
    conditionId: either(pick('a')),
    propertyPath: either(path),
    operatorCode: either(pick('match', 'inList', 'GT', 'equals', 'lengthEquals')),
    expected: junk,
  });
  const body = some({
    conditions: either(fc.array(either(hostileRow), { maxLength: 2 })),
    conditionExpression: either(pick('a')),
    actions: either(fc.array(junk, { maxLength: 1 })),
    ruleName: junk,
  });
  fc.assert(
    fc.property(body, (fields) => {
      const converted = convert(fields);
      if (converted.errors.length > 0) expect(converted.allows()).toBe(false);
      if (converted.conversions.length > 0) expect(converted.allows()).toBeTypeOf('boolean');
    }),
    { numRuns: 1000 },
  );
});
