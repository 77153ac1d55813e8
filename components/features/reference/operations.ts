import type { z } from 'zod';

export type Schema = z.core.JSONSchema.JSONSchema;
type Content = { content: { 'application/json': { schema: Schema } } };

/** The parts of the portal's OpenAPI description that the page shows. */
export interface Description {
  servers: [{ url: string }];
  paths: Record<
    string,
    {
      post: {
        summary: string;
        description: string;
        'x-logical-id': string;
        'x-kind': string;
        requestBody: Content;
        responses: { 200: Content };
      };
    }
  >;
}

export const operationsIn = ({ servers, paths }: Description) =>
  Object.entries(paths).map(([path, { post }]) => ({
    name: path.slice(1),
    url: servers[0].url + path,
    id: post['x-logical-id'],
    kind: post['x-kind'],
    summary: post.summary,
    needs: post.description,
    input: post.requestBody.content['application/json'].schema,
    output: post.responses[200].content['application/json'].schema,
  }));

export type Operation = ReturnType<typeof operationsIn>[number];

const asSchema = (value: Schema['items']): Schema => (typeof value === 'object' && !Array.isArray(value) ? value : {});
const choicesOf = (schema: Schema) => schema.anyOf ?? schema.oneOf;

function typeOf(schema: Schema): string {
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  const choices = choicesOf(schema);
  if (choices) return [...new Set(choices.map(typeOf))].join(' | ');
  if (schema.type === 'array') return `list of ${typeOf(asSchema(schema.items))}`;
  return schema.format ?? [schema.type ?? 'JSON'].flat().join(' | ');
}

export interface FieldRow {
  path: string;
  type: string;
  required: boolean;
  fallback?: string;
}

/** Every field, with those inside objects and lists after their parent: `items`, `items[].name`. */
export function fieldsOf(schema: Schema, parent = ''): FieldRow[] {
  if (schema.type === 'array') return fieldsOf(asSchema(schema.items), `${parent}[]`);
  const shaped = choicesOf(schema)?.find(({ type }) => type === 'object' || type === 'array');
  if (shaped) return fieldsOf(shaped, parent);
  return Object.entries(schema.properties ?? {}).flatMap(([name, value]) => {
    const [field, path] = [asSchema(value), parent ? `${parent}.${name}` : name];
    const required = schema.required?.includes(name) ?? false;
    return [{ path, type: typeOf(field), required, fallback: JSON.stringify(field.default) }, ...fieldsOf(field, path)];
  });
}

function blankOf(schema: Schema): unknown {
  const first = choicesOf(schema)?.[0];
  if (first) return blankOf(first);
  if (schema.type === 'string') return schema.const ?? schema.enum?.[0] ?? '';
  if (schema.type === 'array') return [blankOf(asSchema(schema.items))];
  if (schema.type === 'boolean') return true;
  if (schema.type === 'integer' || schema.type === 'number') return 1;
  return Object.fromEntries(
    (schema.required ?? []).map((name) => [name, blankOf(asSchema(schema.properties?.[name]))]),
  );
}

/** A call with the required fields, to fill in. */
export const curlFor = ({ url, input }: Operation) =>
  `curl ${url} \\\n  -H "Authorization: Bearer $TOKEN" \\\n  -d '${JSON.stringify(blankOf(input))}'`;
