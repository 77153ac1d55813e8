import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { resetPassword } from '@/lib/contracts/accounts/link-calls';
import { createPasswordReset } from '@/lib/contracts/accounts/users';
import { principals } from '@/lib/contracts/principal';
import { deleteIdentity, getIdentity } from '@/lib/contracts/sso/identities';
import { createSsoMapping, deleteSsoMapping, getSsoMapping } from '@/lib/contracts/sso/mappings';
import {
  createOidcProvider,
  deleteOidcProvider,
  getFreshOidcProvider,
  getOidcProvider,
  updateOidcProvider,
} from '@/lib/contracts/sso/providers';
import { admit } from '@/lib/server/auth/oidc-admit';
import { readClaims } from '@/lib/server/auth/oidc-claims';
import { discover } from '@/lib/server/auth/oidc-discovery';
import { ownPage } from '@/lib/server/auth/oidc-trip';
import { openSession } from '@/lib/server/auth/session';
import { linkHandlers } from '@/lib/server/http/link-route';
import { failure, withPortal } from '@/test/support/portal';

const world = withPortal();
const db = () => world.portal.database.prisma;
const SECRET = 'a-client-secret';
const tokenOf = ({ link }) => link.split('token=')[1];

/** A tenant with roles a and b, a user who has a password, and a way to register providers. */
async function setUp() {
  const tenant = await world.tenant();
  const [root, user] = [await tenant.member('admin'), await tenant.member()];
  await db().user.update({ where: { userId: user.userId }, data: { passwordHash: 'set' } });
  await tenant.createRoles('a', 'b');

  async function register() {
    const providerId = randomUUID();
    const settings = { providerId, name: providerId, issuer: 'https://id.example.test', clientId: 'c' };
    const row = await root.call(createOidcProvider, { ...settings, clientSecret: SECRET });
    const arrive = (subject, groups, intent = { purpose: 'sign-in' }) =>
      admit(db(), row, { subject, label: subject, groups }, intent);
    const mapping = (providerGroup, name, kind = 'role') => ({ providerId, providerGroup, kind, name });
    return {
      ...{ providerId, row, arrive, mapping },
      map: (...args) => tenant.call(createSsoMapping, mapping(...args)),
      link: async ({ userId }, subject, groups = []) =>
        arrive(subject, groups, { purpose: 'link', sessionId: await openSession(db(), userId) }),
      join: async (email, subject) =>
        arrive(subject, [], { purpose: 'invitation', token: tokenOf(await tenant.call(onboardUser, { email })) }),
    };
  }

  const held = async ({ hostId } = tenant) =>
    (await db().member.findMany({ where: { hostId, userId: user.userId } })).map(({ name }) => name).sort();
  const events = async (entity, { hostId } = tenant) =>
    (await db().auditEvent.findMany({ where: { hostId, entity }, orderBy: { eventId: 'asc' } })).map((event) => ({
      before: JSON.parse(event.before),
      after: JSON.parse(event.after),
    }));
  async function secondHost(locked = false) {
    const other = await world.tenant();
    await db().hostUser.create({ data: { hostId: other.hostId, userId: user.userId, portalRoles: [], locked } });
    await other.createRoles('a');
    return other;
  }
  return { tenant, root, user, register, held, events, secondHost, provider: await register() };
}

describe('providers', () => {
  test('the secret is kept until replaced, and is in no result or event', async () => {
    const { root, provider, tenant } = await setUp();
    const { providerId, row } = provider;
    const stored = async () => (await db().oidcProvider.findUnique({ where: { providerId } })).clientSecret;
    const kept = await root.call(updateOidcProvider, { ...row, clientId: 'd' });
    expect(await stored()).toBe(SECRET);
    expect(await failure(root.call(updateOidcProvider, row))).toMatchObject({ message: 'STALE_EDIT' });
    const changed = await root.call(updateOidcProvider, { ...kept, clientSecret: `${SECRET}-2` });
    expect(await stored()).toBe(`${SECRET}-2`);
    const events = await db().auditEvent.findMany({
      where: { hostId: tenant.hostId, entity: 'provider' },
      omit: { eventId: true },
    });
    expect(events).toHaveLength(3);
    const reads = [
      await root.call(getOidcProvider),
      await root.call(getFreshOidcProvider, row),
      await root.call(getIdentity),
    ];
    expect(JSON.stringify([row, kept, changed, events, reads])).not.toContain(SECRET);
    expect(await failure(tenant.call(updateOidcProvider, changed))).toMatchObject({ statusCode: 403 });
  });

  test.each([
    ['https://id.example.test/realms/a/', true],
    ['http://localhost:8080', true],
    ['http://[::1]:8080', true],
    ['http://id.example.test', false],
    ['http://127.0.0.1.example.test', false],
    ['http://localhost@example.test', false],
    ['https://id.example.test?x', false],
    ['https://id.example.test/.well-known/openid-configuration', false],
    ['id.example.test', false],
  ])('the issuer %s is accepted: %s', (issuer, accepted) => {
    expect(createOidcProvider.input.shape.issuer.safeParse(issuer).success).toBe(accepted);
  });

  test('another issuer gets no secret, mapping or identity, not even one on its way', async () => {
    const { root, user, provider, register } = await setUp();
    const move = ({ row }, clientSecret) =>
      root.call(updateOidcProvider, { ...row, issuer: 'https://new.example.test', clientSecret });
    expect(await failure(move(provider))).toMatchObject({ fields: [{ field: 'clientSecret' }] });
    await move(provider, 'new');
    await expect(provider.link(user, 's')).rejects.toThrow('gone');
    const [linked, mapped] = [await register(), await register()];
    await linked.link(user, 's');
    await mapped.map('g', 'a');
    for (const used of [linked, mapped])
      expect(await failure(move(used, 'new'))).toMatchObject({ statusCode: 409, fields: [{ field: 'issuer' }] });
  });

  test('deleting one ends all that it gave in every host, and locks nobody out unawares', async () => {
    const { root, user, provider, held, events, secondHost } = await setUp();
    const other = await secondHost();
    await other.call(createSsoMapping, provider.mapping('g', 'a'));
    await provider.link(user, 's', ['g']);
    await provider.join(`${randomUUID()}@example.test`, 'new');
    expect(await failure(root.call(deleteOidcProvider, provider.row))).toMatchObject({
      description: expect.stringContaining('1 account.'),
    });
    await root.call(deleteOidcProvider, { ...provider.row, lockOut: 1 });
    expect(await held(other)).toEqual([]);
    expect([(await events('mapping', other)).length, (await events('membership', other)).length]).toEqual([2, 2]);
    expect(await db().session.count({ where: { userId: user.userId } })).toBe(0);
  });

  test('an admin cannot delete their own only way in', async () => {
    const { root, provider } = await setUp();
    await provider.link(root, 's');
    expect(await failure(root.call(deleteOidcProvider, { ...provider.row, lockOut: 9 }))).toMatchObject({
      statusCode: 409,
    });
  });
});

describe('identities', () => {
  test('an identity is a provider and a subject, and has one account', async () => {
    const { tenant, user, provider, register, events } = await setUp();
    await expect(provider.arrive(user.email, [])).rejects.toThrow('unknown');
    await expect(provider.arrive('s', [], { purpose: 'link' })).rejects.toThrow('session');
    await provider.link(user, 's');
    expect(await provider.arrive('s', [])).toEqual({ userId: user.userId, email: user.email });
    await expect((await register()).arrive('s', [])).rejects.toThrow('unknown');
    await expect(provider.link(tenant.admin, 's')).rejects.toThrow('taken');
    await expect(provider.link(user, 't')).rejects.toThrow('second');
    const byToken = world.portal.call({ ...(await user.caller()), token: {} }, deleteIdentity, provider.row);
    expect(await failure(byToken)).toMatchObject({ statusCode: 403 });
    await user.call(deleteIdentity, provider.row);
    await expect(provider.arrive('s', [])).rejects.toThrow('unknown');
    expect(await events('account')).toMatchObject([{ after: { subject: 's' } }, { before: { subject: 's' } }]);
  });

  test('an invitation makes only a new account, and a refusal does not spend it', async () => {
    const { tenant, user, provider } = await setUp();
    const stranger = await (await world.tenant()).member();
    await expect(provider.join(stranger.email, 'x')).rejects.toThrow('account');
    await provider.link(user, 's');
    const email = `${randomUUID()}@example.test`;
    const intent = { purpose: 'invitation', token: tokenOf(await tenant.call(onboardUser, { email })) };
    await expect(provider.arrive('s', [], intent)).rejects.toThrow('taken');
    expect(await provider.arrive('x', [], intent)).toMatchObject({ email });
    await expect(provider.arrive('y', [], intent)).rejects.toThrow('invitation');
  });

  test('the last way in cannot be unlinked', async () => {
    const { tenant, provider, register } = await setUp();
    const [member, second] = [await tenant.member(), await register()];
    await provider.link(member, 's');
    await second.link(member, 's');
    await member.call(deleteIdentity, provider.row);
    expect(await failure(member.call(deleteIdentity, second.row))).toMatchObject({ statusCode: 409 });
  });

  test('a password reset unlinks, and ends what the links gave', async () => {
    const { root, user, provider, held } = await setUp();
    await provider.map('g', 'a');
    await provider.link(user, 's', ['g']);
    const token = tokenOf(await root.call(createPasswordReset, { userId: user.userId }));
    await linkHandlers.get(resetPassword.route).run({ token, password: 'a long new password' }, { prisma: db() });
    expect(await held()).toEqual([]);
    await expect(provider.arrive('s', [])).rejects.toThrow('unknown');
  });
});

describe('mapped memberships', () => {
  test("they follow the provider in each of the user's hosts, with an event for each change", async () => {
    const { tenant, user, provider, held, events, secondHost } = await setUp();
    const [other, disabledIn, foreign] = [await secondHost(), await secondHost(true), await world.tenant()];
    await foreign.createRoles('a');
    for (const host of [tenant, other, disabledIn, foreign])
      await host.call(createSsoMapping, provider.mapping('g', 'a'));
    await tenant.call(principals.position.create, { name: 'p' });
    await provider.map('h', 'p', 'position');
    await provider.link(user, 's', ['g', 'h']);
    await provider.arrive('s', ['g', 'h']);
    expect(await Promise.all([tenant, other, disabledIn, foreign].map(held))).toEqual([['a', 'p'], ['a'], [], []]);
    await provider.arrive('s', ['G', 'h']);
    expect([await held(), await held(other)]).toEqual([['p'], []]);
    const change = { role: 'a', provider: provider.providerId };
    expect(await events('membership', other)).toEqual([
      { before: null, after: change },
      { before: change, after: null },
    ]);
    expect((await other.call(getSsoMapping)).total).toBe(1);
    expect(await failure(other.call(deleteSsoMapping, provider.mapping('h', 'p', 'position')))).toMatchObject({
      statusCode: 404,
    });
  });

  test('one given by hand or by another provider stays', async () => {
    const { tenant, user, provider, register, held } = await setUp();
    const second = await register();
    await tenant.call(principals.role.addMember, { name: 'a', userId: user.userId });
    await Promise.all([provider.map('g', 'a'), provider.map('g', 'b'), second.map('g', 'b')]);
    await provider.link(user, 's', ['g']);
    await second.link(user, 's', ['g']);
    await provider.arrive('s', []);
    expect(await held()).toEqual(['a', 'b']);
    await user.call(deleteIdentity, second.row);
    expect(await held()).toEqual(['a']);
  });

  test('a new mapping waits for a sign-in, and deleting the last that gives a role ends it at once', async () => {
    const { tenant, user, provider, held } = await setUp();
    await provider.link(user, 's', ['g', 'h']);
    await Promise.all([provider.map('g', 'a'), provider.map('h', 'a')]);
    expect(await held()).toEqual([]);
    await provider.arrive('s', ['g', 'h']);
    await tenant.call(deleteSsoMapping, provider.mapping('g', 'a'));
    expect(await held()).toEqual(['a']);
    await tenant.call(deleteSsoMapping, provider.mapping('h', 'a'));
    expect(await held()).toEqual([]);
  });

  test('no mapping reaches a portal role', async () => {
    const { tenant, user, provider, held } = await setUp();
    expect(await failure(provider.map('g', 'access-admin'))).toMatchObject({ fields: [{ field: 'name' }] });
    await tenant.createRoles('access-admin');
    await provider.map('g', 'access-admin');
    await provider.link(user, 's', ['g']);
    expect([await held(), (await user.caller()).roles]).toEqual([['access-admin'], ['user']]);
  });
});

test.each([
  [{ groups: ['a', 'b', 'a'] }, 'groups', ['a', 'b']],
  [{ realm: { roles: ['a'] } }, 'realm.roles', ['a']],
  [{ 'https://example.test/groups': ['a'] }, 'https://example.test/groups', ['a']],
  [{}, 'groups', []],
  [{}, 'constructor', []],
  [{ groups: 'a' }, 'groups', []],
  [{ groups: ['a', 1] }, 'groups', []],
  [{ groups: ['a\0'] }, 'groups', []],
])('the claims %j give at %s the groups %j', (claims, path, groups) => {
  expect(readClaims({ sub: 's', ...claims }, path).groups).toEqual(groups);
});

test.each([
  [200, { issuer: 'https://other.example.test' }, 'issuer'],
  [200, { token_endpoint: 'http://id.example.test/token' }, 'insecure'],
  [200, { authorization_endpoint: 'javascript:void(0)' }, 'insecure'],
  [200, { jwks_uri: undefined }, 'discovery'],
  [404, {}, 'discovery'],
  [503, {}, 'unreachable'],
])('a configuration with status %i and %j is refused as %s', async (status, fault, reason) => {
  const server = createServer();
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const sound = { issuer, authorization_endpoint: issuer, token_endpoint: issuer, jwks_uri: issuer };
  server.on('request', (_, response) => response.writeHead(status).end(JSON.stringify({ ...sound, ...fault })));
  await expect(discover(issuer)).rejects.toThrow(reason);
});

test.each([
  ['/apis?q=a#b', '/apis?q=a#b'],
  [`/simulator#${'x'.repeat(5000)}`, '/simulator'],
  ['//example.test', undefined],
  ['/\\example.test', undefined],
  ['/.//example.test', undefined],
  ['https://example.test', undefined],
])('a sign-in goes on only to a page of the portal (%#)', (next, page) => {
  expect(ownPage(next, 'https://portal.test')).toBe(page);
});

test("next-auth's log names the step that failed and nothing that it handled", async () => {
  const written = vi.spyOn(fs, 'writeSync').mockImplementation((_, line) => Buffer.byteLength(line));
  onTestFinished(() => written.mockRestore());
  const nextAuth = async ({ logger }) => {
    logger.error('OAUTH_CALLBACK_ERROR', { error: new Error(SECRET), tokens: SECRET });
    logger.debug('PROFILE_DATA', SECRET);
    return new Response();
  };
  for (const action of ['session', '_log'])
    await world.portal.forPages.sso.answer(new Request('http://localhost'), [action], nextAuth);
  const lines = written.mock.calls.map(([, line]) => String(line));
  expect(lines).toEqual([expect.stringContaining('OAUTH_CALLBACK_ERROR')]);
  expect(lines[0]).not.toContain(SECRET);
});
