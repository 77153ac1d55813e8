import { openingOf } from '@/components/features/access-grid/model/opening';
import { runs } from '@/lib/policy/draft/attached';
import { type CellInForce, cellInForce } from '@/lib/policy/draft/cell';
import { holdersOf, sameHolder } from '@/lib/policy/draft/holders';
import { columnPath } from '@/lib/policy/json/pointer';
import type { Edit, Maybe, Note } from './note';
import { mayCountRows } from './row-counts';

const filters = ({ rows, columns }: CellInForce) => Array.isArray(rows) || columns !== null;

export function filterNotes({ row, holder, after, layout, context, name, ofPortal }: Edit, cell: CellInForce): Maybe[] {
  const others = holdersOf(after)
    .filter((other) => !sameHolder(other, holder))
    .map((other) => ({ ...other, ...cellInForce(after, other, context) }));
  const present = others.filter(({ access }) => access !== 'none');
  const filtered = others.filter(filters);
  const seeingAll = others.filter(({ granted, columns }) => granted && !columns);
  const letsOthersIn = openingOf({ ...row, entry: after }, context) !== undefined;
  const counts = Array.isArray(cell.rows) && !ofPortal ? (layout?.siblings ?? []).filter(mayCountRows) : [];
  return [
    ofPortal &&
      filters(cell) && {
        about: 'callers',
        text: `This binds ${row.operationId} alone, so other handlers that return the same records need their own. It binds whoever holds ${name([holder])}, whatever their portal role, except admin.`,
      },
    filters(cell) &&
      present.length > 0 && {
        about: 'callers',
        text: `A caller who also holds ${name(present, 'or')} gets only the rows and columns that all their entries allow. Full access elsewhere does not lift these filters.`,
      },
    cell.granted &&
      cell.rows !== 'none' &&
      !filters(cell) &&
      filtered.length > 0 && {
        about: 'callers',
        text: `A caller who also holds ${name(filtered, 'or')} is still held to those filters, and gets only what all their entries allow.`,
      },
    Array.isArray(cell.rows) &&
      letsOthersIn &&
      !context.config.defaultInclude && {
        about: 'rows',
        text: 'Beside a row filter, a caller who gets in with no row entry gets no rows.',
      },
    counts.length > 0 && {
      about: 'rows',
      text: 'A count beside the rows is not corrected, so it can reveal that rows were dropped:',
      fields: counts,
    },
    cell.columns !== null &&
      seeingAll.length > 0 && {
        about: 'columns',
        text: `With no column list of their own, ${name(seeingAll)} can still see every column.`,
      },
    cell.granted &&
      cell.columns === null &&
      others.some(({ columns }) => columns) && {
        about: 'columns',
        text: `With no column list, ${name([holder])} sees every column, even those hidden from others.`,
      },
    cell.granted &&
      runs(after, 'cel-rows', context) && {
        about: 'rows',
        text: 'A rule attached to this endpoint also drops rows, for every caller.',
      },
  ];
}

export function exportNotes({ after, layout, ofPortal }: Edit, cell: CellInForce): Maybe[] {
  if (ofPortal || !filters(cell)) return [];
  const only = (about: Note['about'], what: string): Note => ({
    about,
    text: `Only Lightkeeper enforces ${what}. An export for a Light gateway will report it.`,
  });
  // A gateway takes an object for one row anyway, unless it has “items”.
  const movesRows = after.rowsAt === '' ? layout?.columns.some(({ name }) => name === 'items') : !!after.rowsAt;
  const isNested = (column: string) => columnPath(column).length > 1;
  return [
    movesRows && only('rows', 'where the rows are'),
    Array.isArray(cell.rows) &&
      cell.rows.some(({ column }) => isNested(column)) &&
      only('rows', 'a condition on a nested column'),
    cell.columns?.columns.some(isNested) && only('columns', 'a nested column'),
  ];
}
