import { expect, onTestFinished, test, vi } from 'vitest';
import { accessItems } from '@/lib/contracts/access/items';
import { lockUser } from '@/lib/contracts/accounts/users';
import { createTemporaryGrant } from '@/lib/contracts/grants/grants';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { getDraftHealth } from '@/lib/contracts/reach/health';
import { getEndpointCaller, getPermissionHolder, getReachChoice, getUserReach } from '@/lib/contracts/reach/review';
import { getUnusedGrant, removeUnusedGrant } from '@/lib/contracts/reach/unused';
import { checkRecord } from '@/lib/policy/distribution/record';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { keepDefaults, logRequests } from '@/test/support/decisions';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { configFile, grantedTo, north, ruleFile, spec } from '@/test/support/shop';

const world = withPortal();
const DAY = 86_400_000;
const orders = { ...ref, endpoint: '/orders@get' };

/** A lead inherits from a clerk, who sees northern orders without their amount. */
async function shop() {
  const tenant = await world.tenant();
  await tenant.load([spec()]);
  await tenant.createRoles('auditor');
  await tenant.call(accessItems.role.create, { name: 'clerk', permissions: ['tools.read', 'tools.delete'] });
  await tenant.call(accessItems.role.create, { name: 'lead', inherits: ['clerk'] });
  await tenant.setCell('/orders@get', role('clerk'), {
    granted: true,
    rows: north,
    columns: { mode: 'remove', columns: ['amount'] },
  });
  await tenant.setCell('/orders@get', role('auditor'), fullAccess);
  await tenant.call(publish, { message: 'First' });
  async function holding(name, terms = {}, kind = 'role') {
    const member = await tenant.member();
    await tenant.call(principals[kind].addMember, { name, userId: member.userId, ...terms });
    return member;
  }
  const who = async (input, contract = getEndpointCaller) =>
    Object.fromEntries(
      (await tenant.call(contract, input)).items.map(({ label, through }) => [label, through.join('; ')]),
    );
  return { ...tenant, holding, who };
}

test('who can call and who sees a column, in the draft, now and at a revision', async () => {
  const { holding, who, call, setCell, member } = await shop();
  const [lead, auditor, disabled] = [await holding('lead'), await holding('auditor'), await holding('auditor')];
  await holding('auditor', { endTs: new Date(Date.now() - DAY).toISOString() });
  await (await member('host-admin')).call(lockUser, disabled);
  const both = { [lead.email]: 'role lead, which inherits from clerk', [auditor.email]: 'role auditor' };
  expect(await who(orders)).toEqual(both);
  expect(await who({ ...orders, column: 'amount' })).toEqual({ [auditor.email]: 'role auditor' });
  expect(Object.keys(await who({ ...orders, of: 'holders' }))).toEqual(['auditor', 'clerk', 'lead']);
  expect((await call(getReachChoice, { columnsOf: orders })).columns).toEqual(['id', 'region', 'amount']);

  await setCell('/orders@get', role('clerk'), noAccess);
  expect([await who(orders), await who({ ...orders, at: 'draft' })]).toEqual([
    both,
    { [auditor.email]: 'role auditor' },
  ]);
  await call(publish, { message: 'Second' });
  expect([await who({ ...orders, at: 1 }), await who(orders)]).toEqual([both, { [auditor.email]: 'role auditor' }]);
  expect(await failure(call(getEndpointCaller, { ...orders, at: 9 }))).toMatchObject({ statusCode: 404 });
  expect(await failure(call(getEndpointCaller, { ...orders, endpoint: '/orders' }))).toMatchObject({ statusCode: 400 });
});

test('a person reaches endpoints and permissions through positions and temporary grants', async () => {
  const { holding, who, call, setCell, portal, hostId } = await shop();
  for (const name of ['head', 'desk']) await call(principals.position.create, { name });
  await portal.database.prisma.positionClosure.create({
    data: { hostId, ancestorName: 'head', descendantName: 'desk' },
  });
  await setCell('/orders/{id}@get', { dimension: 'position', name: 'desk' }, fullAccess);
  const { userId, email } = await holding('head', {}, 'position');
  const terms = { userId, reason: 'Cover', endTs: new Date(Date.now() + DAY).toISOString() };
  await call(createTemporaryGrant, { ...terms, kind: 'role', name: 'clerk' });

  const lent = expect.stringMatching(/^role clerk, by a temporary grant until .* UTC$/);
  expect((await call(getUserReach, { userId, at: 'draft', sorting: [{ id: 'target' }] })).items).toMatchObject([
    { target: '/orders@get', through: [lent], rows: 'where region is "north"', columns: 'every column but amount' },
    { target: '/orders/{id}@get', through: ['position desk, below head'] },
    { target: 'tools.delete', answer: 'yes', through: [lent] },
    { target: 'tools.read' },
  ]);
  expect(await who({ resourceType: 'tool', action: 'read' }, getPermissionHolder)).toEqual({ [email]: lent });
});

test('unused grants are told from used and doubtful ones, and go from the draft alone', async () => {
  const tenant = await shop();
  const { call, portal, hostId, who } = tenant;
  const unused = async (days) =>
    (await call(getUnusedGrant, { days })).items.map(({ label, target, doubt }) => [label, target, doubt]);
  expect(await call(getUnusedGrant)).toMatchObject({ total: 0, silent: ['shop 1', 'the resource policy'] });

  await logRequests(tenant, [{ claims: { role: 'auditor' }, at: Date.now() - 8 * DAY }, { claims: { role: 'lead' } }]);
  expect(await unused(7)).toEqual([['role auditor', '/orders@get', 'It was granted during the period.']]);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 8 * DAY, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  await logRequests(tenant, [{ claims: { role: 'lead' } }]);
  expect([await unused(7), await unused(20)]).toEqual([[['role auditor', '/orders@get', '']], []]);

  const { access } = await portal.published(hostId);
  const check = { subject: { id: 'a\0', roles: ['lead'] }, action: 'read', resource: { type: 'tool' } };
  const occasion = { at: Date.now(), revision: 1, settings: keepDefaults, access };
  portal.decisions.append(hostId, 'app', [
    checkRecord(check, { allowed: true, reason: '', matchingPolicies: [] }, occasion),
  ]);
  expect((await unused(7)).slice(1)).toEqual([
    ['role clerk', 'tools.delete', expect.stringContaining('goes back only to')],
  ]);

  const grantIds = (await call(getUnusedGrant, { days: 7 })).items.map(({ grantId }) => grantId);
  expect(await failure(call(removeUnusedGrant, { days: 20, grantIds }))).toMatchObject({ statusCode: 409 });
  expect(await call(removeUnusedGrant, { days: 7, grantIds })).toEqual({ removed: 2 });
  expect(await unused(7)).toEqual([]);
  const roles = async (at) => Object.keys(await who({ ...orders, of: 'holders', at }));
  expect([await roles('draft'), await roles('published')]).toEqual([
    ['clerk', 'lead'],
    ['auditor', 'clerk', 'lead'],
  ]);
  expect((await call(accessItems.role.read, { itemId: 'clerk' })).permissions).toEqual(['tools.read']);
});

test('the health of a draft has its findings and its endpoints with no policy', async () => {
  const { load, call } = await world.tenant();
  await load([
    spec(['/orders', '/orders/{id}', '/stock']),
    ruleFile({ '/orders@get': grantedTo('clerk') }),
    configFile({ defaultDeny: false }),
  ]);
  await load([spec(['/new'])], { apiVersion: '2' });
  const { findings, bare } = await call(getDraftHealth);
  expect(findings.items.map(({ code, endpoint }) => `${code} ${endpoint}`).sort()).toEqual([
    'opened-by-default /stock@get',
    'opened-by-other-key /orders/{id}@get',
  ]);
  expect(bare.items).toEqual([
    { ...ref, endpoint: '/stock@get', open: true },
    { ...ref, apiVersion: '2', endpoint: '/new@get', open: false },
  ]);
});

test('an endpoint whose last grant has gone has no policy, although its filters stay', async () => {
  const { call, setCell } = await shop();
  const bare = async () => (await call(getDraftHealth)).bare.items.filter(({ endpoint }) => endpoint === '/orders@get');
  await setCell('/orders@get', role('auditor'), noAccess);
  expect(await bare()).toEqual([]);
  await setCell('/orders@get', role('clerk'), { ...noAccess, rows: north });
  expect(await bare()).toEqual([{ ...orders, open: false }]);
});

test.each([
  ['any', ['/neither@get']],
  ['all', ['/neither@get', '/one@get']],
])('under %s, imported rules that check only empty lists are no policy', async (accessRuleLogic, expected) => {
  const { load, call } = await world.tenant();
  const checking = (kind) => ({
    ruleType: 'req-acc',
    actions: [{ actionClassName: `${kind}BasedAccessControlAction` }],
  });
  const granting = (permission) => ({ 'req-acc': ['by-role', 'by-group'], permission });
  const content = JSON.stringify({
    ruleBodies: { 'by-role': checking('Role'), 'by-group': checking('Group') },
    endpointRules: {
      '/both@get': granting({ roles: 'clerk', groups: 'north' }),
      '/neither@get': granting({ roles: [] }),
      '/one@get': granting({ groups: 'north' }),
    },
  });
  await load([{ name: 'rule.yml', content }, configFile({ accessRuleLogic })]);
  expect((await call(getDraftHealth)).bare.items.map(({ endpoint }) => endpoint).sort()).toEqual(expected);
});
