import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExactNumber } from '@/lib/policy/json/exact-number';
import { ordersPolicy, ordersRequest } from '@/test/support/policies';

const rule = (expression) => ({ ruleType: 'req-acc', expression });
const three = (accessRuleLogic) =>
  ordersPolicy(
    {},
    {
      config: { accessRuleLogic },
      rules: { never: rule('false'), always: rule('true') },
      entry: { 'req-acc': ['never', 'granted', 'always'] },
    },
  );
const results = ({ trace }) =>
  trace.filter(({ step }) => step === 'rule').map(({ result, message }) => [result, message]);

test('under any, the first rule to pass settles it', () => {
  const explained = three('any').explainRequest(ordersRequest());
  expect(explained).toMatchObject({ allowed: true, code: 'rule-passed', ruleId: 'granted', endpoint: '/orders@get' });
  expect(results(explained)).toEqual([
    ['failed', 'Its condition is false.'],
    ['passed', 'The caller holds clerk, which is granted.'],
    ['not-run', 'It did not run, because one passing rule is enough.'],
  ]);
});

test('under all, the first rule to fail settles it', () => {
  const explained = three('all').explainRequest(ordersRequest());
  expect(explained).toMatchObject({ allowed: false, code: 'rule-failed', ruleId: 'never' });
  expect(results(explained).map(([result]) => result)).toEqual(['failed', 'not-run', 'not-run']);
});

test("the trace names the caller's roles, and the reason does not", () => {
  const explained = ordersPolicy().explainRequest(ordersRequest({ role: 'guest' }));
  expect(explained.reason).toBe('The rule "granted" failed: the caller holds no granted role.');
  expect(results(explained)).toEqual([['failed', 'The caller holds guest, but only clerk and auditor are granted.']]);
});

test.each([
  [[{ city: 'New York' }], { att: 'city^=^New York~shift^=^day' }, true],
  ['city^=^New York', { attributes: { city: ['Oslo', 'New York'] } }, true],
  [{ level: 3 }, { att: [{ level: 3 }] }, true],
  ['vip', { att: { vip: true } }, true],
  ['vip', { att: { vip: false } }, false],
  ['York', { att: 'city^=^New York' }, false],
  [[], { att: 'city^=^Oslo' }, false],
])('attributes %j for claims %j: %s', (attributes, claims, allowed) => {
  const policy = ordersPolicy({ attributes }, { entry: { 'req-acc': ['attributes'] } });
  expect(policy.authorizeRequest(ordersRequest(claims)).allowed).toBe(allowed);
});

test.each([
  ['constructor', {}, false],
  ['__proto__', { role: '__proto__' }, true],
  ['clerk', Object.create({ role: 'clerk' }), false],
  ['clerk', { role: { clerk: true } }, false],
  ['clerk', { role: [null, 'clerk'] }, true],
  ['9007199254740993', { role: new ExactNumber('9007199254740993') }, true],
  ['9007199254740993', { role: 9007199254740992n }, false],
  ['a b c d e f g h i clerk', { role: 'clerk' }, true],
])('roles %s, case %#', (roles, claims, allowed) => {
  expect(ordersPolicy({ roles }).authorizeRequest(ordersRequest(claims)).allowed).toBe(allowed);
});

test('a mapping finds a claim that is named by a URL', () => {
  const policy = ordersPolicy({}, { config: { claimMappings: { roles: ['https://shop.test/roles'] } } });
  expect(policy.authorizeRequest(ordersRequest({ 'https://shop.test/roles': ['clerk'] })).allowed).toBe(true);
});

test('a text claim grants exactly when one of its words is granted', () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'ab ,\t'), minLength: 1, maxLength });
  fc.assert(
    fc.property(fc.array(text(3), { maxLength: 12 }), text(10), (roles, role) => {
      const expected = role.split(/[ ,\t]/).some((word) => roles.includes(word));
      expect(ordersPolicy({ roles }).authorizeRequest(ordersRequest({ role })).allowed).toBe(expected);
    }),
    { numRuns: 300 },
  );
});
