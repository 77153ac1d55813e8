import type { Shape } from '@/lib/policy/api/types';
import { limits } from '@/lib/policy/limits';
import { type Mode, unite } from './unite';

// Merging copies a base's properties into each heir, which a chain of heirs makes quadratic.
// So it draws on an allowance that grows with the schemas read.
const BASE_ALLOWANCE = 50_000;
const ALLOWANCE_PER_SCHEMA = 10;

interface ShapeTable {
  shapes: Shape[];
  /** Stores a shape once, and gives its index. */
  store(shape: Shape): number;
  /** Notes that `settle` must fold `members` into `shape`. */
  combine(shape: Shape, mode: Mode, members: Shape[]): Shape;
  /** Does the merging, once every schema is read. False if some of it was left undone. */
  settle(schemaCount: number): boolean;
}

const costOf = ({ properties = [], choices = [] }: Shape) =>
  [...properties.map(({ name }) => name), ...choices].reduce((cost, text) => cost + 1 + (text.length >> 6), 0);

const isEmpty = (shape: Shape) => Object.keys(shape).length === 0;

/** The shared shapes of one API. Merging waits for the end, since a member may be a schema not yet read. */
export function createShapeTable(): ShapeTable {
  const shapes: Shape[] = [];
  const indexes = new Map<Shape, number>();
  const waiting = new Map<Shape, { mode: Mode; members: Shape[] }>();
  const merging = new Set<Shape>();
  const joined = new Map<string, number>();
  let allowance = BASE_ALLOWANCE;
  let complete = true;

  function store(shape: Shape) {
    const index = indexes.get(shape) ?? shapes.push(shape) - 1;
    indexes.set(shape, index);
    return index;
  }

  function combine(shape: Shape, mode: Mode, members: Shape[]) {
    waiting.set(shape, { mode, members });
    return shape;
  }

  const isUnsettled = (shape: Shape) => waiting.has(shape) || merging.has(shape);
  const isSmall = (shape: Shape) =>
    !(shape.properties || shape.items || shape.choices || shape.examples || isUnsettled(shape));

  // A large part is referred to and not copied, which also keeps a recursive schema from containing itself.
  function join(mode: Mode, parts: Shape[]): Shape {
    const telling = parts.filter((part) => isUnsettled(part) || !isEmpty(part));
    const [first = {}] = telling;
    if (telling.length <= 1) return isSmall(first) ? first : { ref: store(first) };
    if (telling.every((part) => isSmall(part) && part.ref === undefined)) return unite(mode, telling, join);
    const refs = [
      ...new Set(telling.map((part) => (Object.keys(part).length === 1 ? part.ref : undefined) ?? store(part))),
    ];
    if (refs.length === 1) return { ref: refs[0] };
    const key = `${mode} ${refs}`;
    const ref =
      joined.get(key) ??
      store(
        combine(
          {},
          mode,
          refs.map((index) => ({ ref: index })),
        ),
      );
    joined.set(key, ref);
    return { ref };
  }

  function giveUp(): Shape {
    complete = false;
    return { open: true };
  }

  function resolved(shape: Shape, depth: number): Shape {
    if (depth > 2 * limits.nesting || --allowance < 0) return giveUp();
    merge(shape, depth);
    const { ref, ...beside } = shape;
    return ref === undefined ? shape : { ...resolved(shapes[ref] ?? {}, depth + 1), ...beside };
  }

  function fold(shape: Shape, mode: Mode, parts: Shape[], depth: number) {
    if (parts.length === 0) return;
    const members = parts.map((part) => resolved(part, depth + 1));
    for (const member of members) if (allowance >= 0) allowance -= costOf(member);
    const united = allowance < 0 ? giveUp() : unite(mode, mode === 'all' ? [...members, shape] : members, join);
    Object.assign(shape, united, shape.examples && { examples: shape.examples });
  }

  const isChoice = (shape: Shape) => waiting.get(shape)?.mode === 'any';

  // A base may list its subtypes, which lead back to it. They must find it complete but for that list.
  function merge(shape: Shape, depth: number) {
    const work = waiting.get(shape);
    if (!work) return;
    waiting.delete(shape);
    merging.add(shape);
    const { mode, members } = work;
    const [choices, others] = [members.filter(isChoice), members.filter((member) => !isChoice(member))];
    for (const parts of mode === 'all' ? [others, choices] : [members]) fold(shape, mode, parts, depth);
    merging.delete(shape);
  }

  return {
    shapes,
    store,
    combine,
    settle(schemaCount) {
      allowance += ALLOWANCE_PER_SCHEMA * schemaCount;
      for (const [shape, { members }] of waiting) if (members.some(isChoice)) merge(shape, 0);
      for (const shape of waiting.keys()) merge(shape, 0);
      return complete;
    },
  };
}
