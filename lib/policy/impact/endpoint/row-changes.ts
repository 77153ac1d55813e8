import type { Holder } from '@/lib/policy/document/types';
import { distinctHolders, holderId } from '@/lib/policy/draft/holders';
import { sameValue } from '@/lib/policy/formats/same-value';
import { type Direction, directions, towards } from '@/lib/policy/impact/line';
import { gainedRow, type Rows } from '@/lib/policy/impact/logic/rows';
import { firstFor, type KeptCallers, withPartners } from './callers';
import type { Comparison, Difference, Trial } from './difference';
import { conditionsOf, heldBy, rowsFor } from './meaning';
import { nameOf, rowsInWords, withOthers } from './wording';

/** A caller who holds `holder`, with a row that they gain in this direction because of that holder's entry or its lack. */
function gainFor(holder: Holder | undefined, direction: Direction, { was, now }: Comparison, kept: KeptCallers) {
  const [from, to] = towards(direction, was, now);
  const [own, next] = [from, to].map(({ rows }) => holder && rows.get(holderId(holder)));
  if (own ? !gainedRow(conditionsOf(own), next ? conditionsOf(next) : []) : from.otherRows !== 'none') return undefined;
  // Without an entry the holder gets no rows alone, but no longer cuts down those of another name.
  const partners = () => (own && !next && to.otherRows === 'none' ? to.rows.values() : []);
  return firstFor(
    withPartners(() => kept.holding(holder ? [holder] : []), partners),
    (trial): Trial | 'unknown' | undefined => {
      if (!own && heldBy(trial.caller, from.rows).length > 0) return undefined;
      const facts = gainedRow(own ? conditionsOf(own) : 'none', rowsFor(trial.caller, to));
      return typeof facts === 'object' ? { ...trial, facts } : facts;
    },
  );
}

/** `from priority below 50 to below 80`, leaving out the conditions that stay. */
function fromAndTo(before: Rows, after: Rows): string {
  const only = (rows: Rows, other: Rows) =>
    rows === 'none' || other === 'none' ? rows : rows.filter((a) => !other.some((b) => sameValue(a, b)));
  const [gone, added] = [only(before, after), only(after, before)];
  if (gone === 'none' || added === 'none' || gone.length !== 1 || added.length !== 1) {
    return `from ${rowsInWords(before)} to ${rowsInWords(after)}`;
  }
  const column = `${gone[0]?.column} `;
  const next = rowsInWords(added);
  const short =
    added[0]?.column === gone[0]?.column && !next.startsWith(`${column}is`) ? next.slice(column.length) : next;
  return `from ${rowsInWords(gone)} to ${short}${before.length > 1 ? ', other conditions aside' : ''}`;
}

/** What row entries and `defaultInclude` change for callers who are let in before and after. */
export function rowChanges(comparison: Comparison, kept: KeptCallers): Difference[] {
  const { was, now, label } = comparison;
  const edited = [...now.rows.values(), ...was.rows.values()].filter(
    (entry) => !sameValue(was.rows.get(holderId(entry)), now.rows.get(holderId(entry))),
  );
  const others = sameValue(was.otherRows, now.otherRows) ? [] : kept.subjects();
  const holders = distinctHolders([...edited, ...others.filter((holder) => holder !== undefined)]);

  return [...(others.includes(undefined) ? [undefined] : []), ...holders].flatMap((holder) => {
    const whose = `The rows of ${label} for ${holder ? nameOf(holder) : 'a caller with no row entry'}`;
    const line = (effect: Difference['effect'], trial: Trial): Difference => {
      const verb = { widens: 'widen', narrows: 'narrow', changes: 'change', none: 'stay' }[effect];
      const span = fromAndTo(rowsFor(trial.caller, was), rowsFor(trial.caller, now));
      const text = `${whose} ${verb} ${span}.${withOthers(trial.caller)}`;
      return {
        effect,
        text,
        ...(holder && { holder }),
        ...(trial.caller.length > 1 && { minor: true }),
        trials: [trial],
      };
    };
    const found = directions.map((direction) => gainFor(holder, direction, comparison, kept));
    const [gain, loss] = found;
    if (typeof gain === 'object' && typeof loss === 'object' && sameValue(gain.caller, loss.caller)) {
      const both = line('changes', gain);
      return [{ ...both, text: `${both.text} Some rows are gained and some lost.` }];
    }
    return directions.flatMap((effect, at): Difference[] => {
      const trial = found[at];
      if (trial !== 'unknown') return trial ? [line(effect, trial)] : [];
      const text = `${whose} may change: there may be ${effect === 'widens' ? 'more' : 'fewer'}.`;
      return [{ effect, text, doubt: text, ...(holder && { holder }), minor: true, trials: [] }];
    });
  });
}
