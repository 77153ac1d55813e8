import type { GridContext, GridRow } from '@/components/features/access-grid/model/grid-model';
import type { NameHolders } from '@/components/features/access-grid/model/holder-words';
import { openingOf, ruleNames } from '@/components/features/access-grid/model/opening';
import { wokenBy } from '@/components/features/access-grid/model/side-effects';
import { count } from '@/components/shared/words';
import type { ResponseLayout } from '@/lib/policy/api/types';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { checksGrants, runs } from '@/lib/policy/draft/attached';
import { type CellInForce, cellInForce } from '@/lib/policy/draft/cell';
import { grantedHolders, holdersOf, sameHolder } from '@/lib/policy/draft/holders';
import { columnPath } from '@/lib/policy/json/pointer';
import { inheritanceNotes } from './inheritance-notes';
import { mayCountRows } from './row-counts';

/** Something that an edit does which its author may not expect. */
export interface Note {
  /** The part of the panel that it belongs to. */
  about: 'access' | 'rows' | 'columns' | 'callers';
  warns?: boolean;
  text: string;
  /** Names from the response, set as code after the text. */
  fields?: string[];
}

interface Edit {
  row: GridRow;
  holder: Holder;
  /** The entry as saving would leave it. */
  after: EndpointEntry;
  changed: boolean;
  layout?: ResponseLayout;
  context: GridContext;
  name: NameHolders;
  /** The endpoint is one of the portal's own handlers. */
  ofPortal?: boolean;
}

type Maybe = Note | false | undefined;

const filters = ({ rows, columns }: CellInForce) => Array.isArray(rows) || columns !== null;
const warning = (text: string): Note => ({ about: 'access', warns: true, text });

function accessNotes({ row, holder, after, changed, context, name, ofPortal }: Edit, cell: CellInForce): Maybe[] {
  const opening = openingOf({ ...row, entry: after }, context);
  const woken = wokenBy(row.entry, after, context, holder);
  const attributes = grantedHolders(after).filter(({ dimension }) => dimension === 'attribute');
  const needsAll = context.config.accessRuleLogic === 'all' && after.requestRules.length > 1;
  const noneGranted = !grantedHolders(after).some(({ dimension }) => dimension === holder.dimension);
  const follows = row.decidedBy?.by === 'key' ? row.decidedBy.value : 'the default';
  return [
    opening &&
      warning(opening.kind === 'unguarded' ? `${opening.text} This cell has no effect meanwhile.` : opening.text),
    row.opening &&
      !opening &&
      changed &&
      warning('Today callers with no grant get in. After saving, only granted ones do.'),
    ofPortal &&
      cell.granted && {
        about: 'access',
        text: 'A grant reaches every record of this host, whoever owns it, on this handler alone.',
      },
    !ofPortal &&
      !row.listed &&
      row.decidedBy?.by !== 'skip-prefix' && {
        about: 'access',
        text: `This endpoint follows ${follows}. Saving a change gives it its own entry, and it stops following.`,
      },
    row.followers > 0 &&
      warning(
        `A change here also applies to ${count(row.followers, 'endpoint')} that ${row.followers === 1 ? 'follows' : 'follow'} this one.`,
      ),
    changed &&
      woken.grants.length > 0 &&
      warning(`Saving attaches a standard rule, which also wakes the idle grants of ${name(woken.grants)}.`),
    changed &&
      woken.filters.length > 0 &&
      warning(`Saving attaches a standard rule, which also wakes the idle filters of ${name(woken.filters)}.`),
    holder.dimension === 'attribute' &&
      cell.granted &&
      attributes.length > 1 &&
      warning(`A caller needs every granted attribute, not just one: ${name(attributes)}.`),
    holder.dimension === 'attribute' &&
      cellInForce(row.entry, holder, context).granted &&
      !cell.granted &&
      attributes.length > 0 &&
      warning(`Without this attribute more callers get in: they need only ${name(attributes)}.`),
    needsAll &&
      cell.granted &&
      warning(`A grant alone is not enough here. Every caller must pass ${ruleNames(after.requestRules, context)}.`),
    needsAll &&
      noneGranted &&
      checksGrants(after, holder.dimension, context) &&
      warning(`Every access rule must pass, so with no ${holder.dimension} granted nobody gets in.`),
  ];
}

function filterNotes({ row, holder, after, layout, context, name, ofPortal }: Edit, cell: CellInForce): Maybe[] {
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

function exportNotes({ after, layout, ofPortal }: Edit, cell: CellInForce): Maybe[] {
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

export function notesFor(edit: Edit): Note[] {
  const { row, holder, context } = edit;
  const after = context.inherit(edit.after).entry;
  const cell = cellInForce(after, holder, context);
  const unguarded = row.opening?.kind === 'unguarded';
  const enforced = unguarded
    ? []
    : [
        ...inheritanceNotes({ ...edit, before: row.entry }),
        ...exportNotes(edit, cell),
        ...filterNotes({ ...edit, after }, cell),
      ];
  return [...accessNotes(edit, cell), ...enforced].filter((note) => !!note);
}
