import { expect, test } from 'vitest';
import { resolveShape } from '@/lib/policy/api/resolve-shape';
import { integer, layoutFor, list, object, read, ref, responding, shapesOf, text } from '@/test/fixtures/api/read';

const shapeFor = (schema, schemas = {}, media = {}) => resolveShape(...shapesOf(schema, schemas, media));
const columnsOf = (schema, schemas = {}) =>
  layoutFor(schema, schemas).columns.map(({ name, type, required }) => `${name}${required ? '' : '?'}: ${type}`);

test.each([
  [
    { type: ['string', 'null'], format: 'date' },
    { type: 'string', format: 'date', nullable: true },
  ],
  [{ type: ['integer', 'number'] }, { type: 'number' }],
  [{ type: ['string', 'object'] }, {}],
  [
    { type: 'integer', nullable: true, minimum: 1, exclusiveMaximum: 9 },
    { type: 'integer', nullable: true, minimum: 1, maximum: 8 },
  ],
  [{ enum: ['a', null] }, { type: 'string', nullable: true, choices: ['"a"'] }],
  [{ oneOf: [{ const: 1 }, { const: 2 }, { type: 'null' }] }, { type: 'integer', nullable: true, choices: ['1', '2'] }],
  [{ anyOf: [{ enum: ['a'] }, text] }, { type: 'string' }],
  [{ additionalProperties: text }, { type: 'object', open: true }],
  [
    { type: 'string', example: 'a', examples: ['a', 'b'] },
    { type: 'string', examples: ['"a"', '"b"'] },
  ],
  [true, {}],
])('%j', (schema, shape) => expect(shapeFor(schema)).toEqual(shape));

test('a large number in an enum keeps its digits', () => {
  const { api } = read('tools: [{name: a, outputSchema: {enum: [9007199254740993]}}]');
  expect(resolveShape(api.operations[0].response, api.shapes)).toEqual({
    type: 'integer',
    choices: ['9007199254740993'],
  });
});

test('a shared schema is stored once', () => {
  const stored = JSON.stringify(
    shapesOf(object({ a: ref('Pet'), b: list(ref('Pet')) }), { Pet: object({ whiskers: integer }) }),
  );
  expect(stored.match(/whiskers/g)).toHaveLength(1);
});

test('allOf merges properties, what is required, and properties of the same name', () => {
  const Base = object({ id: integer, owner: object({ name: text }) });
  const schema = {
    allOf: [ref('Base'), { required: ['id'] }, object({ owner: object({ phone: text }) })],
    properties: { note: text },
  };
  expect(columnsOf(schema, { Base })).toEqual([
    'id: integer',
    'owner?: object',
    '/owner/name?: string',
    '/owner/phone?: string',
    'note?: string',
  ]);
});

test('oneOf unites its options, and requires only what all of them do', () => {
  const pet = (kind, own) => object({ kind: { const: kind }, [own]: integer }, { required: ['kind', own] });
  const schema = { oneOf: [pet('cat', 'lives'), pet('dog', 'tricks')] };
  expect(columnsOf(schema)).toEqual(['kind: string', 'lives?: integer', 'tricks?: integer']);
  expect(layoutFor(schema).columns[0].choices).toEqual(['cat', 'dog']);
});

test.each([
  ['Pet', ['id?: integer', 'lives?: integer', 'tricks?: integer']],
  ['Cat', ['id?: integer', 'lives?: integer']],
])('%s has the right columns where a base lists its subtypes', (name, columns) => {
  const schemas = {
    Pet: { allOf: [object({ id: integer })], oneOf: [ref('Cat'), ref('Dog')] },
    Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
    Dog: { allOf: [ref('Pet'), object({ tricks: integer })] },
  };
  expect(columnsOf(ref(name), schemas)).toEqual(columns);
});

test('keywords beside a $ref count, and $anchor and $id are local', () => {
  const schemas = {
    A: object({ a: text }, { $anchor: 'first' }),
    B: object({ b: text }, { $id: 'https://example.com/b' }),
  };
  const schema = { $ref: '#first', properties: { c: { $ref: 'https://example.com/b' } } };
  expect(columnsOf(schema, schemas)).toEqual(['a?: string', 'c?: object', '/c/b?: string']);
});

test('recursive schemas stay finite through merging', () => {
  const schemas = {
    A: object({ next: ref('A'), either: { oneOf: [ref('A'), ref('B')] } }),
    B: object({ next: ref('B'), b: text }),
  };
  expect(columnsOf({ allOf: [ref('A'), ref('B')] }, schemas)).toContain('b?: string');
});

test('a long example is cut to its first rows, and a huge one is left out', () => {
  const rows = Array.from({ length: 2000 }, (_, id) => ({ id }));
  expect(shapeFor(list({}), {}, { example: rows }).examples).toEqual([JSON.stringify(rows.slice(0, 5))]);
  expect(shapeFor(text, {}, { example: 'a'.repeat(9000) }).examples).toBeUndefined();
});

const family = (count, make) =>
  Object.fromEntries(
    Array.from({ length: count + 1 }, (_, n) => [
      `S${n}`,
      n < count ? make(ref(`S${n + 1}`), n) : object({ end: text }),
    ]),
  );

test.each([
  ['nested', (next) => object({ left: next, right: next }), []],
  ['doubling', (next) => ({ allOf: [next, next] }), ['schemas-too-complex']],
  ['inheriting', (next, n) => ({ allOf: [next, object({ [`p${n}`]: text })] }), ['schemas-too-complex']],
  [
    'crossing',
    (next, n) => ({ oneOf: [object({ a: next }), object({ a: ref(`S${n >> 1}`), b: next })] }),
    ['schemas-too-complex'],
  ],
])('3,000 %s schemas give shapes in proportion to the file', (_, make, codes) => {
  const description = responding(ref('S0'), family(3000, make));
  const { api, findings } = read(description);
  expect(findings.map(({ code }) => code)).toEqual(codes);
  expect(JSON.stringify(api.shapes).length).toBeLessThan(30 * JSON.stringify(description).length);
});
