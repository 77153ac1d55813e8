import { distinctHolders, holderId } from '@/lib/policy/draft/holders';
import { withFact } from '@/lib/policy/export/gateway/facts';
import { sameValue } from '@/lib/policy/formats/same-value';
import { directions, towards } from '@/lib/policy/impact/line';
import { gainedColumns, shows } from '@/lib/policy/impact/logic/columns';
import { keptRow } from '@/lib/policy/impact/logic/rows';
import { firstFor, type KeptCallers, withPartners } from './callers';
import type { Comparison, Difference } from './difference';
import { heldBy, rowsFor } from './meaning';
import { columnsInWords, nameOf, withOthers } from './wording';

const MOST_TRIED = 4;

/** What column entries change for callers who are let in before and after. */
export function columnChanges({ was, now, label, layout }: Comparison, kept: KeptCallers): Difference[] {
  const holders = distinctHolders([...now.columns.values(), ...was.columns.values()]);
  return holders.flatMap((holder) =>
    directions.flatMap((effect): Difference[] => {
      const [from, to] = towards(effect, was, now);
      const [own, next] = [from, to].map(({ columns }) => columns.get(holderId(holder)));
      if (!own || sameValue(own, next) || gainedColumns(own, [own], next ? [next] : []).length === 0) return [];
      // A caller who gets no rows sees no columns, until another name gives them some.
      const partners = () => (to.otherRows === 'none' ? to.rows.values() : []);
      const found = firstFor(
        withPartners(() => kept.holding([holder]), partners),
        (trial): Difference | undefined => {
          const { caller } = trial;
          const shown = heldBy(caller, to.columns);
          const paths = gainedColumns(own, heldBy(caller, from.columns), shown);
          const row = paths.length > 0 && keptRow(rowsFor(caller, to), rowsFor(caller, from));
          if (!row) return undefined;
          const names = columnsInWords(paths, layout(), (path) => !shows([own], path) && shows(shown, path));
          const verb = effect === 'widens' ? 'now also sees' : 'no longer sees';
          const filled = paths.slice(0, MOST_TRIED).map((path) => withFact(row, ['row', ...path], 'example'));
          return {
            ...{ effect, holder, text: `${nameOf(holder)} ${verb} ${names} in ${label}.${withOthers(caller)}` },
            ...(caller.length > 1 && { minor: true }),
            // The row comes first as it is, since it may hold the column already, with a value that a filter needs.
            trials: [row, ...filled].map((facts) => ({ ...trial, facts })),
          };
        },
      );
      if (found !== 'unknown') return found ? [found] : [];
      const text = `The columns of ${label} for ${nameOf(holder)} may change: there may be ${effect === 'widens' ? 'more' : 'fewer'}.`;
      return [{ effect, holder, text, doubt: text, minor: true, trials: [] }];
    }),
  );
}
