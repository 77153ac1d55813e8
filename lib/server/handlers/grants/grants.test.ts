import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { lockUser, updateUserHost } from '@/lib/contracts/accounts/users';
import { createApi, getApi } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { createClientToken } from '@/lib/contracts/fleet/tokens';
import {
  approveTemporaryGrant as approve,
  createTemporaryGrant as create,
  declineTemporaryGrant as decline,
  delegateTemporaryGrant as delegate,
  getTemporaryGrant as list,
  getTemporaryGrantOverview as overview,
  requestTemporaryGrant as request,
  revokeTemporaryGrant as revoke,
} from '@/lib/contracts/grants/grants';
import { exportPolicy, publish, simulate } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { requireApproval } from '@/lib/contracts/review/approval';
import { getUserById } from '@/lib/contracts/user';
import { connectPortal } from '@/lib/enforce/sources/connect-portal';
import { fullAccess } from '@/lib/policy/draft/cell';
import { createRouter } from '@/lib/server/http/router';
import { withRoutes } from '@/test/support/decision-api';
import { guarded, issuer, serveOnLoopback } from '@/test/support/gateway';
import { failure, ref, role } from '@/test/support/portal';
import { north, orders, spec } from '@/test/support/shop';
import { quiet, scratchFolder, soon, started } from '@/test/support/sources';

const { world, client } = withRoutes();

const MINUTE = 60_000;
const after = (minutes) => new Date(Date.now() + minutes * MINUTE).toISOString();
const terms = (more) => ({ kind: 'role', name: 'lead', reason: 'Cover', endTs: after(10), ...more });

/** Moves the clock alone, so that nothing but reading it can end a grant. */
const goTo = (moment) => vi.useFakeTimers({ toFake: ['Date'], now: new Date(moment) });
afterEach(() => vi.useRealTimers());

const tools = {
  roles: [
    { name: 'lead', permissions: ['tools.execute'] },
    { name: 'keeper', permissions: ['tools.delete'] },
  ],
  resources: ['axe', 'saw'].map((id) => ({ type: 'tool', id })),
};

/** A host where `lead` may run tools, with two ordinary members. */
async function workshop() {
  const tenant = await client(tools);
  const [ann, bob] = [await tenant.member(), await tenant.member()];
  const check = ({ email }, id = 'saw') => ({
    ...{ subject: { type: 'user', id: email }, action: { name: 'execute' }, resource: { type: 'tool', id } },
  });
  return {
    ...{ ...tenant, ann, bob, check },
    may: async (member, id) => (await tenant.ask('evaluation', check(member, id))).decision,
    give: ({ userId }, more) => tenant.call(create, terms({ userId, ...more })),
    join: ({ userId }, more) => tenant.call(principals.role.addMember, { name: 'lead', userId, ...more }),
    leave: ({ userId }) => tenant.call(principals.role.removeMember, { name: 'lead', userId }),
    states: async (input) => (await tenant.call(list, input)).items.map(({ state }) => state),
  };
}

describe('a grant', () => {
  test('counts from its start until its end with no write, for its person in its host alone', async () => {
    const { ann, bob, give, may, states, call, check } = await workshop();
    const other = await client(tools);
    await world.portal.database.prisma.hostUser.create({ data: { hostId: other.hostId, userId: ann.userId } });
    const { startTs, endTs } = await give(ann, { startTs: after(5) });
    expect([await may(ann), await states({ view: 'upcoming' })]).toEqual([false, ['upcoming']]);
    goTo(startTs);
    expect([await may(ann), await may(bob), await states({ view: 'active' })]).toEqual([true, false, ['active']]);
    expect((await other.ask('evaluation', check(ann))).decision).toBe(false);
    expect((await ann.caller()).holds).toEqual([role('lead')]);
    goTo(endTs);
    expect([await may(ann), (await ann.caller()).holds]).toEqual([false, []]);
    expect((await call(overview)).counts).toEqual({ active: 0, upcoming: 0, requested: 0, ended: 1 });
  });

  test('of a permission keeps to its resource, is logged and audited, and can be revoked', async () => {
    const { ann, bob, give, may, ask, check, call, hostId } = await workshop();
    const limited = { kind: 'permission', name: 'tools.execute', resourceType: 'tool', resourceId: 'saw' };
    const { grantId } = await give(ann, limited);
    const append = vi.spyOn(world.portal.decisions, 'append');
    onTestFinished(() => append.mockRestore());
    expect([await may(ann, 'saw'), await may(ann, 'axe')]).toEqual([true, false]);
    expect(append.mock.calls[0]).toMatchObject([
      hostId,
      expect.anything(),
      [{ question: { extras: [{ permission: 'tools.execute' }] } }],
    ]);
    expect((await ask('search/resource', { ...check(ann), resource: { type: 'tool' } })).results).toEqual([
      { type: 'tool', id: 'saw' },
    ]);
    expect(await failure(bob.call(revoke, { grantId }))).toMatchObject({ statusCode: 404 });
    expect([(await ann.call(list)).total, (await bob.call(list)).total]).toEqual([1, 0]);
    expect(await call(revoke, { grantId, note: 'Done' })).toMatchObject({ state: 'revoked', closingNote: 'Done' });
    expect(await may(ann)).toBe(false);
    expect(await failure(call(revoke, { grantId }))).toMatchObject({ statusCode: 400 });
    expect((await call(getAuditEvent, { globalFilter: 'tools.execute on tool saw' })).items).toMatchObject([
      { action: 'Revoked temporary access', entityId: ann.email },
      { action: 'Granted temporary access', summary: expect.stringContaining('Cover') },
    ]);
  });

  test('reaches no portal role, but a position brings what it owns', async () => {
    const { ann, bob, give, call, createRoles } = await workshop();
    await createRoles('admin', 'access-admin');
    for (const name of ['admin', 'access-admin']) await give(ann, { name });
    expect((await ann.caller()).roles).toEqual(['user']);
    expect(await failure(ann.call(create, terms({ userId: ann.userId })))).toMatchObject({ statusCode: 403 });

    await call(principals.position.create, { name: 'team' });
    await call(principals.position.addMember, { name: 'team', userId: bob.userId });
    await bob.call(createApi, { apiId: 'a', apiName: 'A', ownerPositionId: 'team' });
    const lent = await bob.call(delegate, terms({ kind: 'position', name: 'team', userId: ann.userId }));
    expect((await ann.call(getApi)).total).toBe(1);
    goTo(lent.endTs);
    expect((await ann.call(getApi)).total).toBe(0);
  });

  test('is refused at the field, and keeps its role from being deleted', async () => {
    const { ann, give, call, createRoles, states } = await workshop();
    for (const [more, field, message] of [
      [{ reason: ' ' }, 'reason', /Fill/],
      [{ endTs: undefined }, 'endTs', /required|date/],
      [{ endTs: after(-1) }, 'endTs', /future/],
      [{ startTs: after(20) }, 'endTs', /after the start/],
      [{ endTs: after(367 * 1440) }, 'endTs', /366 days/],
      [{ name: 'nobody' }, 'name', /no role/],
      [{ kind: 'permission', name: '*' }, 'name', /no permission/],
      [{ kind: 'permission', name: 'tools.exekute' }, 'name', /Did you mean "tools.execute"/],
      [{ kind: 'permission', name: 'tools.execute', resourceId: 'saw' }, 'resourceType', /type/],
      [{ resourceType: 'tool' }, 'resourceType', /Only a permission/],
    ]) {
      expect((await failure(give(ann, more))).fields).toMatchObject([
        { field, message: expect.stringMatching(message) },
      ]);
    }
    expect(await states()).toEqual([]);
    await createRoles('spare');
    const grant = await give(ann, { name: 'spare' });
    const remove = () => call(principals.role.remove, { name: 'spare', aggregateVersion: 1 });
    expect(await failure(remove())).toMatchObject({ statusCode: 409, description: expect.stringMatching(/Temporary/) });
    await call(revoke, grant);
    await remove();
  });
});

describe('a request', () => {
  test('gives nothing until an access admin other than its author approves it in time', async () => {
    const { ann, admin, call, may, member, states } = await workshop();
    const asked = await ann.call(request, terms());
    expect([asked.actions, await may(ann)]).toEqual([['withdraw'], false]);
    expect(await failure(ann.call(approve, asked))).toMatchObject({ statusCode: 403 });
    expect(await call(decline, { ...asked, note: 'No' })).toMatchObject({ state: 'declined', closedBy: admin.email });
    expect(await failure(call(approve, asked))).toMatchObject({ statusCode: 400 });
    expect(await ann.call(revoke, await ann.call(request, terms()))).toMatchObject({ state: 'withdrawn' });
    expect(await may(ann)).toBe(false);
    await call(approve, await ann.call(request, terms()));
    expect(await may(ann)).toBe(true);

    const own = await call(request, terms());
    expect(await failure(call(approve, own))).toMatchObject({ statusCode: 403 });
    goTo(own.endTs);
    expect(await failure((await member('access-admin')).call(approve, own))).toMatchObject({ statusCode: 400 });
    expect(await states({ view: 'ended' })).toEqual(['unanswered', 'expired', 'withdrawn', 'declined']);
  });

  test('takes two access admins by every route while the host requires approval', async () => {
    const { ann, bob, call, may, member, join, give } = await workshop();
    const second = await member('access-admin');
    await join(bob);
    await call(requireApproval);
    const backed = async (opened) => call(approve, await opened);
    for (const open of [
      () => give(ann),
      () => backed(ann.call(request, terms())),
      () => backed(bob.call(delegate, terms({ userId: ann.userId }))),
    ]) {
      const grant = await open();
      expect([grant.state, grant.actions.includes('approve')]).toEqual(['requested', false]);
      expect(await failure(call(approve, grant))).toMatchObject({ statusCode: 403 });
      expect(await may(ann)).toBe(false);
      await second.call(approve, grant);
      expect(await may(ann)).toBe(true);
      await call(revoke, grant);
    }

    const orphan = await second.call(create, terms({ userId: ann.userId }));
    await call(updateUserHost, { ...(await call(getUserById, second)), portalRoles: [] });
    expect(await call(approve, orphan)).toMatchObject({ state: 'requested' });
    expect(await may(ann)).toBe(false);
  });
});

describe('a delegation', () => {
  test.each([{}, { kind: 'permission', name: 'tools.execute' }])(
    'of %j lasts only while its author holds it',
    async (what) => {
      const { ann, bob, join, leave, may, member, states } = await workshop();
      const lend = (more) => ann.call(delegate, terms({ userId: bob.userId, ...what, ...more }));
      expect(await failure(lend())).toMatchObject({ statusCode: 403 });
      await join(ann, { endTs: after(20) });
      expect((await ann.call(overview)).delegable).toMatchObject({ role: ['lead'], permission: ['tools.execute'] });
      expect(await failure(lend({ kind: 'permission', name: 'tools.delete' }))).toMatchObject({ statusCode: 403 });
      expect((await failure(lend({ endTs: after(21) }))).fields).toMatchObject([{ field: 'endTs' }]);
      await lend();
      expect(await may(bob)).toBe(true);
      const third = await member('host-admin');
      expect(await failure(bob.call(delegate, terms({ userId: third.userId, ...what })))).toMatchObject({
        statusCode: 403,
      });

      await leave(ann);
      expect([await may(bob), (await bob.caller()).holds, await states()]).toEqual([false, [], ['suspended']]);
      const { endTs } = await join(ann, { endTs: after(5) });
      expect(await may(bob)).toBe(true);
      goTo(endTs);
      expect(await may(bob)).toBe(false);
      vi.useRealTimers();
      await third.call(lockUser, ann);
      expect(await may(bob)).toBe(false);
    },
  );
});

describe('on endpoints', () => {
  async function shop() {
    const tenant = await workshop();
    await tenant.load([spec()]);
    const columns = { mode: 'remove', columns: ['amount'] };
    await tenant.setCell('/orders@get', role('lead'), { ...fullAccess, rows: north, columns });
    await tenant.call(publish, { message: 'Orders' });
    return tenant;
  }

  test('a gateway hears of it at once, filters as it admitted, and ends it with the portal away', async () => {
    const { ann, call, give } = await shop();
    await call(records.app.create, { appId: 'till', appName: 'Till' });
    const { token } = await call(createClientToken, {
      appId: 'till',
      name: 'edge',
      apiIds: ['shop'],
      uses: ['pull', 'report'],
    });
    const portal = await serveOnLoopback(createRouter(() => ({ portal: world.portal })));
    const options = { url: portal.origin, api: 'shop@1', token, logger: quiet, cacheDir: scratchFolder() };
    const policy = await started(connectPortal(options));
    let meanwhile = () => {};
    const upstream = (_, response) => {
      meanwhile();
      response.setHeader('content-type', 'application/json').end(JSON.stringify(orders));
    };
    const gateway = await guarded(undefined, upstream, { policy });
    const get = async () => gateway.call('/orders', { token: await issuer.sign({ sub: ann.userId }) });
    const status = async () => (await get()).status;

    expect(await status()).toBe(403);
    const first = await give(ann);
    await soon(status).toBe(200);
    await call(revoke, first);
    await soon(status).toBe(403);
    const { endTs } = await give(ann);
    await soon(status).toBe(200);

    portal.close();
    meanwhile = () => goTo(endTs);
    expect((await get()).json()).toEqual([{ id: 1, region: 'north' }]);
    expect(await status()).toBe(403);

    vi.useRealTimers();
    await policy.close();
    const restarted = await started(connectPortal(options));
    const asked = { method: 'GET', path: '/orders', claims: { email: ann.email } };
    expect(restarted.current().policy.authorizeRequest(asked).allowed).toBe(true);
    goTo(endTs);
    expect(restarted.current().policy.authorizeRequest(asked).allowed).toBe(false);
  });

  test('the simulator counts it, and an export to a Light gateway says that it is left out', async () => {
    const { ann, call, give } = await shop();
    const codes = async (target) => (await call(exportPolicy, { ...ref, target })).findings.map(({ code }) => code);
    expect(await codes('light-fabric')).not.toContain('export-temporary-grants');
    await give(ann);
    for (const target of ['light-fabric', 'light-4j']) expect(await codes(target)).toContain('export-temporary-grants');
    const { allowed, trace } = await call(simulate, {
      ...ref,
      request: { method: 'GET', path: '/orders', claims: { uid: ann.userId } },
    });
    expect([allowed, trace[0].message]).toEqual([true, 'The caller has a temporary grant of role lead.']);
  });
});
