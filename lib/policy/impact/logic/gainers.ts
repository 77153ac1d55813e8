import type { Holder } from '@/lib/policy/document/types';
import { holderId } from '@/lib/policy/draft/holders';
import { groupBy } from '@/lib/policy/group-by';
import { type Opening, unproven } from './formula';
import { type Caller, type Clause, completions, meets, opensTo, type Way } from './ways';

/**
 * The smallest callers whom `to` lets in and `from` may not, the name to blame first. Any other such caller holds one
 * of these. Names that `from` cannot tell apart are tried once for all.
 */
export function* gainers(from: readonly Way[], to: readonly Way[]): Generator<Opening & { caller: Caller }> {
  const known = from.flatMap(({ clauses }) => clauses);
  for (const { clauses, atoms: holds } of to) {
    const rivals = from.map((way) => ({ way, open: unproven(way.atoms, holds) }));
    const kin = new Map<string, string[]>();
    const picked = new Map<Clause, string[]>();
    const kindOf = (holder: Holder) => [...known, ...clauses].map((clause) => Number(meets([holder], clause))).join('');
    for (const clause of clauses) {
      const { dimension } = clause;
      const kinds = [...groupBy(clause.names, (name) => kindOf({ dimension, name })).values()];
      for (const names of kinds) kin.set(holderId({ dimension, name: names[0] ?? '' }), names);
      picked.set(
        clause,
        kinds.flatMap((names) => names.slice(0, 1)),
      );
    }
    for (const caller of completions([], clauses, (clause) => picked.get(clause) ?? [])) {
      const fails = rivals.filter(({ way }) => opensTo(caller, way)).map(({ open }) => open);
      if (fails.some(({ length }) => length === 0)) continue;
      const blamed = caller.find((holder) => !known.some((clause) => meets([holder], clause))) ?? caller[0];
      const others = caller.filter((holder) => holder !== blamed);
      if (!blamed) yield { caller, holds, fails };
      else
        for (const name of kin.get(holderId(blamed)) ?? [])
          yield { caller: [{ ...blamed, name }, ...others], holds, fails };
    }
  }
}
