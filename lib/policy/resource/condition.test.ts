import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy';
import { ExactNumber } from '@/lib/policy/json/exact-number';
import { checkArbitrary, NOON, policyArbitrary } from '@/test/support/access';
import { checkCondition } from './condition';
import { respell } from './spelling';
import { parseCondition } from './syntax';

function resultOf(condition, parts = {}, keys = {}) {
  const policies = [{ name: 'p', effect: 'allow', conditions: [condition], ...keys }];
  const check = { subject: {}, action: 'read', ...parts, resource: { type: 'doc', ...parts.resource } };
  return compilePolicy({ access: { policies } }, { now: () => NOON })
    .explainAccess(check)
    .trace.at(-1).result;
}

test.each([
  ['a AND b OR c', 'a && b || c'],
  ['NOT a IN b AND c', '!( a in b )&& c'],
  ['(a + 1) not in b or c', '!((a + 1)  in b )|| c'],
  ['f(NOT a, b) = NOT NOT c', 'f(!( a), b) == !( !( c))'],
  ['a <> b ? NOT c : d', 'a != b ? !( c ): d'],
  ['subject.has_tag(f("a)"))', '((f("a)")) in subject.tags)'],
  ['!subject.has_restriction("a")', '!(("a") in subject.restrictions)'],
  ['a.IN.not == ORDER', 'a.IN.not == ORDER'],
  ["NOT a // AND it's so", '!( a )'],
])('%s is %s', (written, cel) => expect(respell(written).cel).toBe(cel));

test.each(['"a AND b"', "'NOT x = 1'", '"\\" OR \\""', 'r"\\"', '"""a " IN\nb"""', '"subject.has_tag(1) // x"'])(
  'nothing is rewritten inside %s',
  (literal) => expect(respell(`${literal} IN a`).cel).toBe(`${literal} in a`),
);

test.each([
  ['NOT subject.a AND subjct.b', 'subjct', 'No variable is named "subjct".', 'Did you mean "subject"?'],
  ['subject.has_tags("a")', 'has_tags', 'No function is named "has_tags".', 'Did you mean "has_tag"?'],
  ['subject.a OR OR true', 'OR', '"OR" is not expected here.', expect.any(String)],
  ['subject.a\u00a0== 1', '\u00a0', 'There is a no-break or other unusual space here.', expect.any(String)],
  ['subject.a ==\u200b1', '\u200b', 'There is a no-break or other unusual space here.', expect.any(String)],
  ['subject.a IN', 'IN', 'The expression ends too soon.', 'Finish the last condition.'],
  ['action != "delete"', 'action', expect.stringContaining('cannot be compared'), 'Did you mean action.name?'],
  ['NOT action IN ["a"]', 'action', expect.stringContaining('cannot be compared'), 'Did you mean action.name?'],
  ['resource.owner = subject', 'subject', expect.stringContaining('cannot be compared'), 'Did you mean subject.id?'],
  ['1 + 2', '1 + 2', 'The expression gives int, not true or false.', 'Compare it with something.'],
])('%s is refused at %s', (text, underlined, message, advice) => {
  const [{ start, end, ...wording }] = checkCondition(text);
  expect({ underlined: text.slice(start, end), ...wording }).toEqual({ underlined, message, advice });
});

test.each(['"owner" IN resource', 'subject.may.exists(action, action == "read")', 'subject["id"] == "action"'])(
  '%s compares no whole variable',
  (text) => expect(checkCondition(text)).toEqual([]),
);

test('no text makes the check throw or point outside it', () => {
  const words = ['NOT', 'IN', 'AND', '(', ')', '"', "'", '\\', 'subject', '.', 'has_tag', ' ', ',', '[', ']', '1', '='];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...words) }), (text) => {
      for (const { start, end } of checkCondition(text)) expect(start <= end && end <= text.length).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test('the tree has one spelling, and each node is a whole expression', () => {
  expect(parseCondition('NOT subject.has_tag("a") AND (resource.a + 1) * 2 > -3 AND has(resource.b)')).toMatchObject({
    kind: 'and',
    operands: [
      { kind: 'not', operand: { operator: 'in', left: { value: 'a' }, right: { kind: 'read', fields: ['tags'] } } },
      { operator: '>', left: { kind: 'other', text: '(resource.a + 1) * 2' }, right: { value: -3 } },
      { kind: 'has', variable: 'resource', fields: ['b'] },
    ],
  });
});

test('a reason quotes a condition with its brackets whole', () => {
  const policies = [{ name: 'p', effect: 'deny', conditions: ['subject.has_tag("a")'] }];
  const check = { subject: { tags: 'a' }, action: 'read', resource: { type: 'doc' } };
  expect(compilePolicy({ access: { policies } }).checkAccess(check).reason).toContain(': ("a") in subject.tags met');
});

const big = (digits) => new ExactNumber(digits);

test.each([
  ['resource.owner == subject.email', { subject: { email: null }, resource: { owner: null } }, 'error'],
  ['has(resource.owner) OR "owner" IN resource', { resource: { owner: null } }, 'not-met'],
  ['resource.missing OR true', {}, 'met'],
  ['resource.missing AND false', {}, 'not-met'],
  ['NOT resource.missing', {}, 'error'],
  ['resource.level', { resource: { level: 1 } }, 'error'],
  ['resource.level > 1', { resource: { level: '2' } }, 'error'],
  ['resource.level > 1', { resource: { level: Number.NaN } }, 'error'],
  ['resource.level IN [2] AND 3 IN resource.all', { resource: { level: 2n, all: [3n] } }, 'met'],
  ['resource.n == 9007199254740993', { resource: { n: big('9007199254740993') } }, 'met'],
  ['resource.n == 9007199254740993', { resource: { n: 9007199254740992 } }, 'not-met'],
  ['size(subject.roles + subject.teams + subject.tags) == 0', {}, 'met'],
  ['subject.has_tag("a")', { subject: { tags: 'a' } }, 'error'],
  ['subject.has_tag("a")', { subject: { tags: new Set(['a']) } }, 'error'],
  ['resource.tags.exists(t, subject.has_tag(t))', { subject: { tags: ['b'] }, resource: { tags: ['a', 'b'] } }, 'met'],
  ['has(subject.constructor) OR has(context.__proto__)', { context: {} }, 'not-met'],
  ['has(resource.a.b)', {}, 'error'],
  ['action.name == "run" AND action.dry', { action: { name: 'run', dry: true } }, 'met'],
  ['resource.id.matches("^r[0-9]+$")', { resource: { id: 'r12' } }, 'met'],
  ['context.weekday == 3 AND context.minute == 0', { context: { weekday: 0 } }, 'met'],
  ['context.time < timestamp("2030-01-10T00:00:00Z") AND context.time > "2030-01-09T13:00+02:00"', {}, 'met'],
  ['timestamp(context.time).getFullYear() == 2030 AND string(context.time).startsWith("2030-01-09T12")', {}, 'met'],
  ['context.time - resource.at < duration("2h")', { resource: { at: new Date(NOON - 36e5) } }, 'met'],
  ['context.time < resource.until', { resource: { until: '2030-02-30' } }, 'error'],
])('%s on case %# is %s', (condition, parts, result) => expect(resultOf(condition, parts)).toBe(result));

const ranges = ['10.0.0.0/8', '192.168.1.128/25', '203.0.113.9', '2001:db8::/33', '::ffff:172.16.0.0/108'];

test.each([
  ...['10.255.0.1', '192.168.1.128', '203.0.113.9', '172.31.0.1'].map((ip) => [ip, 'met']),
  ...['::ffff:10.0.0.1', '::FFFF:cb00:7109', '2001:DB8:7fff::1', '2001:db8::1%eth0'].map((ip) => [ip, 'met']),
  ...['11.0.0.1', '192.168.1.127', '2001:db8:8000::1', '::10.0.0.1', '::', '::1', 'a00::'].map((ip) => [ip, 'not-met']),
  ...['010.0.0.1', '10.1', '10.0.0.256', '10.0.0.1:443', '10.0.0.0/8', '1::2::3', '', 7].map((ip) => [ip, 'error']),
])('the address %j is %s', (ip, result) => {
  const spellings = [
    'context.ip IN policy.nets',
    `context.ip in ${JSON.stringify(ranges)}`,
    'context.ip IN subject.nets',
  ];
  for (const condition of [...spellings, '[1].all(n, context.ip IN policy.nets)']) {
    expect(resultOf(condition, { context: { ip }, subject: { nets: ranges } }, { nets: ranges })).toBe(result);
  }
});

test('a condition means the same whether closures or CEL run it', () => {
  fc.assert(
    fc.property(policyArbitrary(), checkArbitrary, ({ conditions: [condition] }, check) => {
      expect(resultOf(`(${condition}) ? true : false`, check)).toBe(resultOf(condition, check));
    }),
    { numRuns: 400 },
  );
});
