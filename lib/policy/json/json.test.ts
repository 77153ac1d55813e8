import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bodyText } from '@/test/support/arbitraries';
import { canonicalNumber, compareNumberText, integerOf } from './decimal';
import { ExactNumber, numberFromText } from './exact-number';
import { JsonError, parseJson } from './parse';
import { columnPath, formatPointer, isPointer, parsePointer } from './pointer';
import { stringifyJson } from './stringify';

test.each(['9007199254740993', '-9223372036854775807', '0.500000000000000001', '1e400', '1e-400'])(
  '%s keeps its digits',
  (text) => {
    expect(numberFromText(text)).toEqual(new ExactNumber(text));
    expect(stringifyJson(parseJson(`{"n":[${text}]}`))).toBe(`{"n":[${text}]}`);
  },
);

test.each(['0', '1.10', '0.1', '1e3', '9007199254740992'])('%s is a plain number', (text) => {
  expect(numberFromText(text)).toBe(Number(text));
});

test('numbers are ordered by every digit', () => {
  const digits = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n });
  fc.assert(
    fc.property(digits, fc.bigInt({ min: -2n, max: 2n }), (a, step) => {
      const [x, y] = [`${a}e-3`, `${a + step}0.0e-4`];
      expect(compareNumberText(y, x)).toBe(Math.sign(Number(step)));
      expect(canonicalNumber(x) === canonicalNumber(y)).toBe(step === 0n);
      expect(integerOf(`${a}.00`, 40)).toBe(a);
    }),
  );
});

test('parseJson accepts and refuses what JSON.parse does, with the same value', () => {
  const edited = fc
    .tuple(
      fc.oneof(bodyText(), fc.json()),
      fc.nat(),
      fc.nat(2),
      fc.constantFrom('', ...'",:{}[]\\-+.e0u \n\u0001\ufeff'),
    )
    .map(
      ([text, at, length, insert]) =>
        text.slice(0, at % text.length) + insert + text.slice((at % text.length) + length),
    );
  const attempt = (parse, refusal) => {
    try {
      // Writing the value out turns -0 into 0 on both sides.
      return JSON.parse(JSON.stringify([parse()]));
    } catch (error) {
      if (!(error instanceof refusal)) throw error;
      return 'refused';
    }
  };
  fc.assert(
    fc.property(edited, (text) => {
      const ours = attempt(() => JSON.parse(stringifyJson(parseJson(text))), JsonError);
      expect(ours).toEqual(attempt(() => JSON.parse(text), SyntaxError));
    }),
    { numRuns: 2000 },
  );
});

test('stringifyJson writes what JSON.stringify does', () => {
  fc.assert(
    fc.property(fc.anything({ withDate: true }), fc.nat(2), (value, indent) => {
      expect(stringifyJson([value], indent)).toBe(JSON.stringify([value], null, indent));
    }),
  );
});

test('__proto__ is an ordinary key', () => {
  const value = parseJson('{"__proto__":{"admin":true}}');
  expect([Object.keys(value), value.admin]).toEqual([['__proto__'], undefined]);
});

test.each([
  ['{"a":1,}', 7, 'Expected a key in double quotes.'],
  ['[1 2]', 3, 'Expected a comma or "]".'],
  ['{"a":', 5, 'The text ends where a value was expected.'],
  ['{"a":{"a":1},"\\u0061":2}', 13, 'A key is repeated in one object.'],
  ['['.repeat(100_000), 128, 'Nesting is past the limit of 128 levels.'],
])('refusal %# names its place and cause', (text, offset, message) => {
  expect(() => parseJson(text, { repeatedKeys: 'refuse' })).toThrow(expect.objectContaining({ offset, message }));
});

test('128 levels are allowed, and a value that holds itself is refused', () => {
  const deep = '['.repeat(128) + ']'.repeat(128);
  expect(stringifyJson(parseJson(deep))).toBe(deep);
  const loop = [];
  loop.push(loop);
  expect(() => stringifyJson(loop)).toThrow('limit of 128 levels');
});

test('pointers escape ~ and /', () => {
  expect(formatPointer(['a/b', '~1', 0])).toBe('/a~1b/~01/0');
  expect(parsePointer('/a~1b/~01')).toEqual(['a/b', '~1']);
  expect(columnPath('a/b')).toEqual(['a/b']);
  expect(['/a~', 'a', '/a~0'].map(isPointer)).toEqual([false, false, true]);
});

test.each([1, 20_000])('keys that differ only outside ASCII stay apart, in %i lists', (copies) => {
  const rows = [
    { a: 1, é: 2, 名: '😀' },
    { a: 3, è: 4, 姓: '\ud83d' },
    { a: 5, '\u0080': 6 },
  ];
  const text = JSON.stringify(Array(copies).fill(rows));
  expect(JSON.stringify(parseJson(text))).toBe(text);
});

test.each(['[1', '[1,2', '{"a', '{"a":"b', '[{"a":1},{"a', '1e', '[\u0000]'])(
  '%j is not completed by a longer text that was read before',
  (text) => {
    for (const earlier of ['[1,2]', '{"a":"b"}', '[{"a":1},{"a":1}]', '1e5']) {
      parseJson(earlier);
      expect(() => parseJson(text)).toThrow(JsonError);
    }
  },
);
