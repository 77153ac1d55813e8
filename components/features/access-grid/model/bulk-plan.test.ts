import { expect, test } from 'vitest';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { limits } from '@/lib/policy/limits';
import { entryWith, modelOf, north, role } from '@/test/support/grid';
import { bulkPlan, inBatches } from './bulk-plan';

function plan(action, entries, config) {
  const { rows, context } = modelOf(
    entries.map((entry) => ({ entry })),
    { config },
  );
  return bulkPlan(action, rows, role('clerk'), context);
}

test('a grant leaves filters alone', () => {
  const narrowed = entryWith({ clerk: { ...north, granted: false } }, '/c@get');
  expect(plan('grant', [entryWith({}, '/a@get'), entryWith({ clerk: north }, '/b@get'), narrowed])).toMatchObject({
    edits: [
      { endpointId: '/a@get', cell: fullAccess, was: noAccess },
      { endpointId: '/c@get', cell: north },
    ],
    unchanged: 1,
    keepFilters: 1,
    plain: 1,
  });
});

test('a grant counts where it wakes other grants or closes an open endpoint', () => {
  const idle = { ...entryWith({ other: fullAccess }), requestRules: [] };
  expect(plan('grant', [idle], { defaultDeny: false })).toMatchObject({ wake: 1, close: 1 });
});

test('a revoke keeps the filters of an endpoint that callers can still reach', () => {
  const open = { ...entryWith({ clerk: north }, '/b@get'), requestRules: ['standard-role-access', 'staff'] };
  expect(plan('revoke', [entryWith({ clerk: north }, '/a@get'), open, entryWith({}, '/c@get')])).toMatchObject({
    edits: [{ cell: noAccess }, { cell: { ...north, granted: false } }],
    loseFilters: 1,
    stayOpen: 1,
    unchanged: 1,
  });
});

test.each(['grant', 'revoke'])('a %s gives each endpoint one outcome', (action) => {
  const entries = [noAccess, fullAccess, north, { ...north, granted: false }]
    .map((clerk) => entryWith({ clerk }))
    .flatMap((entry) => [entry, { ...entry, requestRules: [...entry.requestRules, 'staff'] }]);
  const { plain, unchanged, keepFilters, loseFilters, inherit, stayOpen } = plan(action, entries);
  expect(plain + unchanged + keepFilters + loseFilters + inherit + stayOpen).toBe(entries.length);
});

test('a retired endpoint is left out', () => {
  const { rows, context } = modelOf([{ entry: entryWith(), retired: true }]);
  expect(bulkPlan('grant', rows, role('clerk'), context)).toMatchObject({ edits: [], retired: 1, unchanged: 0 });
});

test('batches keep every edit, in order, and each fits in a request', () => {
  const edits = Array.from({ length: 4500 }, (_, n) => (n < 300 ? 'é'.repeat(4000) : `${n}`));
  const batches = inBatches(edits);
  expect(batches.flat()).toEqual(edits);
  for (const batch of batches) {
    expect(batch.length).toBeLessThanOrEqual(2000);
    expect(Buffer.byteLength(JSON.stringify(batch))).toBeLessThan(limits.requestBytes);
  }
});
