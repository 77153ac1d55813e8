import { parseJson } from '@/lib/policy/json/parse';
import { formatPointer } from '@/lib/policy/json/pointer';
import { scalarText } from '@/lib/policy/json/values';
import { resolveShape } from './resolve-shape';
import type { Column, Shape } from './types';

const MAX_DEPTH = 4;
const MAX_NESTED = 400;
const MAX_CHOICES = 500;

interface Branch {
  path: string[];
  shape: Shape;
  required: boolean;
  /** The property lists of the objects that it stands in. Meeting one again is a cycle. */
  within: unknown[];
  children: Branch[];
}

/** The name that a filter gives to the column at these keys. */
export const columnName = (path: readonly string[]) =>
  path.length === 1 && !path[0]?.startsWith('/') ? (path[0] ?? '') : formatPointer(path);

/** A pointer passes through arrays, so the columns of an array are those of its items. */
function throughArrays(shape: Shape, shapes: readonly Shape[]): Shape {
  let inner = shape;
  for (let depth = 0; inner.items && !inner.properties && depth < MAX_DEPTH; depth++)
    inner = resolveShape(inner.items, shapes);
  return inner;
}

function flatten({ path, shape, required, children }: Branch): Column[] {
  const allowed = shape.choices && shape.choices.length <= MAX_CHOICES ? shape.choices : [];
  const choices = allowed.flatMap((choice) => scalarText(parseJson(choice)) ?? []);
  const column = {
    name: columnName(path),
    ...(shape.type && { type: shape.type }),
    ...(shape.format && { format: shape.format }),
    required,
    ...(choices.length > 0 && { choices }),
  };
  return [column, ...children.flatMap(flatten)];
}

/** Every top-level column of a row, and nested ones, shallowest first, up to a bound. An object lists all its keys or none. */
function listColumns(row: Shape, shapes: readonly Shape[]): Column[] {
  const root: Branch = { path: [], shape: row, required: true, within: [], children: [] };
  const queue = [root];
  let room = MAX_NESTED + (row.properties?.length ?? 0);
  for (const parent of queue) {
    const { properties } = throughArrays(parent.shape, shapes);
    if (
      !properties ||
      properties.length > room ||
      parent.path.length >= MAX_DEPTH ||
      parent.within.includes(properties)
    )
      continue;
    room -= properties.length;
    const within = [...parent.within, properties];
    for (const { name, required, shape: reference } of properties) {
      const shape = resolveShape(reference, shapes);
      const always = parent.required && !parent.shape.items && !!required && !shape.nullable;
      const branch = { path: [...parent.path, name], shape, required: always, within, children: [] };
      parent.children.push(branch);
      queue.push(branch);
    }
  }
  return root.children.flatMap(flatten);
}

// Thousands of endpoints may return one shared schema, and shapes never change once they are read.
const listed = new WeakMap<object, { shapes: readonly Shape[]; columns: Column[] }>();

/** Callers with the same schema share the list, so it must not be changed. */
export function columnsOf(row: Shape, shapes: readonly Shape[]): Column[] {
  if (!row.properties) return [];
  const known = listed.get(row.properties);
  if (known?.shapes === shapes) return known.columns;
  const columns = listColumns(row, shapes);
  listed.set(row.properties, { shapes, columns });
  return columns;
}
