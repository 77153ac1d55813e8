import { useMemo, useState } from 'react';
import { checkEntry } from '@/components/features/access-grid/model/entry-check';
import type { GridContext, GridRow } from '@/components/features/access-grid/model/grid-model';
import { cell as cellSchema } from '@/lib/contracts/policy-schemas';
import { layoutOf } from '@/lib/policy/api/layout';
import type { Holder } from '@/lib/policy/document/types';
import { cellInForce, cellOf, sameCell } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { hasErrors } from '@/lib/policy/findings';
import { type CellForm, cellForm, cellOfForm } from './cell-form';
import { gapIn, isBlank } from './condition-form';
import { offeredTo } from './inheritance-notes';
import { sortProblems } from './problems';
import { asFiltered, suggestedRowsAt } from './rows-at';
import type { Sample } from './use-sample';

/** A cell's form, and what saving it would do to the endpoint's entry. */
export function useCellEdit({ entry }: GridRow, holder: Holder, context: GridContext, { shape, shapes }: Sample) {
  const [opened] = useState(() => ({ was: cellOf(entry, holder), form: cellForm(entry, holder, context) }));
  const [form, setForm] = useState(opened.form);
  const [chosenPlace, setPlace] = useState<{ text: string; whole: boolean }>();

  const cell = useMemo(() => cellOfForm(form), [form]);
  const filters = Array.isArray(cell.rows) || cell.columns !== null;
  const suggested = useMemo(() => suggestedRowsAt(entry, layoutOf(shape, shapes)), [entry, shape, shapes]);
  const place = chosenPlace ?? { text: suggested ?? '', whole: suggested === '' };
  const rowsAt = chosenPlace ? (place.whole ? '' : place.text.trim() || undefined) : suggested;
  const schema = useMemo(() => layoutOf(shape, shapes, rowsAt), [shape, shapes, rowsAt]);
  const layout = useMemo(() => asFiltered(schema, rowsAt), [schema, rowsAt]);
  const movesRows = form.level === 'filtered' && (filters || chosenPlace !== undefined) && rowsAt !== entry.rowsAt;

  const after = useMemo(() => {
    const edited = editCell(entry, holder, cell, context);
    return movesRows ? { ...edited, rowsAt } : edited;
  }, [entry, holder, cell, context, movesRows, rowsAt]);
  const inForce = useMemo(() => cellInForce(context.inherit(after).entry, holder, context), [after, holder, context]);
  const findings = useMemo(() => checkEntry(after, context, schema), [after, context, schema]);
  const issues = cellSchema.safeParse(cell).error?.issues ?? [];
  const unfinished = form.level === 'filtered' && form.conditions.some((one) => !isBlank(one) && gapIn(one));
  // Whoever chose Filtered must not end up granting everything.
  const lacksFilter = form.level === 'filtered' && !filters && !form.bareRows;
  const differs = form !== opened.form && (unfinished || !sameCell(cell, cellOfForm(opened.form)));
  const edited = differs || (movesRows && chosenPlace !== undefined);

  return {
    was: opened.was,
    form,
    change: (changes: Partial<CellForm>) => setForm((current) => ({ ...current, ...changes })),
    cell,
    after,
    /** What the holder would get, with what it inherits. */
    inForce,
    /** Its parents have something here to hand down. */
    hasOffer: offeredTo(entry, holder, context) !== undefined,
    layout,
    rowsAt: {
      ...place,
      set: (changes: Partial<typeof place>) => setPlace({ ...place, ...changes }),
      value: rowsAt,
      moves: movesRows,
    },
    problems: sortProblems(findings, issues, form, holder),
    /** The runtime would load the entry. */
    sound: !hasErrors(findings),
    lacksFilter: lacksFilter && !unfinished,
    valid: !unfinished && !lacksFilter && issues.length === 0 && !hasErrors(findings),
    /** The user has changed something. */
    edited,
    /** Saving would change the policy. It can with no edit, by putting an idle cell in force or by finding the rows. */
    changes: edited || movesRows || cellInForce(entry, holder, context).idle,
  };
}

export type CellEdit = ReturnType<typeof useCellEdit>;
