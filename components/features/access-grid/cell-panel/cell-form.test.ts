import { expect, test } from 'vitest';
import { documentOf } from '@/components/features/access-grid/model/entry-check';
import { cellOf, fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { contextWith, entryWith, noMargin, north, role } from '@/test/support/grid';
import { cellForm, cellOfForm } from './cell-form';
import { conditionOf, gapIn, withOperator } from './condition-form';
import { previewOf, questionFor } from './preview';
import { asFiltered, suggestedRowsAt } from './rows-at';

const clerk = role('clerk');
const typed = (operator, values, claim) => ({ id: 0, column: 'owner', operator, values, claim });

test.each([
  ['none', entryWith({ clerk: noAccess })],
  ['full', entryWith({ clerk: fullAccess })],
  ['filtered', entryWith({ clerk: noMargin })],
  ['filtered', entryWith({ clerk: { ...north, granted: false } })],
  ['filtered', entryWith({ clerk: { ...north, rows: [{ column: 'id', operator: 'in', value: '@ids' }] } })],
  ['filtered', entryWith({ other: north, clerk: { ...noMargin, rows: 'unset' } })],
  ['filtered', entryWith({ other: north, clerk: { ...noAccess, rows: 'all' } })],
])('a cell opens as %s, and is the same cell if nothing is changed', (level, entry) => {
  const form = cellForm(entry, clerk, contextWith());
  expect(form.level).toBe(level);
  expect(cellOfForm(form)).toEqual(cellOf(entry, clerk));
});

test.each([
  [typed('=', ['@sub']), '[{"owner":"@sub"}]'],
  [typed('!=', ['@sub']), '[{"owner":"ann"},{"owner":9007199254740992},{"owner":9007199254740993}]'],
  [typed('=', [], 'sub'), '[{"owner":"ann"}]'],
  [typed('=', ['9007199254740993']), '[{"owner":9007199254740993}]'],
  [typed('<', [' 9007199254740993 ']), '[{"owner":9007199254740992}]'],
])('the runtime reads %j as it was meant', (condition, kept) => {
  const entry = entryWith({ clerk: { ...fullAccess, rows: [conditionOf(condition)] } });
  const body = '[{"owner":"@sub"},{"owner":"ann"},{"owner":9007199254740992},{"owner":9007199254740993}]';
  const question = questionFor(entry.key, { role: 'clerk', sub: 'ann' }, body);
  expect(previewOf(documentOf(entry, contextWith()), question).filtered.bodyText).toBe(kept);
});

test('a filter with no grant is previewed on a caller who is let in', () => {
  const entry = entryWith({ clerk: { ...north, granted: false } });
  const question = questionFor(entry.key, { role: 'clerk' }, '[{"region":"north"},{"region":"south"}]');
  expect(previewOf(documentOf(entry, contextWith()), question)).toMatchObject({
    outcome: { allowed: false },
    filtered: { bodyText: '[{"region":"north"}]' },
  });
});

test.each([
  [typed('=', []), 'Give a value.'],
  [typed('>', ['@limit']), 'Give a number, or use a claim.'],
  [withOperator(typed('=', ['1']), 'range'), 'Give both ends of the range.'],
  [typed('in', [], ' '), 'Name the claim.'],
  [withOperator(typed('=', ['1']), 'in'), undefined],
])('%j lacks: %s', (condition, gap) => {
  expect(gapIn(condition)).toBe(gap);
});

test('rows in an envelope get rowsAt, unless that would disarm a filter on the envelope itself', () => {
  const layout = { kind: 'envelope', rowsAt: '/data', siblings: ['total'], columns: [{ name: 'margin' }], open: false };
  const hiding = (column) => entryWith({ clerk: { ...fullAccess, columns: { mode: 'remove', columns: [column] } } });
  expect(suggestedRowsAt(hiding('margin'), layout)).toBe('/data');
  expect(suggestedRowsAt({ ...hiding('margin'), rowsAt: '/rows' }, layout)).toBe('/rows');
  expect(suggestedRowsAt(hiding('/data/margin'), layout)).toBeUndefined();
  expect(suggestedRowsAt(hiding('total'), layout)).toBeUndefined();
  expect(asFiltered(layout, undefined).columns.map(({ name }) => name)).toEqual(['/data/margin', 'total']);
});
