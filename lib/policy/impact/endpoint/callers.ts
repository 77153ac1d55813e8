import type { Holder } from '@/lib/policy/document/types';
import { distinctHolders } from '@/lib/policy/draft/holders';
import { bothWays, type Caller, type Clause, completions, meets, opensTo } from '@/lib/policy/impact/logic/ways';
import type { Comparison, Trial } from './difference';

/** The callers whom both policies let in. Only for them does a filter's change matter. */
export function keptCallers({ was, now }: Comparison) {
  const ways = bothWays(now.ways.request, was.ways.request);
  const filterTests = [was, now].flatMap(({ rowTest, responseTest }) => [
    ...(rowTest[0] ?? []),
    ...(responseTest[0] ?? []),
  ]);
  const ordered = new Map<Clause, string[]>();
  // A name that both policies grant needs no other beside it, so it comes first.
  for (const { clauses } of ways) {
    for (const clause of clauses.filter((each) => !ordered.has(each))) {
      const { dimension } = clause;
      const met = (name: string) => clauses.filter((other) => meets([{ dimension, name }], other)).length;
      ordered.set(
        clause,
        [...clause.names].sort((a, b) => met(b) - met(a)),
      );
    }
  }

  /** The smallest such callers who hold `start`. */
  function* holding(start: Caller): Generator<Trial> {
    const enough = ways.filter((way) => opensTo(start, way));
    for (const way of enough.length > 0 ? enough.slice(0, 1) : ways) {
      for (const caller of completions(start, way.clauses, (clause) => ordered.get(clause) ?? [])) {
        yield { form: 'request', caller, holds: [...way.atoms, ...filterTests], fails: [] };
      }
    }
  }

  /** A name that each such caller holds, or `undefined` for one who needs none. */
  function subjects(): (Holder | undefined)[] {
    const firsts = [...new Set(ways.flatMap(({ clauses }) => clauses.slice(0, 1)))];
    const holders = firsts.flatMap(({ dimension, names }) => Array.from(names, (name) => ({ dimension, name })));
    return [...(ways.some(({ clauses }) => clauses.length === 0) ? [undefined] : []), ...distinctHolders(holders)];
  }

  return { exist: ways.length > 0, holding, subjects, filterTests };
}

export type KeptCallers = ReturnType<typeof keptCallers>;

/** The callers, and then each of them with one of `partners` too. */
export function* withPartners(callers: () => Iterable<Trial>, partners: () => Iterable<Holder>): Generator<Trial> {
  yield* callers();
  for (const trial of callers()) {
    for (const partner of partners()) yield { ...trial, caller: distinctHolders([...trial.caller, partner]) };
  }
}

const MOST_CALLERS = 100;

/** The first result that a caller gives. It is `unknown` if one could not be judged, or there were too many to try. */
export function firstFor<T>(trials: Iterable<Trial>, judge: (trial: Trial) => T | 'unknown' | undefined) {
  let tried = 0;
  let doubt: 'unknown' | undefined;
  for (const trial of trials) {
    if (++tried > MOST_CALLERS) return 'unknown';
    const found = judge(trial);
    if (found === 'unknown') doubt = 'unknown';
    else if (found !== undefined) return found;
  }
  return doubt;
}
