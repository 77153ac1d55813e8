import { describeColumns, describeCondition, describeHolder, inWords } from '@/lib/policy/document/describe';
import type { ColumnList, Holder } from '@/lib/policy/document/types';
import type { CellInForce } from '@/lib/policy/draft/cell';
import { sameJson } from '@/lib/policy/draft/same';
import type { Change } from '@/lib/policy/draft/types';

type Rows = CellInForce['rows'];
type Effect = Change['effect'];

const isEvery = (rows: Rows) => rows === 'all' || rows === 'unset';

function rowsInWords(rows: Rows): string {
  if (Array.isArray(rows)) return `rows where ${inWords(rows.map(describeCondition))}`;
  return { all: 'every row', unset: 'no row filter of its own', none: 'no rows' }[rows];
}

const columnsInWords = (list: ColumnList | null) => (list ? describeColumns(list) : 'every column');

const within = <T>(part: readonly T[], whole: readonly T[]) => part.every((a) => whole.some((b) => sameJson(a, b)));

/** Whether `a` is certain to keep no row that `b` drops. */
const rowsWithin = (a: Rows, b: Rows) =>
  a === 'none' || b === 'all' || (Array.isArray(a) && Array.isArray(b) && within(b, a));

function columnsWithin(a: ColumnList | null, b: ColumnList | null): boolean {
  if (!a || !b) return !b;
  if (a.mode !== b.mode) return false;
  return a.mode === 'keep' ? within(a.columns, b.columns) : within(b.columns, a.columns);
}

function effectOf<T>(before: T, after: T, isWithin: (a: T, b: T) => boolean): Effect {
  const [grows, shrinks] = [isWithin(before, after), isWithin(after, before)];
  if (grows === shrinks) return grows ? 'none' : 'changes';
  return grows ? 'widens' : 'narrows';
}

/** What changes for one holder on one endpoint. `grantsDecide` is false where a caller can get in without a grant. */
export function cellChanges(holder: Holder, before: CellInForce, after: CellInForce, grantsDecide: boolean): Change[] {
  const who = describeHolder(holder).replace(/^role /, '');
  if (before.granted !== after.granted) {
    // A caller needs every granted attribute, so one more may shut people out, and one fewer may let them in.
    const certain = (effect: Effect) => (holder.dimension === 'attribute' ? 'changes' : effect);
    if (!after.granted && !grantsDecide) {
      return [
        {
          effect: 'changes',
          text: `${who} loses its grant. Another rule may still let it in, with ${after.access === 'none' ? 'no filter of its own' : 'its filters'}.`,
        },
      ];
    }
    if (!after.granted) return [{ effect: certain('narrows'), text: `${who} loses access.` }];
    if (after.rows === 'none')
      return [{ effect: certain('widens'), text: `${who} may now call it, but gets no rows.` }];
    const limits = [!isEvery(after.rows) && rowsInWords(after.rows), after.columns && columnsInWords(after.columns)];
    const reach = limits.filter(Boolean).join(', with ') || 'every row and column';
    return [{ effect: certain('widens'), text: `${who} gains access to ${reach}.` }];
  }

  const changes: Change[] = [];
  if (!sameJson(before.rows, after.rows)) {
    const text = `${who} now gets ${rowsInWords(after.rows)}. Before: ${rowsInWords(before.rows)}.`;
    changes.push({ effect: effectOf(before.rows, after.rows, rowsWithin), text });
  }
  if (!sameJson(before.columns, after.columns)) {
    const text = `${who} now sees ${columnsInWords(after.columns)}. Before: ${columnsInWords(before.columns)}.`;
    changes.push({ effect: effectOf(before.columns, after.columns, columnsWithin), text });
  }
  return changes;
}
