import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  changePassword,
  getAccount,
  getHostsByUserId,
  HOST_HEADER,
  switchUserHost,
} from '@/lib/contracts/accounts/account';
import { createHost, getFreshHost, getHost, updateHost } from '@/lib/contracts/accounts/hosts';
import { deleteInvitation, getInvitation, onboardUser, renewInvitation } from '@/lib/contracts/accounts/invitations';
import { acceptInvitation, readInvitation, readReset, resetPassword } from '@/lib/contracts/accounts/link-calls';
import {
  createPasswordReset,
  deleteUserHost,
  getPortalRole,
  lockUser,
  unlockUser,
  updateUserAdmin,
  updateUserHost,
} from '@/lib/contracts/accounts/users';
import { createApi, getApi } from '@/lib/contracts/api';
import { getEffectiveCapabilities } from '@/lib/contracts/portal';
import { principals } from '@/lib/contracts/principal';
import {
  createUserToken,
  deleteUserToken,
  getUserById,
  getUserHost,
  getUserToken,
  listUserByHostId,
} from '@/lib/contracts/user';
import { limitAttempts } from '@/lib/server/auth/attempts';
import { ADDRESS_HEADER } from '@/lib/server/http/address';
import { createRouter } from '@/lib/server/http/router';
import { failure, withPortal } from '@/test/support/portal';
import { sessionCookie } from '@/test/support/session';

const world = withPortal();
const server = createServer(
  createRouter(() => ({
    portal: world.portal,
    pages: async ({ headers }, response) => void response.end(JSON.stringify(headers)),
  })),
);
const url = (path) => `http://127.0.0.1:${server.address().port}${path}`;
const db = () => world.portal.database.prisma;

let home;
let other;
let boss;
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  [home, other] = [await world.tenant(), await world.tenant()];
  boss = await home.member('host-admin');
});
afterAll(() => void server.close());

async function post(path, body, headers) {
  const response = await fetch(url(path), {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}

async function rpc(headers, { kind, id }, params = {}) {
  const { status, result, error, ...refusal } = await post(
    `/portal/${kind}`,
    { jsonrpc: '2.0', id: 1, method: id, params },
    headers,
  );
  return { status, ...(result ?? error?.data ?? refusal) };
}

const password = 'a long enough phrase';
const past = new Date(Date.now() - 1000);
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const open = ({ route }, { link }, more, headers) => post(route, { token: link.split('=')[1], ...more }, headers);
const browser = async ({ userId }) => ({ cookie: await sessionCookie(world.portal, userId) });
const bearer = async (member, more) => ({
  authorization: `Bearer ${(await member.call(createUserToken, { name: 'test', ...more })).token}`,
});
const status = async (call) => (await failure(call)).statusCode;
const signIn = (fields, address = 'here') =>
  world.portal.forPages.authOptions.providers[0].authorize(fields, { headers: { [ADDRESS_HEADER]: address } });
const events = (hostId, entityId) =>
  db().auditEvent.findMany({ where: { hostId, entityId }, orderBy: { eventId: 'asc' } });

async function setRoles(actor, { userId }, portalRoles) {
  const [{ aggregateVersion }] = (await actor.call(listUserByHostId, { filters: [{ id: 'userId', value: userId }] }))
    .items;
  return actor.call(updateUserHost, { userId, portalRoles, aggregateVersion });
}

async function alsoJoin(member, tenant) {
  await open(acceptInvitation, await tenant.call(onboardUser, { email: member.email }), {}, await browser(member));
}

// It needs a portal with no other admin, so it comes first.
test('the last enabled admin stays, and a tenant can neither make nor unmake one', async () => {
  const root = await home.member('admin');
  const { userId } = root;
  for (const contract of [lockUser, deleteUserHost, updateUserAdmin]) {
    expect(await failure(root.call(contract, { userId, isAdmin: false }))).toMatchObject({
      statusCode: 409,
      description: expect.stringContaining('last enabled admin'),
    });
    expect(await status(boss.call(contract, { userId, isAdmin: false }))).toBe(403);
  }
  expect(await status(setRoles(boss, boss, ['admin', 'host-admin']))).toBe(400);
  expect(await status(boss.call(onboardUser, { email: 'a@b.test', portalRoles: ['admin'] }))).toBe(400);

  const second = await other.member();
  const ref = { hostId: other.hostId, userId: second.userId };
  expect(await root.call(updateUserAdmin, { ...ref, isAdmin: true })).toMatchObject({ isAdmin: true });
  await root.call(deleteUserHost, ref);
  await alsoJoin(second, home);
  expect((await second.caller()).roles).toEqual(['user']);
});

test('a new host comes with an invitation for its first administrator, and leaves no trace in another', async () => {
  const root = await home.member('admin');
  const fields = { hostName: 'Initech', hostOwner: ' Owner@Initech.test ' };
  const { hostId, invitation } = await root.call(createHost, fields);
  expect(await failure(root.call(createHost, { ...fields, hostName: 'INITECH' }))).toMatchObject({
    statusCode: 409,
    fields: [{ field: 'hostName' }],
  });
  const joined = await open(acceptInvitation, invitation, { password });
  expect(await rpc(await browser(joined), getEffectiveCapabilities)).toMatchObject({
    hostId,
    user: { email: 'owner@initech.test', roles: ['access-admin', 'host-admin', 'user'] },
  });

  const edit = { hostId, hostName: 'initech', hostDesc: 'Printers', aggregateVersion: 1 };
  await root.call(updateHost, edit);
  expect(await status(root.call(updateHost, edit))).toBe(409);
  expect((await root.call(getHost, { globalFilter: 'printers' })).items).toMatchObject([{ hostId, users: 1 }]);
  expect(await events(hostId, 'Initech')).toHaveLength(1);
  expect(await events(home.hostId, 'Initech')).toEqual([]);
});

test("hosts and users answer to Light Portal's names", async () => {
  const root = await home.member('admin');
  const fields = { domain: 'hooli.test', subDomain: 'dev', hostDesc: 'Search', hostOwner: 'owner@hooli.test' };
  const { hostId } = await root.call(createHost, fields);
  expect(await root.call(getFreshHost, { hostId })).toMatchObject({ hostName: 'dev.hooli.test', hostDesc: 'Search' });
  const moved = await root.call(updateHost, { ...fields, hostId, subDomain: 'qa', aggregateVersion: 1 });
  expect(moved.hostName).toBe('qa.hooli.test');
  for (const subDomain of [undefined, 'x'.repeat(100)])
    expect(await status(root.call(createHost, { ...fields, subDomain }))).toBe(400);

  const { userId, email } = await home.member();
  await home.call(principals.group.create, { name: 'readers' });
  await home.call(principals.group.addMember, { name: 'readers', userId });
  expect((await home.call(getUserById, { userId })).holds).toHaveLength(1);
  expect(await boss.call(getUserById, { userId })).toMatchObject({ email, holds: [] });
  expect(await boss.call(getUserHost, { userId })).toMatchObject({ total: 1, items: [{ email, holds: [] }] });
});

describe('an invitation', () => {
  test('gives nothing until it is accepted, works once, and is stored nowhere', async () => {
    const email = 'new@example.test';
    await home.createRoles('clerk', 'doomed');
    await home.call(principals.attribute.create, { name: 'branch' });
    const memberships = [
      { kind: 'role', name: 'clerk' },
      { kind: 'role', name: 'doomed' },
      { kind: 'attribute', name: 'branch', value: 'north' },
    ];
    const issued = await home.call(onboardUser, { email, memberships });
    await home.call(principals.role.remove, { name: 'doomed', aggregateVersion: 1 });
    const listed = (actor) => actor.call(listUserByHostId, { globalFilter: email });
    expect((await listed(boss)).total).toBe(0);
    const kept = JSON.stringify([
      await db().invitation.findMany(),
      await home.call(getInvitation),
      (await events(home.hostId, email))[0].after,
    ]);
    expect(kept).not.toContain(issued.link.split('=')[1]);

    expect(await open(acceptInvitation, issued, { password: 'short' })).toMatchObject({
      fields: [{ field: 'password' }],
    });
    const both = await Promise.all([1, 2].map(() => open(acceptInvitation, issued, { password })));
    expect(both.map((reply) => reply.status).sort()).toEqual([200, 404]);
    expect((await listed(home)).items).toMatchObject([{ holds: [{ dimension: 'attribute' }, { name: 'clerk' }] }]);
    expect((await listed(boss)).items).toMatchObject([{ holds: [] }]);
    expect(JSON.parse((await events(home.hostId, email))[1].after).deletedSince).toMatchObject([{ name: 'doomed' }]);
    expect(await signIn({ email, password })).toMatchObject({ email });
    expect(await status(home.call(onboardUser, { email }))).toBe(409);
  });

  test('reads the same whether the account exists or not, and only that account can accept it', async () => {
    const member = await other.member();
    const [known, unknown] = await Promise.all(
      [member.email, 'nobody@example.test'].map((email) => boss.call(onboardUser, { email })),
    );
    expect(await open(readInvitation, known)).toEqual({
      ...(await open(readInvitation, unknown)),
      email: member.email,
    });
    expect((await open(acceptInvitation, known, { password })).status).toBe(403);
    expect((await open(acceptInvitation, known, {}, await browser(boss))).status).toBe(403);
    const session = await browser(member);
    expect((await open(acceptInvitation, known, {}, session)).status).toBe(200);
    expect(await rpc(session, getEffectiveCapabilities)).toMatchObject({ hostId: home.hostId });
    expect(await member.call(getAccount)).toMatchObject({ hasPassword: false });
  });

  test('ends when it expires, is renewed or revoked, or its maker loses the right to make it', async () => {
    const maker = await home.member('host-admin');
    const invite = (name) => maker.call(onboardUser, { email: `${name}@example.test`, portalRoles: ['api-admin'] });
    const [expired, replaced, revoked, orphaned] = await Promise.all(['a', 'b', 'c', 'd'].map(invite));
    await db().invitation.updateMany({ where: { invitationId: expired.invitationId }, data: { expiresAt: past } });
    const renewed = await boss.call(renewInvitation, replaced);
    expect(await status(other.call(deleteInvitation, revoked))).toBe(404);
    expect(await status(home.call(deleteInvitation, revoked))).toBe(403);
    await boss.call(deleteInvitation, revoked);
    for (const dead of [expired, replaced, revoked]) expect((await open(readInvitation, dead)).status).toBe(404);
    await setRoles(boss, maker, []);
    await setRoles(boss, maker, ['host-admin']);
    expect((await open(readInvitation, orphaned)).status).toBe(404);
    expect(await open(readInvitation, renewed)).toMatchObject({ status: 200, invitedBy: boss.email });
  });

  test('that is spare cannot undo a disabling or a removal', async () => {
    const member = await other.member();
    const [first, spare] = await Promise.all(
      [boss, home].map(({ call }) => call(onboardUser, { email: member.email })),
    );
    const session = await browser(member);
    await open(acceptInvitation, first, {}, session);
    await boss.call(lockUser, member);
    expect((await open(acceptInvitation, spare, {}, session)).status).toBe(403);
    await boss.call(deleteUserHost, member);
    expect((await open(acceptInvitation, spare, {}, session)).status).toBe(404);
  });
});

describe('portal roles', () => {
  test('are the two leads and one for each kind of record', async () => {
    const entities = ['api', 'app', 'deployment', 'instance', 'schedule', 'schema', 'workflow'];
    expect((await boss.call(getPortalRole)).portalRoles).toEqual([
      'host-admin',
      'access-admin',
      ...entities.map((entity) => `${entity}-admin`),
    ]);
  });

  test('a host-admin has no road to access-admin, nor an access-admin to host-admin', async () => {
    const email = 'puppet@example.test';
    const holder = await home.member('access-admin');
    const theirs = await home.call(onboardUser, { email, portalRoles: ['access-admin'] });
    await boss.call(lockUser, holder);
    for (const road of [
      () => setRoles(boss, boss, ['host-admin', 'access-admin']),
      () => boss.call(onboardUser, { email, portalRoles: ['access-admin'] }),
      () => boss.call(onboardUser, { email, memberships: [{ kind: 'role', name: 'any' }] }),
      () => boss.call(renewInvitation, theirs),
      () => boss.call(unlockUser, holder),
      () => boss.call(createPasswordReset, home.admin),
      () => setRoles(home, home.admin, ['host-admin', 'access-admin']),
      () => home.call(onboardUser, { email, portalRoles: ['host-admin'] }),
    ]) {
      expect(await status(road()), String(road)).toBe(403);
    }
    expect(await open(readInvitation, await boss.call(onboardUser, { email }))).toMatchObject({ portalRoles: [] });
    expect((await open(readInvitation, theirs)).status).toBe(200);

    await setRoles(home, holder, []);
    await boss.call(unlockUser, holder);
    await setRoles(home, holder, ['access-admin']);
    expect(await setRoles(boss, holder, ['access-admin', 'api-admin'])).toMatchObject({ locked: false });
    expect(
      await status(boss.call(updateUserHost, { ...holder, portalRoles: ['access-admin'], aggregateVersion: 1 })),
    ).toBe(409);
  });

  test('a host keeps its last enabled host-admin and access-admin, unless an admin takes them', async () => {
    const tenant = await world.tenant();
    const [lead, spare] = [await tenant.member('host-admin'), await tenant.member('host-admin')];
    await lead.call(lockUser, spare);
    for (const user of [lead, tenant.admin]) {
      for (const change of [
        () => lead.call(lockUser, user),
        () => lead.call(deleteUserHost, user),
        () => setRoles(user, user, []),
      ])
        expect((await failure(change())).description).toContain("this host's last");
    }
    expect(await status(lead.call(lockUser, boss))).toBe(404);
    expect(await (await tenant.member('admin')).call(lockUser, lead)).toMatchObject({ locked: true });
  });
});

test('losing a role, disabling and removal bind the next request, by cookie and by token', async () => {
  const member = await home.member('host-admin');
  await member.call(createApi, { apiId: 'theirs', apiName: 'Theirs' });
  const ways = [await browser(member), await bearer(member)];
  const answers = (contract) => Promise.all(ways.map(async (way) => (await rpc(way, contract)).status));
  expect(await answers(listUserByHostId)).toEqual([200, 200]);
  await setRoles(boss, member, []);
  expect(await answers(listUserByHostId)).toEqual([403, 403]);
  await boss.call(lockUser, member);
  expect(await answers(getApi)).toEqual([401, 401]);
  for (const path of ['/apis', '/sign-in', '/no-host'])
    expect((await fetch(url(path), { headers: ways[0] })).url).toBe(url('/no-host'));
  await boss.call(unlockUser, member);
  expect(await answers(getApi)).toEqual([200, 200]);
  await boss.call(deleteUserHost, member);
  expect(await answers(getApi)).toEqual([401, 401]);
  expect((await boss.call(getApi)).items).toMatchObject([{ apiId: 'theirs', ownerUserId: null }]);
  expect((await events(home.hostId, 'theirs')).at(-1)).toMatchObject({
    actorEmail: boss.email,
    before: expect.stringContaining(member.userId),
  });
});

test('a session switches host, a page left behind is refused, and a token stays where it was made', async () => {
  const member = await home.member();
  const [session, token] = [await browser(member), await bearer(member)];
  const there = { targetHostId: other.hostId };
  const refusal = await rpc(session, switchUserHost, there);
  expect(refusal.status).toBe(404);
  expect(await rpc(session, switchUserHost, { targetHostId: member.userId })).toEqual(refusal);

  await alsoJoin(member, other);
  expect((await rpc(session, switchUserHost, there)).status).toBe(200);
  const api = { apiId: 'stray', apiName: 'Stray' };
  expect(await rpc({ ...session, [HOST_HEADER]: home.hostId }, createApi, api)).toMatchObject({
    status: 409,
    message: 'HOST_CHANGED',
  });
  expect(await db().api.count({ where: { apiId: 'stray' } })).toBe(0);
  expect((await rpc(token, switchUserHost, there)).status).toBe(400);
  expect((await rpc(token, getHostsByUserId)).items).toMatchObject([{ hostId: home.hostId }]);
  expect((await rpc(session, getHostsByUserId)).total).toBe(2);

  await (await other.member('host-admin')).call(lockUser, member);
  expect(await rpc(session, getEffectiveCapabilities)).toMatchObject({ hostId: home.hostId });
  const root = await browser(await home.member('admin'));
  await rpc(root, switchUserHost, there);
  expect(await rpc(root, getEffectiveCapabilities)).toMatchObject({
    hostId: other.hostId,
    user: { roles: ['admin', 'user'] },
  });
});

test('a token expires, shows its last use, and makes none that outlives it', async () => {
  const member = await home.member();
  const expiresAt = inDays(1);
  const parent = await bearer(member, { name: 'parent', expiresAt });
  for (const wrong of [inDays(2), inDays(-1)])
    expect(await rpc(parent, createUserToken, { name: 'child', expiresAt: wrong })).toMatchObject({
      fields: [{ field: 'expiresAt' }],
    });
  await rpc(parent, createUserToken, { name: 'child' });
  const { items } = await member.call(getUserToken, { sorting: [{ id: 'name' }] });
  expect(items).toMatchObject([
    { expiresAt, lastUsedAt: null },
    { expiresAt, lastUsedAt: expect.any(String) },
  ]);
  await db().token.updateMany({ where: { tokenId: items[1].tokenId }, data: { expiresAt: past } });
  expect((await rpc(parent, getApi)).status).toBe(401);
  await member.call(deleteUserToken, items[1]);
  expect((await member.call(getUserToken)).total).toBe(0);
});

test('a reset ends every way in, and a change of password the other sessions', async () => {
  const [root, former, member] = [await home.member('admin'), await home.member('admin'), await home.member()];
  const before = [await browser(member), await bearer(member)];
  const unbacked = await former.call(createPasswordReset, member);
  await root.call(updateUserAdmin, { ...former, isAdmin: false });
  expect((await open(readReset, unbacked)).status).toBe(404);
  const reset = await root.call(createPasswordReset, member);
  expect(await open(resetPassword, reset, { password })).toEqual({ status: 200, email: member.email });
  expect((await open(resetPassword, reset, { password })).status).toBe(404);
  for (const way of before) expect((await rpc(way, getAccount)).status).toBe(401);

  const [here, elsewhere] = [await browser(member), await browser(member)];
  const newPassword = 'another long phrase';
  expect(await rpc(here, changePassword, { oldPassword: 'wrong', newPassword })).toMatchObject({
    fields: [{ field: 'oldPassword' }],
  });
  expect((await rpc(here, changePassword, { oldPassword: password, newPassword })).status).toBe(200);
  expect([(await rpc(here, getAccount)).status, (await rpc(elsewhere, getAccount)).status]).toEqual([200, 401]);
  expect(await signIn({ email: member.email, password: newPassword })).toMatchObject({ id: member.userId });
});

test('a session ends on signing out and after its time, whatever the cookie says', async () => {
  const [leaving, staying] = [await browser(boss), await browser(boss)];
  const sessionOf = async ({ cookie }) => ({ sessionId: (await world.portal.visitor(cookie)).sessionId });
  await world.portal.forPages.authOptions.events.signOut({ token: await sessionOf(leaving) });
  await db().session.update({ where: await sessionOf(staying), data: { expiresAt: past } });
  for (const way of [leaving, staying]) expect((await rpc(way, getAccount)).status).toBe(401);
});

describe('attempts', () => {
  const attempt = (who, right) =>
    limitAttempts(db(), who, async () => (right ? 'in' : Promise.reject(new Error('wrong')))).catch(
      (error) => error.body?.statusCode ?? 'wrong',
    );
  const endWindow = () => db().attempt.updateMany({ where: { count: { gt: 0 } }, data: { expiresAt: past } });

  test('guesses are cut off, even all at once, without shutting the holder out', async () => {
    const email = 'holder@example.test';
    expect(await attempt({ email, address: 'usual' }, true)).toBe('in');
    const burst = await Promise.all(Array.from({ length: 14 }, () => attempt({ email, address: 'one' })));
    expect(burst.filter((answer) => answer === 'wrong')).toHaveLength(10);
    await expect(signIn({ email, password }, 'one')).rejects.toThrow('Too many attempts. Try again in 10 minutes.');
    expect(await attempt({ email, address: 'hotel' }, true)).toBe('in');

    for (let address = 0; address < 40; address++)
      expect(await attempt({ email, address: `${address}` })).toBe('wrong');
    expect(await attempt({ email, address: 'fresh' }, true)).toBe(429);
    expect(await attempt({ email, address: 'usual' }, true)).toBe('in');
    await endWindow();
    expect(await attempt({ email, address: 'one' }, true)).toBe('in');
  });

  test('the old-password check and the links are limited too, whatever address a client claims', async () => {
    const session = await browser(await home.member());
    const answers = [];
    for (let index = 0; index < 11; index++) {
      const claimed = { ...session, 'x-forwarded-for': `10.0.0.${index}`, [ADDRESS_HEADER]: `${index}` };
      answers.push((await rpc(claimed, changePassword, { oldPassword: 'guess', newPassword: password })).status);
    }
    expect(answers).toEqual([...Array(10).fill(400), 429]);
    for (let index = 11; index < 100; index++) await attempt({ address: '127.0.0.1' });
    expect((await post(readReset.route, { token: 'guess' })).status).toBe(429);
    await endWindow();
    expect((await post(readReset.route, { token: 'guess' })).status).toBe(404);
  });
});

test("another site's page cannot use the cookie on any route", async () => {
  const session = await browser(boss);
  const cmd = encodeURIComponent(JSON.stringify({ jsonrpc: '2.0', id: 1, method: getApi.id }));
  const get = async (headers) =>
    (await fetch(url(`/portal/query?cmd=${cmd}`), { headers: { ...session, ...headers } })).status;
  for (const from of [
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
    { origin: 'http://elsewhere.test' },
    { origin: 'null' },
  ]) {
    expect(await get(from)).toBe(403);
    expect((await rpc({ ...session, ...from }, createUserToken, { name: 'never' })).status).toBe(403);
    expect(
      (await post(acceptInvitation.route, { token: '' }, { ...session, ...from, authorization: 'Basic x' })).status,
    ).toBe(403);
  }
  for (const from of [{ 'sec-fetch-site': 'none' }, { origin: url('') }]) expect(await get(from)).toBe(200);
});

test('each page gets a nonce and an address of our own, whatever the client sent', async () => {
  const claimed = { 'x-nonce': 'mine', 'content-security-policy': "script-src 'nonce-mine'", [ADDRESS_HEADER]: 'mine' };
  const [first, second] = await Promise.all([1, 2].map(() => fetch(url('/sign-in'), { headers: claimed })));
  const policy = first.headers.get('content-security-policy');
  const seen = await first.json();
  expect(policy).toContain(`script-src 'nonce-${seen['x-nonce']}' 'strict-dynamic';`);
  expect(seen).toMatchObject({ 'content-security-policy': policy, [ADDRESS_HEADER]: '127.0.0.1' });
  expect(second.headers.get('content-security-policy')).not.toBe(policy);
});
