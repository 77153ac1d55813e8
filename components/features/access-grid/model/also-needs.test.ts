import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { fullAccess } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { holderClaims } from '@/lib/policy/draft/holder-claims';
import { contextWith, entryWith, modelOf, role } from '@/test/support/grid';
import { alsoNeeds } from './also-needs';
import { cellView } from './cell-view';
import { tallyOf } from './grid-model';

const clerk = role('clerk');
const east = { dimension: 'group', name: 'east' };
const [a, b] = ['a^=^1', 'b^=^2'].map((name) => ({ dimension: 'attribute', name }));
const granting = (holders, rules = []) =>
  holders.reduce((entry, one) => editCell(entry, one, fullAccess, contextWith()), {
    ...entryWith(),
    requestRules: rules,
  });

test.each([
  ['any', [clerk, east], [], undefined, 1, 0],
  ['all', [clerk, role('other')], ['anyone'], undefined, 1, 0],
  ['all', [clerk, east], [], 'Needs a group too', 0, 0],
  ['all', [east, clerk], [], 'Needs a role too', 0, 0],
  ['all', [clerk, east, a], [], 'Needs more', 0, 0],
  ['all', [clerk], ['staff'], 'Needs a rule too', 0, 1],
  ['any', [a], [], undefined, 1, 0],
  ['any', [a, b], [], 'Needs all attributes', 0, 0],
])('under %s, the first of %j beside %j is marked %s', (accessRuleLogic, holders, rules, label, certain, byRule) => {
  const { rows, context } = modelOf([{ entry: granting(holders, rules) }], { config: { accessRuleLogic } });
  expect(cellView(rows[0], holders[0], context).flag?.label).toBe(label);
  expect(tallyOf(rows, holders[0], context)).toEqual({ certain, byRule });
});

test('a grant needs more exactly when the runtime refuses a caller who holds nothing else', () => {
  const anyHolders = fc.shuffledSubarray([clerk, role('other'), east, a, b], { minLength: 1 });
  fc.assert(
    fc.property(
      anyHolders,
      fc.constantFrom('any', 'all'),
      fc.subarray(['anyone']),
      (holders, accessRuleLogic, more) => {
        const context = contextWith({ accessRuleLogic });
        const entry = granting(holders, more);
        const { config, rules } = context;
        const policy = compileDocument({ config, rules: [...rules.values()], endpoints: [entry] });
        const claims = holderClaims([holders[0]], config);
        const { allowed } = policy.authorizeRequest({ method: 'GET', path: '/orders', claims });
        expect(alsoNeeds(entry, holders[0], context).length === 0).toBe(allowed);
      },
    ),
  );
});
