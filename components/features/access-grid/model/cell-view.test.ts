import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { entryWith, modelOf, noMargin, north, role } from '@/test/support/grid';
import { cellView } from './cell-view';

function viewOf(endpoint, config) {
  const { rows, context } = modelOf([endpoint], { config });
  return cellView(rows[0], role('clerk'), context);
}

const filtered = entryWith({ clerk: north });
const denied = entryWith();

test.each([
  ['no grant', { entry: denied }, {}, 'none'],
  ['a grant beside a filtered role', { entry: entryWith({ other: north, clerk: fullAccess }) }, {}, 'full'],
  ['a row filter', { entry: filtered }, {}, 'filtered'],
  ['a filter with no grant', { entry: entryWith({ clerk: { ...north, granted: false } }) }, {}, 'narrows'],
  ['a skip prefix', { entry: denied, decidedBy: { by: 'skip-prefix', value: '/orders' } }, {}, 'open'],
  ['control switched off', { entry: filtered }, { enabled: false }, 'open', 'Idle'],
  ['no rule, denied by default', { entry: { ...denied, requestRules: [] } }, {}, 'none'],
  ['no rule, allowed by default', { entry: { ...denied, requestRules: [] } }, { defaultDeny: false }, 'open'],
  [
    'no entry, allowed by default',
    { entry: { ...denied, requestRules: [] }, listed: false, decidedBy: { by: 'default' } },
    { defaultDeny: false },
    'open',
  ],
  ['a rule that is always true', { entry: { ...denied, requestRules: ['staff', 'anyone'] } }, {}, 'open'],
  [
    'the same under all',
    { entry: { ...denied, requestRules: ['staff', 'anyone'] } },
    { accessRuleLogic: 'all' },
    'by-rule',
  ],
  ['a grant with no row entry', { entry: { ...filtered, rows: [] } }, {}, 'filtered', 'No rows'],
  ['a filter that no rule applies', { entry: { ...filtered, responseRules: [] } }, {}, 'full', 'Idle'],
])('%s', (_, endpoint, config, access, flag = undefined) => {
  const view = viewOf(endpoint, config);
  expect([view.access, view.flag?.label]).toEqual([access, flag]);
});

test('a cell says what its filters are', () => {
  expect(viewOf({ entry: entryWith({ clerk: { ...north, columns: noMargin.columns } }) })).toMatchObject({
    brief: 'rows, columns',
    summary: 'region is "north" · 1 column hidden',
    detail: 'region is "north"\nevery column but margin',
  });
});

test('the kept parts of an object count as one column', () => {
  const columns = { mode: 'keep', columns: ['id', '/buyer/name', '/buyer/city'] };
  expect(viewOf({ entry: entryWith({ clerk: { ...fullAccess, columns } }) }).summary).toBe('2 columns');
});

test('a cell never shows less access than the runtime gives', () => {
  const anyCell = fc.constantFrom(noAccess, fullAccess, north, noMargin, { ...north, granted: false });
  const bodyText = '[{"region":"south","margin":1}]';
  const request = { method: 'GET', path: '/orders', headers: { x: '1' }, claims: { role: 'clerk' } };
  const flag = fc.boolean();
  fc.assert(
    fc.property(
      fc.record({ clerk: anyCell, other: anyCell }),
      fc.subarray(['standard-role-access', 'standard-group-access', 'anyone', 'staff']),
      fc.record({
        enabled: flag,
        defaultDeny: flag,
        defaultInclude: flag,
        accessRuleLogic: fc.constantFrom('any', 'all'),
      }),
      flag,
      (cells, requestRules, config, detached) => {
        const entry = { ...entryWith(cells), requestRules, ...(detached && { responseRules: [] }) };
        const { rows, context } = modelOf([{ entry }], { config });
        const policy = compileDocument({
          config: context.config,
          rules: [...context.rules.values()],
          endpoints: [entry],
        });
        if (!policy.authorizeRequest(request).allowed) return;
        const whole = policy.filterResponse(request, { status: 200, bodyText }).bodyText === bodyText;
        const truthful = ['full', 'open', 'by-rule', ...(whole ? [] : ['filtered'])];
        expect(truthful).toContain(cellView(rows[0], role('clerk'), context).access);
      },
    ),
    { numRuns: 400 },
  );
});
