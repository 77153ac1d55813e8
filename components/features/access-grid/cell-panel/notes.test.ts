import { expect, test } from 'vitest';
import { holderNamer } from '@/components/features/access-grid/model/holder-words';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { contextWith, entryWith, modelOf, noMargin, north, role } from '@/test/support/grid';
import { notesFor } from './notes';

const attribute = (name) => ({ dimension: 'attribute', name });
const granting = (...holders) =>
  holders.reduce((entry, one) => editCell(entry, one, fullAccess, contextWith()), entryWith());
const admin = entryWith({ admin: fullAccess });

test.each([
  ['a lone filter surprises nobody', { entry: entryWith() }, { ...north, columns: noMargin.columns }, {}, []],
  ['nor does one more full grant', { entry: admin }, fullAccess, {}, []],
  ['a filter beside a grant', { entry: admin }, north, {}, [/also holds admin gets only the rows/]],
  [
    'a grant beside a filter',
    { entry: entryWith({ other: north }) },
    fullAccess,
    {},
    [/also holds other is still held/],
  ],
  ['a column list beside none', { entry: admin }, noMargin, {}, [/also holds/, /admin can still see every column/]],
  [
    'no column list beside one',
    { entry: entryWith({ other: noMargin }) },
    north,
    {},
    [/also holds/, /clerk sees every column/],
  ],
  ['a total', { entry: entryWith() }, north, { layout: { siblings: ['ok', 'total'] } }, [/were dropped: total$/]],
  ['a field that counts nothing', { entry: entryWith() }, north, { layout: { siblings: ['ok'] } }, []],
  [
    'rows in an envelope',
    { entry: { ...entryWith(), rowsAt: '/data' } },
    north,
    {},
    [/Only Lightkeeper.*where the rows/],
  ],
  ['an envelope with no filter', { entry: { ...entryWith(), rowsAt: '/data' } }, fullAccess, {}, []],
  [
    'nested columns',
    { entry: entryWith() },
    { ...north, rows: [{ ...north.rows[0], column: '/a/b' }], columns: { mode: 'remove', columns: ['/a/c'] } },
    {},
    [/Only Lightkeeper enforces a condition/, /Only Lightkeeper enforces a nested column/],
  ],
  ['a total with no row filter', { entry: entryWith() }, noMargin, { layout: { siblings: ['total'] } }, []],
  [
    'callers let in by a rule',
    { entry: { ...entryWith(), requestRules: ['staff'] } },
    north,
    {},
    [/“staff”/, /gets no rows/],
  ],
  [
    'a followed key',
    { entry: admin, listed: false, decidedBy: { by: 'key', value: '/@get' } },
    fullAccess,
    {},
    [/follows \/@get/],
  ],
  [
    'a follower',
    { entry: admin },
    fullAccess,
    { more: [{ entry: entryWith({}, '/orders/1@get'), decidedBy: { by: 'key', value: admin.key } }] },
    [/1 endpoint that follows/],
  ],
  ['idle grants', { entry: { ...admin, requestRules: [] } }, fullAccess, {}, [/wakes the idle grants of admin/]],
  [
    'idle filters',
    { entry: { ...entryWith({ other: north }), responseRules: [] } },
    north,
    {},
    [/idle filters of other/, /also holds/],
  ],
  [
    'a second attribute',
    { entry: granting(attribute('a^=^1')) },
    fullAccess,
    { holder: attribute('b^=^2') },
    [/a = 1 and attribute b = 2/],
  ],
  [
    'one attribute fewer',
    { entry: granting(attribute('a^=^1'), attribute('b^=^2')) },
    noAccess,
    { holder: attribute('b^=^2') },
    [/more callers get in/],
  ],
  [
    'all',
    { entry: granting({ dimension: 'group', name: 'east' }) },
    fullAccess,
    { config: { accessRuleLogic: 'all' } },
    [/must pass “Granted groups” and “Granted roles”/],
  ],
  [
    'an open default',
    { entry: { ...entryWith(), requestRules: [] } },
    fullAccess,
    { config: { defaultDeny: false } },
    [/only granted ones/],
  ],
])('%s', (_, endpoint, cell, { holder = role('clerk'), config, layout, more = [] }, expected) => {
  const { rows, context } = modelOf([endpoint, ...more], { config });
  const after = editCell(endpoint.entry, holder, cell, context);
  const notes = notesFor({ row: rows[0], holder, after, changed: true, layout, context, name: holderNamer([]) });
  expect(notes.map(({ text, fields = [] }) => [text, ...fields].join(' '))).toEqual(
    expected.map((words) => expect.stringMatching(words)),
  );
});
