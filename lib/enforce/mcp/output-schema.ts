import { parsePointer } from '@/lib/policy/json/pointer';
import { isRecord, own } from '@/lib/policy/json/values';
import { wordSet } from '@/lib/policy/text';

type Schema = Record<string, unknown>;

const dropped = wordSet(
  [
    // Taking a member or an item away can make each of these fail.
    'required minProperties dependentRequired dependencies discriminator unevaluatedProperties',
    'minItems uniqueItems contains minContains maxContains prefixItems additionalItems unevaluatedItems',
    'not if then else',
    // Clients cache a schema by its id, and only references by pointer are followed here.
    '$id $anchor $dynamicAnchor $dynamicRef $recursiveAnchor $recursiveRef',
  ].join(' '),
);
const holdsSchemas = wordSet('items additionalProperties allOf anyOf oneOf');
const namesSchemas = wordSet('properties patternProperties dependentSchemas $defs definitions');

const isContainer = (value: unknown) => Array.isArray(value) || isRecord(value);

function survives(schema: Schema, keyword: string, value: unknown): boolean {
  // A dropped row moves those after it, so no position has a schema of its own.
  if (keyword === 'items') return !Array.isArray(value) && !('prefixItems' in schema);
  if (keyword === 'const') return !isContainer(value);
  if (keyword === 'enum') return Array.isArray(value) && !value.some(isContainer);
  return !dropped.has(keyword);
}

function target(root: unknown, reference: unknown): unknown {
  if (typeof reference !== 'string' || !/^#(\/[^%]*)?$/.test(reference)) return undefined;
  let found = root;
  for (const key of parsePointer(reference.slice(1)) ?? []) {
    found = Array.isArray(found) ? found[Number(key)] : isRecord(found) ? own(found, key) : undefined;
  }
  return found;
}

/** A schema that accepts whatever `root` does, with any members and items taken away at any depth. */
export function relaxSchema(root: unknown): unknown {
  const originals = new Map<unknown, Schema>();

  function relax(schema: unknown, underOwnId: boolean): unknown {
    if (Array.isArray(schema)) return schema.map((each) => relax(each, underOwnId));
    if (!isRecord(schema)) return schema;
    const rebased = underOwnId || (schema !== root && '$id' in schema);
    const inner = (keyword: string, value: unknown) => {
      if (holdsSchemas.has(keyword)) return relax(value, rebased);
      if (!namesSchemas.has(keyword) || !isRecord(value)) return value;
      return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, relax(each, rebased)]));
    };
    const kept = Object.entries(schema).filter(([keyword, value]) => survives(schema, keyword, value));
    const { oneOf, ...relaxed } = Object.fromEntries(kept.map(([keyword, value]) => [keyword, inner(keyword, value)]));
    // With less to tell them apart, a value may fit several alternatives.
    if (oneOf) relaxed.anyOf ??= oneOf;
    if (rebased) delete relaxed.$ref;
    originals.set(relaxed, schema);
    return relaxed;
  }

  const result = relax(root, false);
  for (const [relaxed, { $ref }] of originals) {
    // A reference stays only if it still leads to the relaxed form of what it led to before.
    const leadsTo = originals.get(target(result, $ref));
    if (isRecord(relaxed) && (!leadsTo || leadsTo !== target(root, $ref))) delete relaxed.$ref;
  }
  return result;
}
