import { expect, test } from 'vitest';
import { claim, convertRows, row } from '@/test/support/legacy-rules';

const matching = (conditionValue, regexFlags) =>
  convertRows(row(claim('card'), 'match', { conditionValue, regexFlags }));

test.each([
  ['L\\d{2}', '', ['L20'], ['L201', 'xL20', 'L20\n']],
  ['a|b', '', ['a', 'b'], ['ax', 'xb']],
  ['^a$|^b$', '', ['a', 'b'], ['ab']],
  ['^a$', 'm', ['a'], ['b\na', 'a\nb']],
  ['a.b', '', ['a-b'], ['a\nb', 'a\rb', 'a\u2028b', 'a\u0085b']],
  ['a.b', 's', ['a\nb', 'a\rb'], ['ab']],
  ['[.]\\.', '', ['..'], ['a.']],
  ['desk', 'i', ['DESK'], ['de\u017fk', 'des\u212a']],
  ['(?i)desk', '', ['Desk'], ['desks']],
  ['é', 'iu', ['É'], ['e']],
  ['a b # why\n c\\ d', 'x', ['abc d'], ['a b c d']],
  ['\\Qa.b|c', '', ['a.b|c'], ['a-b', 'c']],
  ['\\S\\s', '', ['a\v'], ['\v ']],
  ['\\u0041"\\d', '', ['A"1'], ['A1']],
  ['a\\$', '', ['a$'], ['a']],
])('the pattern %j with flags %j', (pattern, flags, matched, unmatched) => {
  const { allows, body } = matching(pattern, flags);
  expect(body.conditionSecurityProfile).toBe('standard');
  expect([...matched, ...unmatched].filter((card) => allows({ claims: { card } }))).toEqual(matched);
});

test.each([
  ['(?!admin).*', ''],
  ['(a)\\1', ''],
  ['a*+', ''],
  ['[a-z&&[^b]]', ''],
  ['[[:alpha:]]', ''],
  ['\\v', ''],
  ['a)|(b', ''],
  ['a\\', ''],
  ['a$\\n^b', 'm'],
  ['[^é]', 'i'],
  ['', ''],
])('the pattern %j with flags %j is refused', (pattern, flags) => {
  expect(matching(pattern, flags).errors).toMatchObject([
    { message: expect.stringMatching(/^Row 1 .*pattern/), path: ['rules', 'ruleBodies', 'check', 'conditions', 0] },
  ]);
});
