import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv';
import { expect, test } from 'vitest';
import { relaxSchema } from './output-schema';

const validator = new AjvJsonSchemaValidator();
const accepts = (schema, value) => validator.getValidator(schema)(value).valid;
const row = { type: 'object', required: ['id', 'amount'], properties: { id: { type: 'number' } } };
const rows = [
  { id: 1, amount: 5 },
  { id: 2, amount: 7 },
];
const listOf = (items, more = {}) => ({ type: 'object', properties: { items }, ...more });

/** Every value that taking members and items away can leave. */
function remains(value) {
  if (typeof value !== 'object') return [value];
  const subsets = Object.entries(value).reduce(
    (all, [key, member]) => all.flatMap((kept) => [kept, ...remains(member).map((left) => [...kept, [key, left]])]),
    [[]],
  );
  return subsets.map((kept) => (Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept)));
}

test.each(
  Object.entries({
    required: listOf({ items: row }, { required: ['items'], minProperties: 1 }),
    counts: listOf({ minItems: 2, uniqueItems: true, contains: { const: rows[1] } }),
    tuple: listOf({ items: rows.map(({ id }) => ({ properties: { id: { const: id } } })), additionalItems: false }),
    values: listOf({ items: { enum: rows }, const: rows }),
    reference: listOf({ items: { $ref: '#/$defs/row' } }, { $defs: { row } }),
    'reference to an unknown place': listOf({ items: { $ref: '#/components/row' } }, { components: { row } }),
    'reference to a moved place': listOf(
      { items: { $ref: '#/definitions/a/oneOf/0' } },
      { definitions: { a: { oneOf: [row] } } },
    ),
    'reference by id': listOf(
      { items: { $ref: 'urn:shop:row' } },
      { $id: 'urn:shop:list', definitions: { row: { $id: 'urn:shop:row', ...row } } },
    ),
    oneOf: listOf({ items: { oneOf: [row, { required: ['other'] }] } }),
    allOf: listOf({ items: { allOf: [row], anyOf: [row] } }),
    not: listOf({ items: { not: { maxProperties: 1 } } }),
    condition: listOf({ items: { if: { required: ['amount'] }, else: false } }),
    dependencies: listOf({ items: { dependencies: { id: ['amount'] } } }),
    maps: { additionalProperties: { items: row }, patternProperties: { '^i': { items: row } } },
  }),
)('%s: whatever a filter leaves is accepted', (_, schema) => {
  const before = structuredClone(schema);
  const left = remains({ items: rows });
  const refused = (by) => left.filter((value) => !accepts(by, value));
  expect(accepts(schema, { items: rows })).toBe(true);
  expect(refused(schema)).not.toEqual([]);
  expect(refused(relaxSchema(schema))).toEqual([]);
  expect(schema).toEqual(before);
});

test('types, descriptions, references and properties named like keywords are kept', () => {
  const schema = JSON.parse(`{
    "type": "object", "description": "A tree", "additionalProperties": false,
    "properties": { "required": { "enum": [1, 2] }, "__proto__": { "$ref": "#/$defs/a~1b" }, "not": { "$ref": "#" } },
    "$defs": { "a/b": { "type": "string", "minLength": 1 } }
  }`);
  expect(JSON.stringify(relaxSchema({ ...schema, required: ['not'] }))).toBe(JSON.stringify(schema));
});
