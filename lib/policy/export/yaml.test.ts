import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ExactNumber } from '@/lib/policy/json/exact-number';
import { writeYaml } from './yaml';

const versions = ['1.1', '1.2'];
const readAs = (version, text) => JSON.stringify(parse(text, { version, merge: true }));
const expectSameUnderBoth = (value) => {
  for (const version of versions) expect(readAs(version, writeYaml(value))).toBe(JSON.stringify(value));
};

const traps = [
  ...'no on Y n OFF null ~ 007 0o7 0x1F 1e3 e3 1_000 _ 1:30 .5 .inf 2027-01-14 = << __proto__ constructor'.split(' '),
  ...['', ' a', 'a ', 'a: b', 'a #b', '- a', 'a-', '? a', '@me', '!a', '*a', '&a', '%a', '|', '>', '---', '[a]', '{a}'],
  ...['it\'s "so"', 'a\\b', 'a\tb', 'a\r\nb', 'a\nb', 'a\n\n  b', 'a \nb', '\na', 'a\n', '# a\n---\nb'],
  ...['a\u0085b', 'a\u2028b', '\ufeffa', 'a\u0000', 'a\u007f', 'a\u00a0', '\u{e0001}', 'кассир', '出納 😀'],
  'k'.repeat(2000),
];

test.each(traps)('%j reads back as a key, a value and a list item', (text) => {
  expectSameUnderBoth(Object.fromEntries([[text, { value: text, list: [text, Object.fromEntries([[text, text]])] }]]));
});

test('any JSON reads back the same under YAML 1.1 and 1.2', () => {
  const json = fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), fc.jsonValue(), fc.constantFrom(...traps));
  fc.assert(fc.property(fc.dictionary(fc.string(), json), expectSameUnderBoth), { numRuns: 300 });
});

test('numbers keep every digit, and an exponent is written as YAML 1.1 needs it', () => {
  const numbers = [new ExactNumber('9007199254740993'), new ExactNumber('1E400'), 1e21, 1.5e-7];
  expect(writeYaml({ numbers })).toBe('numbers:\n  - 9007199254740993\n  - 1.0e+400\n  - 1.0e+21\n  - 1.5e-7\n');
});

test('the layout is plain blocks, with a blank line between entries', () => {
  const value = {
    ruleBodies: { a: { common: 'Y', expression: 'x\n&& y', actions: [{ name: 'Role', values: {} }] }, b: { is: [] } },
    endpointRules: { '/offers/{id}@get': { col: '["id"]', absent: undefined } },
  };
  expect(writeYaml(value)).toBe(`ruleBodies:
  a:
    common: "Y"
    expression: |-
      x
      && y
    actions:
      - name: Role
        values: {}

  b:
    is: []

endpointRules:
  /offers/{id}@get:
    col: '["id"]'
`);
});
