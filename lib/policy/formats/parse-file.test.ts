import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { ExactNumber } from '@/lib/policy/json/exact-number';
import { limits } from '@/lib/policy/limits';
import { parseFile } from './parse-file';

const read = (content, name = 'file') => parseFile({ name, content });
const readValue = (content, name?) => {
  const { parsed, findings } = read(content, name);
  expect(findings).toEqual([]);
  return parsed.value;
};
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');

describe('values', () => {
  test.each([
    ['[no, on, ON, y, 2027-01-02, 1_000, .inf]', ['no', 'on', 'ON', 'y', '2027-01-02', '1_000', '.inf']],
    ['[007, +5, .5, 5., 0x1F, 0o17, True, ~, "7", !!str 7]', [7, 5, 0.5, 5, 31, 15, true, null, '7', '7']],
    ['{007: a, 1e3: b, true: c, null: d, 1.10: e}', { '007': 'a', '1e3': 'b', true: 'c', null: 'd', '1.10': 'e' }],
    ['\ufeff\ufeffa: |\r\n  x\r\n  y\r\n', { a: 'x\ny\n' }],
    ['a: 1\rb: 2\r', { a: 1, b: 2 }],
    ['%YAML 1.2\n---\na: 1\n...\n---\n# nothing more\n', { a: 1 }],
    ['# only a comment', null],
    ['/*@get: 1', { '/*@get': 1 }],
    ['a: {\n  "x": [1, # one\n    2]\n}\nb: |\n  [\n  ]\n', { a: { x: [1, 2] }, b: '[\n]\n' }],
    ['{"<<": {"a": 1}}', { '<<': { a: 1 } }],
    ['// note\n{"a": "// text", /* note */ "b": [1,], # note\n}', { a: '// text', b: [1] }],
  ])('%j', (content, expected) => {
    expect(readValue(content)).toEqual(expected);
  });

  test("a map's own keys win over merged ones, and an earlier source over a later", () => {
    const value = readValue('a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 0, <<: [*a, *b]}\nd: {<<: *a, x: 3}');
    expect([value.c, value.d]).toEqual([
      { x: 0, y: 1, z: 2 },
      { x: 3, y: 1 },
    ]);
  });

  test.each(['[9007199254740993, 0.12345678901234567890123]', '- 9007199254740993\n- 0.12345678901234567890123'])(
    'keeps every digit of %j',
    (content) => {
      const numbers = readValue(content);
      expect(numbers.map((number) => number instanceof ExactNumber && number.text)).toEqual([
        '9007199254740993',
        '0.12345678901234567890123',
      ]);
    },
  );

  test.each(['__proto__: {a: 1}', '{"__proto__": {"a": 1}}', '<<: {__proto__: {a: 1}}'])(
    '%j has a plain key',
    (content) => {
      const value = readValue(content);
      expect(Object.entries(value)).toEqual([['__proto__', { a: 1 }]]);
      expect(value.a).toBeUndefined();
    },
  );
});

describe('positions and typed text', () => {
  test.each([
    ['YAML', '\ufeffx: "]"\r\na:\r\n  b:\r\n    - 0\r\n    - 1.10\r\n', [3, 3], [5, 7]],
    ['JSON', '\ufeff{"x": ["]\\\\", {}],\r\n"a": {\r\n  "\\u0062": [\r\n 0,\r\n 1.10]}}', [3, 3], [5, 2]],
    ['a merged map', 'x: &x\n  b: [0, 1.10]\na:\n  <<: *x', [2, 3], [2, 10]],
  ])('in %s', (_, content, key, item) => {
    const { parsed } = read(content);
    const at = ([line, column]) => ({ file: 'file', line, column });
    expect(parsed.locate(['a', 'b'])).toEqual(at(key));
    expect(parsed.locate(['a', 'b', 1])).toEqual(at(item));
    expect(parsed.locate(['a', 'b', 'length', 'deeper'])).toEqual(at(key));
    expect(parsed.textAt(['a', 'b', 1])).toBe('1.10');
    expect(parsed.textAt(['a', 'b', 1, 'x'])).toBeUndefined();
    expect(parsed.textAt(['a'])).toBeUndefined();
  });
});

describe('refusals', () => {
  const bomb = `a0: &a0 [x, x]\n${times(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`)}`;
  const chain = `a0: &a0 [x]\n${times(200, (i) => `a${i + 1}: &a${i + 1} [*a${i}]\n`)}`;

  test.each([
    ['a: 1\nb: 2\na: 3', 'repeated-key', 3, 1, '"a"'],
    ['1: a\n"1": b', 'repeated-key', 2, 1, '"1"'],
    ['{"a": 1,\n "\\u0061": 2}', 'repeated-key', 2, 2, '"a"'],
    ['a: 1\n---\nb: 2', 'several-documents', 3, 1, 'second YAML document'],
    ['a: !secret', 'unknown-tag', 1, 4, 'starts with !'],
    ['a: ! secret', 'unknown-tag', 1, 4, 'starts with !'],
    ['a: !secret,pin', 'bad-yaml', 1, 15, 'starts with !'],
    ['a: !!set {secret}', 'unknown-tag', 1, 4, 'starts with !'],
    ['a: *secret', 'unknown-alias', 1, 4, 'No anchor'],
    ['a: &a [*a]', 'recursive-alias', 1, 8, 'recursive'],
    ['a: @secret', 'bad-yaml', 1, 4, 'cannot start with @'],
    ['a: >=\nb: 1', 'bad-yaml', 1, 5, 'starts with >'],
    ['a:\n\tb: 1', 'bad-yaml', 2, 1, 'tab'],
    ['a:\n\u00a0\u00a0b: 1', 'bad-character', 2, 1, 'no-break space'],
    ['a:\u00a0secret\nb: 1', 'bad-character', 1, 3, 'no-break'],
    ['{"a":\u00a01}', 'bad-character', 1, 6, 'no-break'],
    ['{"a": “secret”}', 'bad-json', 1, 7, 'kind of quote'],
    ['```yaml\na: 1\n```', 'bad-yaml', 1, 1, 'Markdown'],
    ['a: 1\n<<<<<<< HEAD\nb: 1\n=======', 'bad-yaml', 2, 1, 'merge conflict'],
    ['- a: {}\n\tb: 1', 'bad-yaml', 2, 1, 'tab'],
    ['a: 1\n\ufeffb: 1', 'bad-character', 2, 1, 'byte-order mark'],
    ['a: "secret\nb: 1', 'bad-yaml', 2, 1, 'still open'],
    ['a: {{ secret }}', 'bad-yaml', 1, 5, 'used as a key'],
    ['<<: secret', 'bad-yaml', 1, 1, 'merge key'],
    ['a: 1\nb: x\0', 'bad-character', 2, 5, 'NUL'],
    ['a: "\\0"', 'bad-character', 1, 1, 'NUL'],
    ['{"a": "\\ud800"}', 'bad-character', 1, 2, 'surrogate'],
    ['a: \ud800', 'bad-character', 1, 4, 'surrogate'],
    ['{"a": 1,\n "b": }', 'bad-json', 2, 7, ''],
    ['{"a": [1 2]}', 'bad-json', 1, 10, ''],
  ])('%j is %s', (content, code, line, column, cause) => {
    const { parsed, findings } = read(content);
    expect(parsed).toBeUndefined();
    expect(findings).toMatchObject([{ severity: 'error', code, file: 'file', line, column }]);
    expect(findings[0].message).toContain(cause);
    expect(JSON.stringify(findings)).not.toContain('secret');
  });

  test.each([
    ['an alias bomb', bomb, 'too-many-aliases', '20 MB'],
    ['nesting through aliases', chain, 'nesting-too-deep', '128'],
    ['deep JSON', '['.repeat(200_000), 'nesting-too-deep', '128'],
    ['deep brackets in YAML', `a: ${'['.repeat(200_000)}`, 'nesting-too-deep', '128'],
    ['deep blocks', '- '.repeat(200_000), 'nesting-too-deep', '128'],
    ['a large file', `a: ${'é'.repeat(limits.fileBytes / 2)}`, 'file-too-large', '20 MB'],
  ])('%s names its limit', (_, content, code, limit) => {
    expect(read(content).findings).toMatchObject([{ code, message: expect.stringContaining(limit) }]);
  });

  test.each([(levels) => `${'['.repeat(levels)}${']'.repeat(levels)}`, (levels) => `${'- '.repeat(levels)}x`])(
    'nesting is allowed up to the limit exactly',
    (nest) => {
      expect(read(nest(128)).findings).toEqual([]);
      expect(read(nest(129)).findings).toMatchObject([{ code: 'nesting-too-deep' }]);
    },
  );

  test('a replacement character is a warning', () => {
    expect(read('role: g\ufffdrant').findings).toMatchObject([{ severity: 'warning', line: 1, column: 8 }]);
  });
});

test('one anchor may be used thousands of times', () => {
  const content = `base: &b {req-acc: [granted], permission: {roles: clerk}}\n${times(30_000, (i) => `/r${i}@get: {<<: *b}\n`)}`;
  expect(readValue(content)['/r29999@get']).toEqual({ 'req-acc': ['granted'], permission: { roles: 'clerk' } });
});

describe('properties', () => {
  const storable = fc
    .jsonValue({ stringUnit: 'grapheme-ascii' })
    .filter((value) => !JSON.stringify(value).includes('"<<"'));
  const plain = (value) => JSON.stringify(value, (_, item) => (item instanceof ExactNumber ? Number(item.text) : item));

  test('JSON and YAML of one value read as that value', () => {
    fc.assert(
      fc.property(storable, (value) => {
        const yaml = stringify({ value });
        expect(plain(readValue(JSON.stringify({ value })))).toBe(plain({ value }));
        expect(plain(readValue(yaml))).toBe(plain(parse(yaml)));
      }),
    );
  });

  test('no text makes it throw, and every refusal has a place and advice', () => {
    const pieces = [
      ...'[]{},:#&*!|>\'"%@`\\?-\n\r\t ',
      ': ',
      '- ',
      '---\n',
      '<<: ',
      '&a ',
      '*a',
      'a',
      '1',
      '/*',
      '//',
      '\n  ',
    ];
    fc.assert(
      fc.property(
        fc.oneof(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }), fc.string({ unit: 'binary' })),
        (content) => {
          const { parsed, findings } = read(content);
          if (parsed) expect(parsed.locate(['a', 0]).line).toBeGreaterThan(0);
          else expect(findings).toMatchObject([{ line: expect.any(Number), advice: expect.stringMatching(/\S/) }]);
        },
      ),
      { numRuns: 5000 },
    );
  });
});

test.each(['{"pattern": "[\\u0000-\\ud800]"}', 'pattern: "[\\0-\\ud800]"'])(
  "a schema's pattern may name any character: %s",
  (content) => {
    expect(parseFile({ name: 'api', content })).toMatchObject({
      findings: [],
      parsed: { value: { pattern: '[\0-\ud800]' } },
    });
  },
);
