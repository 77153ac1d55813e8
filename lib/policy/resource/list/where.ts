import type { FilterValue, Untranslated, Where } from './types';

export const ALWAYS: Where = Object.freeze({ op: 'true' });
export const NEVER: Where = Object.freeze({ op: 'false' });

export const constant = (value: boolean): Where => (value ? ALWAYS : NEVER);

/** Joins tests, leaving out what cannot change the result. */
const joiner = (op: 'and' | 'or', idle: Where, settling: Where) => (parts: readonly Where[]) => {
  const of = parts.flatMap((part) => (part.op === op && 'of' in part ? part.of : part.op === idle.op ? [] : [part]));
  if (of.some((part) => part.op === settling.op)) return settling;
  return of.length > 1 ? { op, of } : (of[0] ?? idle);
};

export const allOf: (parts: readonly Where[]) => Where = joiner('and', ALWAYS, NEVER);
export const anyOf: (parts: readonly Where[]) => Where = joiner('or', NEVER, ALWAYS);

export const present = (property: string): Where => ({ op: 'present', property });
export const absent = (property: string): Where => ({ op: 'absent', property });

export function oneOf(property: string, values: FilterValue[], negated = false): Where {
  if (values.length > 0) return { op: 'in', property, values, negated };
  return negated ? present(property) : NEVER;
}

/** The property is one of these ids. */
export const among = (property: string, ids: string[]): Where =>
  ids.length > 0 ? { op: 'in', property, values: ids, negated: false, asText: true } : NEVER;

/** The exact opposite of `among`, so it holds where the property is absent. */
export const outside = (property: string, ids: string[]): Where =>
  ids.length > 0 ? anyOf([absent(property), { op: 'in', property, values: ids, negated: true, asText: true }]) : ALWAYS;

export type Leaf = Exclude<Where, { op: 'true' | 'false' | 'and' | 'or' }>;

/** Replaces each test, and simplifies what is left. */
export function mapLeaves(where: Where, change: (leaf: Leaf) => Where): Where {
  if ('of' in where) return (where.op === 'and' ? allOf : anyOf)(where.of.map((part) => mapLeaves(part, change)));
  return 'property' in where || where.op === 'untranslated' ? change(where) : where;
}

export function untranslatedIn(where: Where): Untranslated[] {
  const found = new Map<string, Untranslated>();
  mapLeaves(where, (leaf) => {
    if (leaf.op !== 'untranslated') return leaf;
    const { op: _, ...untranslated } = leaf;
    found.set(JSON.stringify(untranslated), untranslated);
    return leaf;
  });
  return [...found.values()];
}

/** Where a condition is true and where it is false. On the other rows it cannot be evaluated. */
export interface Split {
  yes: Where;
  no: Where;
}

export const splitOf = (value: unknown): Split => ({ yes: constant(value === true), no: constant(value === false) });

export const everySplit = (splits: readonly Split[]): Split => ({
  yes: allOf(splits.map(({ yes }) => yes)),
  no: anyOf(splits.map(({ no }) => no)),
});

export const flipped = ({ yes, no }: Split): Split => ({ yes: no, no: yes });
