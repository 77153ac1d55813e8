import { expect, test } from 'vitest';
import { cellForm, cellOfForm } from '@/components/features/access-grid/cell-panel/cell-form';
import { notesFor } from '@/components/features/access-grid/cell-panel/notes';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { entryWith, modelOf, noMargin, north, role } from '@/test/support/grid';
import { bulkPlan } from './bulk-plan';
import { cellView } from './cell-view';
import { checkEntry } from './entry-check';
import { tallyOf } from './grid-model';
import { holderNamer } from './holder-words';

const teller = { ...north, columns: noMargin.columns };
const manager = role('manager');
const roleParents = [
  { name: 'manager', parents: ['teller'] },
  { name: 'director', parents: ['manager'] },
];

function gridWith(cells, { config, change = (entry) => entry } = {}) {
  const { rows, context } = modelOf([{ entry: change(entryWith(cells)) }], { roleParents, config });
  const [row] = rows;
  const notes = (cell) => {
    const after = editCell(row.entry, manager, cell, context);
    return notesFor({ row, holder: manager, after, changed: true, context, name: holderNamer([]) });
  };
  return { row, rows, context, notes, view: cellView(row, manager, context) };
}

test.each([
  [{ teller: fullAccess }, 'full', 'from teller'],
  [{ teller }, 'filtered', 'from teller'],
  [{ teller: { ...north, granted: false } }, 'narrows', 'rows from teller'],
  [{ teller, manager: north }, 'filtered', 'columns from teller'],
  [{ teller, manager: fullAccess }, 'full', undefined],
])('a cell shows what is enforced, and from whom (%#)', (cells, access, source) => {
  const { view } = gridWith(cells);
  expect([view.access, view.source]).toEqual([access, source]);
});

test('an inherited grant is counted, and a bulk edit lifts no inherited filter', () => {
  const { rows, context } = gridWith({ teller });
  expect(tallyOf(rows, manager, context).certain).toBe(1);
  expect(bulkPlan('grant', rows, manager, context).edits).toEqual([]);
  expect(bulkPlan('revoke', rows, manager, context)).toMatchObject({ edits: [], inherit: 1 });
  const narrowed = gridWith({ teller: { ...teller, granted: false } });
  expect(bulkPlan('grant', narrowed.rows, manager, context).edits).toMatchObject([{ cell: teller, was: noAccess }]);
});

test('Filtered starts from the inherited filters', () => {
  const { row, context } = gridWith({ teller });
  const form = cellForm(row.entry, manager, context);
  expect([cellOfForm(form), cellOfForm({ ...form, level: 'filtered' })]).toEqual([noAccess, teller]);
});

test.each([true, false])(
  'a grant with inherited rows is neither Full nor without rows (defaultInclude %s)',
  (defaultInclude) => {
    const change = (entry) => ({ ...entry, grants: { role: { form: 'text', names: ['teller', 'manager'] } } });
    const { row, context, view } = gridWith({ teller }, { change, config: { defaultInclude } });
    expect([view.access, view.flag, cellForm(row.entry, manager, context).level]).toEqual([
      'filtered',
      undefined,
      'filtered',
    ]);
    expect(checkEntry(row.entry, context)).toEqual([]);
  },
);

test('the panel warns of the limits that Full lifts, and of the heirs', () => {
  const warnings = gridWith({ teller })
    .notes(fullAccess)
    .filter(({ warns }) => warns);
  expect(warnings.map(({ text }) => text)).toEqual([
    'This replaces the rows that it would inherit from teller: only rows where region is "north".',
    'This replaces the columns that it would inherit from teller: every column but margin.',
    'Through inheritance, saving also changes the access of director.',
  ]);
});
