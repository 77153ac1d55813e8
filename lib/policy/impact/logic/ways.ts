import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Holder } from '@/lib/policy/document/types';
import type { Atom } from './formula';

/** The caller must hold one of the names. */
export interface Clause {
  dimension: string;
  names: ReadonlySet<string>;
}

/** One way to be let in: every clause is met and every atom holds. Holding more never closes a way. */
export interface Way {
  clauses: Clause[];
  atoms: Atom[];
}

export type Caller = readonly Holder[];

export const everybody: Way[] = [{ clauses: [], atoms: [] }];

export const bothWays = (a: readonly Way[], b: readonly Way[]): Way[] =>
  a.flatMap((left) =>
    b.map((right) => ({ clauses: [...left.clauses, ...right.clauses], atoms: [...left.atoms, ...right.atoms] })),
  );

/** Whoever has `branch^=^east` also has `branch`. */
export const namesHeld = ({ dimension, name }: Holder) =>
  dimension === 'attribute' ? [...new Set([name, splitAttribute(name)[0]])] : [name];

export const meets = (caller: Caller, { dimension, names }: Clause) =>
  caller.some((holder) => holder.dimension === dimension && namesHeld(holder).some((name) => names.has(name)));

export const opensTo = (caller: Caller, { clauses }: Way) => clauses.every((clause) => meets(caller, clause));

/** The ways to add names to a caller until every clause is met, each name being one of `choices`. */
export function* completions(
  caller: Caller,
  clauses: readonly Clause[],
  choices: (clause: Clause) => Iterable<string>,
): Generator<Caller> {
  const unmet = clauses.find((clause) => !meets(caller, clause));
  if (!unmet) return yield caller;
  for (const name of choices(unmet)) {
    yield* completions([...caller, { dimension: unmet.dimension, name }], clauses, choices);
  }
}
