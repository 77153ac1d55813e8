import { resolveShape } from '@/lib/policy/api/resolve-shape';
import type { Shape } from '@/lib/policy/api/types';
import { parseJson } from '@/lib/policy/json/parse';
import { isRecord, own } from '@/lib/policy/json/values';
import { scalarFor } from './scalars';

const MAX_DEPTH = 4;
const MAX_KEYS = 500;
const NESTED_VALUES = 300;
const CHARACTERS_PER_VALUE = 100;

/** The examples that came down from an enclosing value, or else the shape's own. Each belongs to the row of its index. */
export function examplesFor(shape: Shape, inherited: unknown[]): unknown[] {
  return inherited.some((example) => example !== undefined)
    ? inherited
    : (shape.examples ?? []).map((text) => parseJson(text));
}

export const cellsOf = (examples: unknown[], key: string) =>
  examples.map((example) => (isRecord(example) ? own(example, key) : undefined));

/** The keys of an object: those of its schema, then any more that its examples show. */
export function membersOf(shape: Shape, examples: unknown[]): [string, Shape][] {
  const members = new Map(shape.properties?.slice(0, MAX_KEYS).map((property) => [property.name, property.shape]));
  for (const key of examples.filter(isRecord).flatMap(Object.keys)) if (!members.has(key)) members.set(key, {});
  return [...members];
}

/** Makes the value for the row at `index`. Nesting stops at a cycle, at a depth, and when the row has grown large. */
export function makeValue(
  root: Shape,
  shapes: readonly Shape[],
  label: string,
  index: number,
  given: unknown[],
  sharedAmong = 1,
): unknown {
  const enclosing: unknown[] = [];
  let room = NESTED_VALUES / sharedAmong;

  function make(reference: Shape | undefined, name: string, at: number, inherited: unknown[]): unknown {
    const shape = resolveShape(reference, shapes);
    const examples = examplesFor(shape, inherited);
    const example = examples[at];
    if (enclosing.length > 1) room -= 1 + (shape.examples?.join().length ?? 0) / CHARACTERS_PER_VALUE;
    if (example !== undefined && !isRecord(example)) return example;

    const isList = shape.type === 'array' || !!shape.items || examples.some(Array.isArray);
    if (!isList && shape.type !== 'object' && !shape.properties && !examples.some(isRecord)) {
      return scalarFor(shape, name, at, examples);
    }
    const inner = isList ? resolveShape(shape.items, shapes) : shape;
    if (enclosing.length >= MAX_DEPTH || room <= 0 || (inner.properties && enclosing.includes(inner.properties))) {
      return example ?? (isList ? [] : null);
    }
    // A category's `name` is "Category name 1", and an owner's is a person's.
    const labelOf = (key: string) => (key === 'name' && enclosing.length > 1 ? `${name} name` : key);
    enclosing.push(isList ? shape : shape.properties);
    const value = isList
      ? Array.from({ length: 2 - (at % 2) }, (_, item) => make(shape.items, name, at + item, examples.flat()))
      : Object.fromEntries(
          membersOf(shape, examples).map(([key, member]) => [
            key,
            make(member, labelOf(key), at, cellsOf(examples, key)),
          ]),
        );
    enclosing.pop();
    return value;
  }

  return make(root, label, index, given);
}
