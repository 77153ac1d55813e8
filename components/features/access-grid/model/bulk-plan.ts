import type { Holder } from '@/lib/policy/document/types';
import { cellInForce, cellOf, noAccess } from '@/lib/policy/draft/cell';
import { editCell, withGrant } from '@/lib/policy/draft/edit-cell';
import type { Cell } from '@/lib/policy/draft/types';
import { limits } from '@/lib/policy/limits';
import type { GridContext, GridRow } from './grid-model';
import { inheritanceOf } from './inherited-words';
import { type Opening, openingOf } from './opening';
import { wokenBy } from './side-effects';

export type BulkAction = 'grant' | 'revoke';

const hasFilters = ({ rows, columns }: Cell) => Array.isArray(rows) || columns !== null;

/** Inherited filters are copied, because a grant of its own with none would lift them. */
function granting({ inherited: { entry } }: GridRow, holder: Holder, context: GridContext): Cell | undefined {
  if (cellInForce(entry, holder, context).granted) return undefined;
  return withGrant(cellOf(entry, holder), true);
}

function revoking({ entry, opening }: GridRow, holder: Holder): Cell | undefined {
  const cell = cellOf(entry, holder);
  if (!cell.granted) return undefined;
  // Where callers get in with no grant, dropping the filters would show them more.
  return opening ? withGrant(cell, false) : noAccess;
}

interface Step {
  /** Absent if the cell stays as it is. */
  cell?: Cell;
  was: Cell;
  inherits: boolean;
  opening?: Opening;
}

function outcomeOf(action: BulkAction, { cell, was, inherits, opening }: Step) {
  if (action === 'grant') return !cell ? 'unchanged' : hasFilters(cell) ? 'keepFilters' : 'plain';
  const losesFilters = cell && hasFilters(was) && !hasFilters(cell);
  if (opening && !losesFilters) return 'stayOpen';
  if (inherits) return 'inherit';
  if (losesFilters) return 'loseFilters';
  return cell ? 'plain' : 'unchanged';
}

/** The edits of a bulk grant or revoke, how many endpoints have each outcome, and how many edits have each side effect. */
export function bulkPlan(action: BulkAction, rows: readonly GridRow[], holder: Holder, context: GridContext) {
  const steps = rows
    .filter((row) => !row.retired)
    .map((row) => {
      const cell = action === 'grant' ? granting(row, holder, context) : revoking(row, holder);
      const after = cell ? editCell(row.entry, holder, cell, context) : row.entry;
      const opening = openingOf({ ...row, entry: after }, context);
      const woken = wokenBy(row.entry, after, context, holder);
      const inherits = !!inheritanceOf(context.inherit(after), holder)?.grant.length;
      return {
        row,
        cell,
        inherits,
        was: cellOf(row.entry, holder),
        opening,
        wakes: woken.grants.length + woken.filters.length,
      };
    });
  const count = (test: (step: (typeof steps)[number]) => unknown) => steps.filter(test).length;
  const having = (outcome: ReturnType<typeof outcomeOf>) => count((step) => outcomeOf(action, step) === outcome);
  const { dimension, name } = holder;
  return {
    edits: steps.flatMap(({ row: { endpointId }, cell, was }) =>
      cell ? [{ endpointId, holder: { dimension, name }, cell, was }] : [],
    ),
    // Each endpoint is in exactly one of these.
    plain: having('plain'),
    unchanged: having('unchanged'),
    keepFilters: having('keepFilters'),
    loseFilters: having('loseFilters'),
    inherit: having('inherit'),
    stayOpen: having('stayOpen'),
    retired: rows.length - steps.length,
    // One edit can have several of these.
    close: count(({ row, opening }) => row.opening && !opening),
    getOwnEntry: count(({ row, cell }) => cell && !row.listed),
    wake: count(({ wakes }) => wakes),
    followed: count(({ row, cell }) => cell && row.followers),
  };
}

export type BulkPlan = ReturnType<typeof bulkPlan>;

const MOST_EDITS = 2000;

/** Splits edits into requests that stay under the size limit, with room for the envelope. */
export function inBatches<Edit>(edits: readonly Edit[]): Edit[][] {
  const encoder = new TextEncoder();
  const batches: Edit[][] = [];
  let room = 0;
  for (const edit of edits) {
    const size = encoder.encode(JSON.stringify(edit)).length;
    const last = batches.at(-1);
    if (last && last.length < MOST_EDITS && size <= room) last.push(edit);
    else {
      batches.push([edit]);
      room = limits.requestBytes * 0.9;
    }
    room -= size;
  }
  return batches;
}
