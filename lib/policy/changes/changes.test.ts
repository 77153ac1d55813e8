import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocument } from '@/lib/policy/document/read';
import { policyDocument } from '@/test/support/arbitraries';
import { byRole, grantedTo } from '@/test/support/shop';
import { describeChanges } from '.';

const filter = (name) => ({ ruleType: 'res-fil', actions: [{ actionClassName: `Response${name}FilterAction` }] });
const bodies = {
  byRole,
  anyone: { ruleType: 'req-acc', expression: 'true' },
  rows: filter('Row'),
  cols: filter('Column'),
};

const policy = (endpointRules, config = {}, ruleBodies = bodies) =>
  readDocument({ config, rules: { ruleBodies, endpointRules } }).document;
const orders = (entry) => policy({ '/orders@get': entry });
const clerk = (row, col = '!pin') =>
  orders({
    'req-acc': ['byRole'],
    'res-fil': ['rows', 'cols'],
    permission: { roles: 'clerk', row: { role: { clerk: row } }, col: { role: { clerk: col } } },
  });
const below = (colValue) => ({ colName: 'amount', operator: '<', colValue });
const open = { colName: 'open', colValue: true };

test.each([
  [
    'widens',
    'auditor gains access to every row and column.',
    orders(grantedTo('clerk')),
    orders(grantedTo('clerk auditor')),
  ],
  ['narrows', 'auditor loses access.', orders(grantedTo('clerk auditor')), orders(grantedTo('clerk'))],
  ['widens', 'clerk now gets every row. Before: rows where amount is below 5.', clerk([below(5)]), clerk('all')],
  ['narrows', expect.stringContaining('and open is true'), clerk([below(5)]), clerk([below(5), open])],
  ['changes', expect.stringContaining('Before: rows where amount is below 5'), clerk([below(5)]), clerk([open])],
  ['widens', 'clerk now sees only id and pin. Before: only id.', clerk('all', 'id'), clerk('all', 'id,pin')],
  ['widens', 'A request with no access rule is now allowed.', policy({}), policy({}, { defaultDeny: false })],
  ['widens', 'Requests under /adm now skip every check.', policy({}), policy({}, { skipPathPrefixes: ['/adm'] })],
  [
    'changes',
    expect.stringContaining('Rule byRole changes'),
    policy({}),
    policy({}, {}, { ...bodies, byRole: bodies.anyone }),
  ],
  [
    'widens',
    'It now runs anyone, which can let in a caller with no grant.',
    orders(grantedTo('clerk')),
    orders({ ...grantedTo('clerk'), 'req-acc': ['byRole', 'anyone'] }),
  ],
])('%s: %s', (effect, text, before, after) => {
  expect(describeChanges(before, after)).toMatchObject([{ effect, text }]);
});

test('removing a key says who then reaches it through its parent', () => {
  const parent = { '/orders@get': grantedTo('clerk') };
  expect(describeChanges(policy({ ...parent, '/orders/{id}@get': grantedTo('') }), policy(parent))).toMatchObject([
    { effect: 'widens', endpoint: '/orders/{id}@get', text: expect.stringContaining('clerk gains access') },
  ]);
});

test('a lost grant is not called narrowing where another rule lets everyone in', () => {
  const entry = (roles) => orders({ 'req-acc': ['byRole', 'anyone'], permission: { roles } });
  expect(describeChanges(entry('clerk'), entry(''))).toMatchObject([{ effect: 'changes' }]);
});

test('two policies have no changes exactly when they are the same', () => {
  fc.assert(
    fc.property(policyDocument(), policyDocument(), (a, b) => {
      expect(describeChanges(a, structuredClone(a))).toEqual([]);
      expect(describeChanges(a, b).length > 0).toBe(JSON.stringify(a) !== JSON.stringify(b));
    }),
  );
});

test.each([{ skipPathPrefixes: ['/health'] }, { enabled: false }])(
  'a new endpoint is not called denied under %o',
  (config) => {
    const added = policy({ '/health@get': grantedTo('') }, config);
    expect(describeChanges(policy({}, config), added)[0].text).not.toContain('denied');
    expect(describeChanges(policy({}, config), added)).toContainEqual(
      expect.objectContaining({ text: expect.stringContaining('open it to everybody') }),
    );
  },
);
