import { type References, referenceOf } from '@/lib/policy/api/references';
import { child, entriesOf, itemsOf, oneOrMany, type Place, type Source } from '@/lib/policy/api/source';
import type { Shape } from '@/lib/policy/api/types';
import { isRecord } from '@/lib/policy/json/values';
import { isNullSchema, ownKeywords } from './keywords';
import { createShapeTable } from './table';

export interface SchemaReader {
  /** The shape of a schema. It is complete only after `finish`. */
  read(place: Place, references: References): Shape;
  /** A reference to the shape, which is stored once. */
  share(shape: Shape): Shape;
  finish(): Shape[];
}

const isBare = (shape: Shape) => Object.keys(shape).every((key) => key === 'nullable' || key === 'examples');

export function createSchemaReader(source: Source): SchemaReader {
  const table = createShapeTable();
  const indexes = new Map<unknown, number>();
  // A queue in place of recursion: references can lead deeper than the stack goes.
  const unread: { place: Place; references: References; into: Shape }[] = [];
  let schemaCount = 0;

  function refer(site: Place, references: References): Shape {
    const place = references.chain(site)?.[1];
    if (!place) return {};
    let ref = indexes.get(place.value);
    if (ref === undefined) {
      const into = {};
      ref = table.store(into);
      indexes.set(place.value, ref);
      unread.push({ place, references, into });
    }
    return { ref };
  }

  function anyOf(options: Place[], references: References): Shape {
    const members = options.filter(({ value }) => !isNullSchema(value)).map((place) => read(place, references));
    const shape = members.length > 1 ? table.combine({}, 'any', members) : (members[0] ?? {});
    if (members.length < options.length) shape.nullable = true;
    return shape;
  }

  function propertiesOf(place: Place, references: References, isPart: boolean) {
    const required = new Set(itemsOf(child(place, 'required')).map(({ value }) => value));
    const properties = entriesOf(child(place, 'properties')).map(([name, schema]) => ({
      name,
      ...(required.delete(name) && { required: true }),
      shape: read(schema, references),
    }));
    // One part of an `allOf` may require what another part defines.
    for (const name of isPart ? required : []) {
      if (typeof name === 'string') properties.push({ name, required: true, shape: {} });
    }
    return properties;
  }

  function read(place: Place, references: References, into: Shape = {}, isPart = false): Shape {
    const schema = place.value;
    if (!isRecord(schema)) return into;
    schemaCount++;
    const shape = Object.assign(into, ownKeywords(schema));
    const members = itemsOf(child(place, 'allOf')).map((member) => read(member, references, {}, true));
    if (referenceOf(place) !== undefined) members.push(refer(place, references));
    for (const keyword of ['oneOf', 'anyOf']) {
      if (Array.isArray(schema[keyword])) members.push(anyOf(itemsOf(child(place, keyword)), references));
    }
    if (schema.properties || schema.required) {
      const properties = propertiesOf(place, references, isPart || members.length > 0);
      if (properties.length > 0) shape.properties = properties;
    }
    if (schema.items || schema.prefixItems) {
      shape.items = anyOf(oneOrMany(child(place, schema.items ? 'items' : 'prefixItems')), references);
    }
    const [first] = members;
    if (!first) return shape;
    if (members.length === 1 && first.ref !== undefined && isBare(shape))
      return Object.assign(shape, { ...first, ...shape });
    return table.combine(shape, 'all', members);
  }

  return {
    read: (place, references) => read(place, references),
    share: (shape) => (shape.ref !== undefined && !shape.examples ? shape : { ref: table.store(shape) }),
    finish() {
      for (const { place, references, into } of unread) read(place, references, into);
      if (!table.settle(schemaCount)) {
        source.report(source.root, {
          severity: 'warning',
          code: 'schemas-too-complex',
          message: 'The schemas build on each other too deeply to be merged in full, so some columns are not listed.',
          advice: 'Every endpoint was read. Type the name of a column that the picker does not offer.',
        });
      }
      return table.shapes;
    },
  };
}
