import { parsePointer } from '@/lib/policy/json/pointer';
import { findEnvelope, isArrayShape, isObjectShape, mayBeRow } from './envelope';
import { resolveShape } from './resolve-shape';
import type { ResponseLayout, Shape } from './types';

export interface Rows {
  kind: ResponseLayout['kind'];
  /** The keys that lead from the response to its rows. */
  path: string[];
  /** The objects passed on the way, outermost first. */
  enclosing: Shape[];
  /** What stands at the end of the path: a list of rows, or one row. */
  holder: Shape;
}

const isUndescribed = (shape: Shape) => shape.open || (!shape.properties && mayBeRow(shape));

function rowsAlong(kind: Rows['kind'], root: Shape, path: string[], shapes: readonly Shape[]): Rows | undefined {
  const enclosing: Shape[] = [];
  let holder = root;
  for (const key of path) {
    const property = holder.properties?.find(({ name }) => name === key);
    if (!property && !isUndescribed(holder)) return undefined;
    enclosing.push(holder);
    holder = resolveShape(property?.shape, shapes);
  }
  return isArrayShape(holder) || mayBeRow(holder) ? { kind, path, enclosing, holder } : undefined;
}

/** Where a response keeps its rows. A `rowsAt` is followed unless the schema shows that nothing is there. */
export function findRows(shape: Shape | undefined, shapes: readonly Shape[], rowsAt?: string): Rows {
  const root = resolveShape(shape, shapes);
  const told = rowsAt ? rowsAlong('envelope', root, parsePointer(rowsAt), shapes) : undefined;
  if (told) return told;
  const whole = (kind: Rows['kind']) => ({ kind, path: [], enclosing: [], holder: root });
  if (isArrayShape(root)) return whole(mayBeRow(resolveShape(root.items, shapes)) ? 'array' : 'other');
  if (!isObjectShape(root)) return whole('other');
  if (rowsAt === '') return whole('object');

  // The runtime takes any `items` array for the rows, whatever stands beside it.
  const items = rowsAlong('items', root, ['items'], shapes);
  if (items && isArrayShape(items.holder)) return items;
  const path = findEnvelope(root, shapes);
  return (path && rowsAlong('envelope', root, path, shapes)) ?? whole('object');
}
