import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '@/lib/policy/json/parse';
import { ordersPolicy } from '@/test/support/policies';
import { checkExpression } from './check';
import { contextNames } from './context';
import { functionNames } from './environment';
import { celString, namesUsed } from './syntax';

function explain(expression, body, more = {}) {
  const rules = { check: { ruleType: 'req-acc', conditionSecurityProfile: 'standard', expression } };
  const policy = ordersPolicy({ limit: 5 }, { rules, key: '/orders@post', entry: { 'req-acc': ['check'] } });
  return policy.explainRequest({ method: 'POST', path: '/orders', body, ...more });
}

const body = parseJson(`{
  "one": 1, "half": 0.5, "id": 9007199254740993, "top": 18446744073709551615, "none": null, "word": "a",
  "mixed": [1, "a", 2.5, {"constructor": 1}], "constructor": "c", "__proto__": {"x": 1}, "empty": []
}`);

test.each([
  'b.one + 1 == 2 && b.one == 1 && b.one == 1.0 && b.one < 1.5 && b.one % 2 == 1 && int("-7") == -7',
  'b.half + 1 == 1.5 && 2 * b.half == 1 && b.half < 1 && b.one - 0.5 == b.half',
  'b.id == 9007199254740993 && b.id != 9007199254740992 && b.id - 1 == 9007199254740992',
  'b.id in [9007199254740993] && !(b.id in [9007199254740992]) && string(b.id) == "9007199254740993"',
  'b.top == 18446744073709551615u && b.top > b.id',
  '"a" in b.mixed && 2.5 in b.mixed && !("z" in b.mixed) && !(b.half in [1, 2]) && !("a" in b.empty)',
  'b.none == null && b.mixed != null && b != null && has(b.none) && !has(b.toString)',
  'b.constructor == "c" && b["__proto__"].x == 1 && b.mixed[3].constructor == 1',
  '"constructor" in {"constructor": 1} && {1: "a"}[b.one] == "a"',
  'has(b.mixed[3].constructor) && !has(b.mixed[3].other) && has(b["__proto__"].x) && has({"a": 1}.a)',
  'b.mixed.exists(headers, headers == "a") && size(headers) == 0',
  'type(b.word) == string && matches(b.word, "(?i)^A$") && b.mixed.filter(x, x == "a").join("-") == "a"',
  'limit == 5 && context.limit == 5 && context.requestMethod == "POST" && requestPath == "/orders"',
])('%s', (expression) => {
  expect(explain(expression.replaceAll(/\bb\b/g, 'requestBody'), body)).toMatchObject({ allowed: true });
  expect(explain(`cel.bind(b, requestBody, ${expression})`, body)).toMatchObject({ allowed: true });
});

test.each([
  ['!has(requestBody.absent.field)', { body }],
  ['!has(requestBody.admin)', { body: [{ admin: true }] }],
  ['!has(requestBody.admin)', { bodyText: '{"admin":true' }],
  ['int(queryParameters.size) <= 100', { query: { size: '' } }],
  ['!requestBody.word.matches(requestBody.one)', { body }],
])('%s denies what it cannot read', (expression, request) => {
  expect(explain(expression, undefined, request).trace.at(-1).result).toBe('error');
});

test('a body is read from its text, and its text from the body', () => {
  expect(explain('requestBody.a == 1', undefined, { bodyText: '{"a": 1}' }).allowed).toBe(true);
  expect(explain('requestBodyText == \'{"a":1}\'', { a: 1 }).allowed).toBe(true);
});

test('a reason quotes the rule and never the request', () => {
  const { reason, trace } = explain('permission[requestBody.token] == 1', { token: 'hunter2' });
  expect(reason).toBe('The rule "check" could not be evaluated: permission[requestBody.token] is missing.');
  expect(trace.at(-1).message).toContain('hunter2');
});

test('matches does not backtrack', () => {
  expect(explain('!requestBody.text.matches("^(a+)+$")', { text: `${'a'.repeat(5000)}!` }).allowed).toBe(true);
});

const many = { items: Array.from({ length: 2000 }, (_, index) => index), text: '1'.repeat(100_000) };

test.each([
  'l.all(a, l.all(b, l.all(c, true)))',
  'l.all(a, l.all(b, l.all(c, true))) || true',
  'l.exists(a, l.exists(b, a.missing))',
  'l.all(a, l == l)',
  '"a".matches(requestBody.text.substring(99000).split("").join("{999}"))',
  'duration(requestBody.text) > duration("1s")',
  'requestBody.text.lastIndexOf(requestBody.text.substring(50000) + "b") > 0',
  'l.all(a, timestamp(a).getHours("Europe/Paris") >= 0)',
  `size(["ab"]${'.map(s, s + s)'.repeat(40)}) > 0`,
  `[1]${'.map(x, [x, x])'.repeat(40)} == [1]${'.map(x, [x, x])'.repeat(40)}`,
  'requestBody.text.split("").join(requestBody.text) != ""',
  'l.all(a, !requestBody.text.matches("a{50}b"))',
])('runaway %# is stopped at the step limit', (expression) => {
  const { allowed, reason } = explain(expression.replaceAll(/\bl\b/g, 'requestBody.items'), many);
  expect([allowed, reason]).toEqual([false, expect.stringContaining('limit of 1,000,000 evaluation steps')]);
});

test('ordinary work on a long list is within the limit', () => {
  const items = Array.from({ length: 20_000 }, (_, id) => ({ id }));
  expect(explain('requestBody.items.all(x, x.id >= 0 && x.id < size(requestBody.items))', { items }).allowed).toBe(
    true,
  );
});

test.each([
  ['header.x == "1"', 'req-acc', 'header', 'Did you mean "headers"?'],
  ['true && role == "a"', 'req-acc', 'role', 'Did you mean "roles"?'],
  ['endpoint.startWith("/a")', 'req-acc', 'startWith', 'Did you mean "startsWith"?'],
  ['auditInfo.subject_claims.ClaimMap.role == "a"', 'req-acc', 'ClaimMap', 'Did you mean "ClaimsMap"?'],
  ['endpoint.matches("a")', 'req-acc', 'matches', 'standard'],
  ['context.endpoint == ""', 'res-fil', 'context', 'strict'],
  ['statusCode == 200', 'req-acc', 'statusCode', 'res-fil'],
  ['statusCode == 200', 'row', 'statusCode', 'res-fil'],
  ['endpoint = "a"', 'req-acc', '=', '"=="'],
  ['true and false', 'req-acc', 'and', '"&&"'],
  ['1 <', 'req-acc', '<', 'Finish'],
  ['true && 1 + "a" == 2', 'req-acc', '1 + "a"', 'convert'],
  ['size(roles)', 'req-acc', 'size(roles)', 'Compare'],
])('%s in %s is refused at %s', (text, use, underlined, advice) => {
  const problems = checkExpression(text, { use, profile: 'strict' });
  expect(problems.map(({ start, end }) => text.slice(start, end))).toEqual([underlined]);
  expect(problems[0].advice).toContain(advice);
});

test.each([
  [`"${'é'.repeat(9000)}" == ""`, 'limit of 16 kB'],
  [`${'('.repeat(200)}true${')'.repeat(200)}`, 'limit'],
  [`${'!'.repeat(16_000)}true`, 'limit'],
  [`endpoint.matches("${'a{1000}'.repeat(1000)}")`, 'limit on size'],
  ['endpoint.matches("(?=a)")', 'pattern is not valid'],
])('expression %# is refused', (text, message) => {
  expect(checkExpression(text, { use: 'req-acc', profile: 'standard' })[0].message).toContain(message);
});

test('a long chain of alternatives runs', () => {
  const expression = Array.from({ length: 600 }, (_, index) => `limit == ${604 - index}`).join(' || ');
  expect(explain(expression, {}).allowed).toBe(true);
});

test('any text is refused within its range, or runs without throwing', () => {
  const piece = fc.constantFrom(
    ...'()[]{}.,:?!-+"\\ 1',
    'roles',
    'x',
    '&&',
    '==',
    ' in ',
    'has(',
    '.all(x,',
    'true',
    'cel.bind(',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece, minLength: 1, maxLength: 8 }), (text) => {
      const problems = checkExpression(text, { use: 'req-acc', profile: 'strict' });
      for (const { start, end } of problems) expect(start >= 0 && start < end && end <= text.length).toBe(true);
      if (problems.length === 0) expect(explain(text, {}).code).toMatch(/^rule-/);
    }),
    { numRuns: 3000 },
  );
});

test('celString makes a literal of any text', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('${a}', '\\${', '"\n\\')), (text) => {
      expect(explain(`requestBody.text == ${celString(text)}`, { text }).allowed).toBe(true);
    }),
  );
});

test('namesUsed leaves out bound names and fields', () => {
  const { variables, functions } = namesUsed('row.tags.exists(row, row == headers.context) && type(col) == map');
  expect([[...variables], [...functions]]).toEqual([
    ['row', 'headers', 'col'],
    ['exists', 'type'],
  ]);
});

test('every function offered for completion exists', () => {
  expect(contextNames.filter(({ kind, name }) => kind !== 'variable' && !functionNames.has(name))).toEqual([]);
});
