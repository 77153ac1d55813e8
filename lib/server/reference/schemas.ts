import { z } from 'zod';
import type { Contract } from '@/lib/contracts/define';

export type Schema = z.core.JSONSchema.JSONSchema;

/** A field that may only be null is there to be refused. */
const isOffered = ([, field]: [string, Schema | boolean]) => typeof field === 'boolean' || field.type !== 'null';

/** As `toWire` does to a value: the top level, and the rows of a page. */
function onTheWire(schema: Schema, names: Readonly<Record<string, string>>): Schema {
  if (!schema.properties) return schema;
  const rowsOf = (list: Schema | boolean) =>
    typeof list === 'object' && typeof list.items === 'object' && !Array.isArray(list.items)
      ? { ...list, items: onTheWire(list.items, names) }
      : list;
  const fields = Object.entries(schema.properties)
    .filter(isOffered)
    .map(([name, field]) => [names[name] ?? name, name === 'items' ? rowsOf(field) : field]);
  const required = schema.required?.map((name) => names[name] ?? name);
  return { ...schema, properties: Object.fromEntries(fields), ...(required && { required }) };
}

/** An operation's input or output as JSON Schema. A part that the policy runtime checks, such as a question, is left open. */
export function schemaOf(contract: Contract, io: 'input' | 'output'): Schema {
  const { $schema, ...schema } = z.toJSONSchema(contract[io], {
    io,
    unrepresentable: 'any',
    override({ jsonSchema }) {
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // A later version may add fields to a result.
      if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    },
  });
  return onTheWire(schema, contract.wireNames ?? {});
}
