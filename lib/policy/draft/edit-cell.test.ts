import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { deniedEntry, standardRules } from '@/lib/policy/document/standard-rules';
import { north, orders } from '@/test/support/shop';
import { cellInForce, cellOf, fullAccess, noAccess } from './cell';
import { editCell } from './edit-cell';

const CLAIMS = 'auditInfo.subject_claims.ClaimsMap';
const custom = (ruleId, expression) => ({ ...standardRules.role, ruleId, expression, actions: [] });
const rules = [
  ...Object.values(standardRules),
  custom('anyone', 'true'),
  custom('listed-at-desk', `${CLAIMS}.role in permission.roles && has(${CLAIMS}.desk)`),
];
const contextWith = (config = {}) => ({
  config: { ...defaultConfig(), ...config },
  rules: new Map(rules.map((rule) => [rule.ruleId, rule])),
});

const role = (name) => ({ dimension: 'role', name });
const denied = deniedEntry('/orders@get');
const onlyId = { mode: 'keep', columns: ['id'] };

const edited = (entry, edits, context = contextWith()) =>
  edits.reduce((now, [holder, cell]) => editCell(now, holder, cell, context), entry);

function seenBy(claims, entry, { config } = contextWith()) {
  const question = { request: { method: 'GET', path: '/orders', claims }, response: { status: 200, body: orders } };
  const outcome = ask(compileDocument({ config, rules, endpoints: [entry] }), question, {});
  return outcome.allowed ? outcome.body : 'denied';
}

const holders = [role('a'), role('b'), role('c'), { dimension: 'group', name: 'a' }, { dimension: 'user', name: 'u' }];
const claimsOf = ({ dimension, name }) => ({ [{ role: 'role', group: 'grp', user: 'sub' }[dimension]]: name });
const cells = [
  [noAccess, 'denied'],
  [fullAccess, orders],
  [{ ...fullAccess, rows: north }, [orders[0]]],
  [{ ...fullAccess, columns: onlyId }, [{ id: 1 }, { id: 2 }]],
  [{ granted: true, rows: north, columns: { mode: 'remove', columns: ['region'] } }, [{ id: 1, amount: 5 }]],
];
const anyEdits = fc.array(fc.tuple(fc.constantFrom(...holders), fc.constantFrom(...cells)), { maxLength: 12 });

test('after any edits, each holder gets exactly what its cell was last set to', () => {
  fc.assert(
    fc.property(anyEdits, fc.boolean(), fc.boolean(), (edits, defaultDeny, defaultInclude) => {
      const context = contextWith({ defaultDeny, defaultInclude });
      const entry = edited(
        denied,
        edits.map(([holder, [cell]]) => [holder, cell]),
        context,
      );
      for (const holder of holders) {
        const [cell, body] = new Map(edits).get(holder) ?? cells[0];
        expect(cellOf(entry, holder)).toEqual(cell);
        expect(seenBy(claimsOf(holder), entry, context)).toEqual(body);
      }
    }),
  );
});

test('clearing every cell leaves the endpoint as it was imported', () => {
  fc.assert(
    fc.property(anyEdits, (edits) => {
      const set = edits.map(([holder, [cell]]) => [holder, cell]);
      expect(edited(denied, [...set, ...holders.map((holder) => [holder, noAccess])])).toEqual(denied);
    }),
  );
});

test('the row rule goes before a column rule that is already attached', () => {
  const entry = edited(denied, [
    [role('a'), { ...fullAccess, columns: onlyId }],
    [role('b'), { ...fullAccess, rows: north }],
  ]);
  expect(entry.responseRules).toEqual(['standard-row-filter', 'standard-column-filter']);
});

test('no standard rule is attached beside one that reads the grants and asks for more', () => {
  const guarded = { ...denied, requestRules: ['listed-at-desk'], grants: { role: { names: ['a'], form: 'list' } } };
  const entry = edited(guarded, [[role('b'), fullAccess]]);
  expect([seenBy({ role: 'a' }, entry), seenBy({ role: 'b' }, entry), seenBy({ role: 'b', desk: 1 }, entry)]).toEqual([
    'denied',
    'denied',
    orders,
  ]);
});

test('removing the last filter gives no rows to callers who get in without a grant', () => {
  const filtered = edited({ ...denied, requestRules: ['anyone'] }, [[role('a'), { ...fullAccess, rows: north }]]);
  for (const cell of [fullAccess, noAccess])
    expect(seenBy({ role: 'guest' }, edited(filtered, [[role('a'), cell]]))).toEqual([]);
});

test('when all rules must pass, revoking the last role lets nobody else in', () => {
  const context = contextWith({ accessRuleLogic: 'all' });
  const entry = edited(
    { ...denied, requestRules: ['anyone'] },
    [
      [role('a'), fullAccess],
      [role('a'), noAccess],
    ],
    context,
  );
  expect(seenBy({ role: 'guest' }, entry, context)).toBe('denied');
});

test.each([
  {
    what: 'a filter that no rule applies',
    change: { responseRules: [] },
    name: 'a',
    shown: { access: 'full', idle: true },
  },
  {
    what: 'a grant that no rule checks',
    change: { requestRules: [] },
    name: 'b',
    shown: { access: 'none', idle: true },
  },
  {
    what: 'a granted role with no row entry',
    change: { rows: [] },
    name: 'b',
    shown: { access: 'filtered', rows: 'none' },
  },
  { what: 'a filter with no grant', change: { grants: {} }, name: 'a', shown: { access: 'narrows', idle: false } },
])('a cell shows what is in force for $what', ({ change, name, shown }) => {
  const entry = edited(denied, [
    [role('a'), { ...fullAccess, rows: north }],
    [role('b'), fullAccess],
  ]);
  expect(cellInForce({ ...entry, ...change }, role(name), contextWith())).toMatchObject(shown);
});
