import { describe, expect, test, vi } from 'vitest';
import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { getAuditEvent } from '@/lib/contracts/audit';
import { listFields } from '@/lib/contracts/lists';
import { updateParents } from '@/lib/contracts/people/hierarchy';
import { getRoleLabel } from '@/lib/contracts/people/labels';
import { importMembers, previewMemberImport } from '@/lib/contracts/people/member-import';
import { exportPolicy, previewPublish, publish } from '@/lib/contracts/policy';
import { principalKinds, principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { listUserByHostId } from '@/lib/contracts/user';
import { cellOf, fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { acceptAs } from '@/lib/server/auth/accept-invitation';
import { contracts } from '@/lib/server/handlers';
import { endUnmapped } from '@/lib/server/policy-store/sso/memberships';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { north, orders, spec } from '@/test/support/shop';

const context = withPortal();
const ORDERS = '/orders@get';
const keep = (...columns) => ({ ...fullAccess, columns: { mode: 'keep', columns } });

async function tenantWith(kind, ...names) {
  const tenant = await context.tenant();
  const { call } = tenant;
  for (const name of names) await call(principals[kind].create, { name });
  const current = (name) => call(principals[kind].read, { name });
  return {
    ...tenant,
    setParents: async (name, ...parents) => call(updateParents[kind], { ...(await current(name)), parents }),
    remove: async (name) => call(principals[kind].remove, await current(name)),
    bodyFor: async (name, more) => (await tenant.get('/orders', [name], orders, more)).body,
  };
}

describe('role inheritance', () => {
  test('reaches the simulator, the digest, a revision and exports, and leaves the cells as written', async () => {
    const { call, load, setCell, setParents, bodyFor, endpoint } = await tenantWith(
      'role',
      'clerk',
      'lead',
      'head',
      'empty',
    );
    await load([spec(['/orders'])]);
    await setCell(ORDERS, role('clerk'), { ...keep('id', 'region'), rows: north });
    const { digest } = await call(publish, { message: 'Clerks' });
    await setParents('head', 'lead', 'empty');
    await setParents('lead', 'clerk');

    const limited = [{ id: 1, region: 'north' }];
    expect(await bodyFor('head')).toEqual(limited);
    expect(cellOf((await endpoint(ORDERS)).entry, role('head'))).toEqual(noAccess);
    const { changes } = await call(previewPublish);
    expect(changes).toContainEqual(
      expect.objectContaining({ effect: 'widens', text: expect.stringContaining('head') }),
    );
    expect(await failure(call(publish, { message: 'Unseen', digest }))).toMatchObject({ statusCode: 409 });
    const { revision } = await call(publish, { message: 'Heads' });

    await setCell(ORDERS, role('lead'), fullAccess);
    expect(await bodyFor('head')).toEqual(orders);
    expect(await bodyFor('head', { revision })).toEqual(limited);
    const other = await tenantWith('role');
    await other.load((await call(exportPolicy, { ...ref, revision })).files);
    expect(await other.bodyFor('head')).toEqual(limited);
  });

  test('hides every column where parents share none, in every export too', async () => {
    const { call, load, setCell, setParents, grid } = await tenantWith('role', 'a', 'b', 'child');
    await load([spec(['/orders'])]);
    await setCell(ORDERS, role('a'), keep('id'));
    await setCell(ORDERS, role('b'), keep('amount'));
    await setParents('child', 'a', 'b');
    expect((await grid()).findings.map(({ code }) => code)).toEqual(['inherited-columns']);
    for (const target of ['lightkeeper', 'light-fabric']) {
      const { files, findings } = await call(exportPolicy, { ...ref, target });
      expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
      const other = await tenantWith('role');
      await other.load(files);
      expect(await other.bodyFor('child')).toEqual([{}, {}]);
    }
  });

  test("refuses a loop, a stale edit, another host's role and deleting a parent", async () => {
    const { call, setParents, remove } = await tenantWith('role', 'a', 'b', 'c');
    await tenantWith('role', 'theirs');
    await setParents('b', 'a');
    await setParents('c', 'b');
    expect((await failure(setParents('a', 'c'))).description).toBe('A role cannot inherit from itself: a → c → b → a.');
    expect((await failure(setParents('a', 'theirs'))).statusCode).toBe(404);
    expect((await failure(call(updateParents.role, { name: 'c', parents: [], aggregateVersion: 1 }))).statusCode).toBe(
      409,
    );
    expect((await failure(remove('b'))).description).toContain('It is inherited by c.');
    await remove('c');
    await remove('b');
  });
});

describe('positions', () => {
  test('a branch moves whole, and binds the next request', async () => {
    const { call, member, setParents } = await tenantWith('position', 'east', 'west', 'desk', 'till');
    const [east, west] = [await member(), await member()];
    await call(principals.position.addMember, { name: 'east', userId: east.userId });
    await call(principals.position.addMember, { name: 'west', userId: west.userId });
    const acting = () => Promise.all([east, west].map(async ({ caller }) => (await caller()).positions.sort().join()));

    await setParents('till', 'desk');
    await setParents('desk', 'east');
    expect(await acting()).toEqual(['desk,east,till', 'west']);
    await setParents('desk', 'west');
    expect(await acting()).toEqual(['east', 'desk,till,west']);
    await setParents('west', 'east');
    await setParents('till');
    expect(await acting()).toEqual(['desk,east,west', 'desk,west']);
    expect((await failure(setParents('east', 'desk'))).description).toContain('east → desk → west → east');
    expect((await failure(setParents('till', 'east', 'west'))).description).toContain('one parent');
  });

  test('a refusal to delete gives every reason', async () => {
    const { hostId, member, setParents, remove } = await tenantWith('position', 'east', 'desk');
    await setParents('desk', 'east');
    await (await member('host-admin')).call(records.api.create, { apiId: 'a', apiName: 'A', ownerPositionId: 'east' });
    const { prisma } = context.portal.database;
    const settings = { name: 'Corp', issuer: '', clientId: '', clientSecret: '', scopes: '', groupsClaim: '' };
    await prisma.oidcProvider.create({ data: { providerId: 'corp', ...settings } });
    await prisma.ssoMapping.create({
      data: { hostId, providerId: 'corp', providerGroup: 'East', kind: 'position', name: 'east' },
    });
    const { statusCode, description } = await failure(remove('east'));
    expect(statusCode).toBe(409);
    expect(description).toMatch(/It is above desk\..*It owns 1 API\..*Single sign-on gives it to those in "East"/);
  });
});

test("adding a provider's member by hand makes them direct", async () => {
  const { hostId, call, admin } = await tenantWith('group', 'east');
  const membership = { name: 'east', userId: admin.userId };
  await context.portal.database.prisma.member.create({
    data: { ...membership, hostId, kind: 'group', direct: false, providers: ['corp'] },
  });
  const direct = async () => (await call(principals.group.listMembers)).items.map((row) => row.direct);
  expect(await direct()).toEqual([false]);
  await call(principals.group.addMember, membership);
  expect(await direct()).toEqual([true]);
});

test.each(principalKinds)('members keep their %s from being deleted, unless they go with it', async (kind) => {
  const { call, admin, remove } = await tenantWith(kind, 'east');
  const { addMember, listMembers } = principals[kind];
  await call(addMember, { name: 'east', userId: admin.userId, value: kind === 'attribute' ? 'yes' : '' });
  expect(await failure(remove('east'))).toMatchObject({
    statusCode: 409,
    description: expect.stringContaining('has a member'),
  });
  expect((await call(listMembers)).total).toBe(1);
  await call(principals[kind].remove, { name: 'east', aggregateVersion: 1, withMembers: true });
  expect((await call(listMembers)).total).toBe(0);
});

describe('permissions, one at a time', () => {
  test.each([
    ['role', ''],
    ['group', ''],
    ['position', ''],
    ['attribute', 'gold'],
  ])('a %s is granted, listed and revoked', async (kind, value) => {
    const { call, load, endpoint, get } = await tenantWith(kind, 'x');
    await load([spec()]);
    const grant = { name: 'x', value, endpointId: (await endpoint(ORDERS)).endpointId };
    const claims = {
      role: { role: 'x' },
      group: { grp: 'x' },
      position: { pos: 'x' },
      attribute: { att: { x: 'gold' } },
    }[kind];
    const allowed = async () =>
      (await get('', [], undefined, { request: { method: 'GET', path: '/orders', claims } })).allowed;
    const { addPermission, listPermissions, removePermission } = principals[kind];

    await call(addPermission, grant);
    expect(await allowed()).toBe(true);
    expect(await call(listPermissions, { ...ref, globalFilter: 'orders' })).toEqual({
      total: 1,
      items: [{ ...grant, ...ref, endpoint: ORDERS }],
    });
    await call(removePermission, grant);
    expect(await allowed()).toBe(false);
    expect((await failure(call(removePermission, grant))).statusCode).toBe(404);
  });

  test("filters outlast a grant, and another host's endpoint is absent", async () => {
    const { call, load, endpoint, setCell, bodyFor } = await tenantWith('role', 'clerk');
    await load([spec()]);
    await setCell(ORDERS, role('clerk'), { ...keep('id'), rows: north });
    const grant = { name: 'clerk', endpointId: (await endpoint(ORDERS)).endpointId };
    await call(principals.role.removePermission, grant);
    await call(principals.role.addPermission, grant);
    expect(await bodyFor('clerk')).toEqual([{ id: 1 }]);
    const other = await tenantWith('role', 'clerk');
    expect((await failure(other.call(principals.role.addPermission, grant))).statusCode).toBe(404);
    expect(await call(getRoleLabel)).toEqual({ total: 1, items: [{ id: 'clerk', label: 'clerk' }] });
  });
});

describe('importing members', () => {
  test('previews each row, and writes all or nothing', async () => {
    const { call, member } = await tenantWith('role', 'teller');
    const [ann, bob] = [await member(), await member()];
    const content = `email,roles,attribute:region\n${ann.email.toUpperCase()},teller\n${bob.email},"telller,admin",north\n${ann.email},teller`;
    const { rows } = await call(previewMemberImport, { content });
    expect(rows.map(({ action }) => action)).toEqual(['add', 'error', 'nothing']);
    expect((await failure(call(importMembers, { content }))).description).toBe(
      'Nothing was imported. Line 3, column B: The role "telller" does not exist. Did you mean "teller"? (1 of 3 errors)',
    );
    expect((await ann.caller()).holds).toEqual([]);

    const source = { content: content.replace('telller', 'teller'), createMissing: true };
    const { digest } = await call(previewMemberImport, source);
    expect(await call(importMembers, { ...source, digest })).toMatchObject({ memberships: 4, unchanged: 1 });
    const { roles, holds } = await bob.caller();
    expect([roles, holds.map(({ name }) => name).sort()]).toEqual([['user'], ['admin', 'region^=^north', 'teller']]);
    expect((await failure(call(importMembers, { ...source, digest }))).statusCode).toBe(409);
    expect(await call(importMembers, source)).toMatchObject({ memberships: 0, unchanged: 3 });

    const moved = await call(previewMemberImport, {
      content: `email,region,roles\n${bob.email},south\n${bob.email},west,Teller`,
      createMissing: true,
    });
    expect(moved.rows[0].adds).toEqual([{ kind: 'attribute', name: 'region', value: 'south', was: 'north' }]);
    expect(moved.rows[1].problems.map(({ message }) => message)).toEqual([
      'Line 2 gives region another value, "south".',
      expect.stringContaining('Names are case-sensitive'),
    ]);
  });

  test('invites only for an access admin, and keeps the links out of the audit', async () => {
    const { hostId, call, member } = await tenantWith('role', 'teller', 'clerk');
    const base64 = Buffer.from(
      '\ufeffemail\troles\tportal role\nnew@x.test\tteller\tadmin\nnew@x.test\tclerk',
      'utf16le',
    ).toString('base64');
    expect((await failure((await member('host-admin')).call(importMembers, { base64 }))).statusCode).toBe(403);

    const { links } = await call(importMembers, { base64 });
    expect(links).toMatchObject([{ email: 'new@x.test' }]);
    expect(await context.portal.database.prisma.invitation.findMany({ where: { hostId } })).toMatchObject([
      { portalRoles: [], memberships: [{ name: 'teller' }, { name: 'clerk' }] },
    ]);
    const events = JSON.stringify(await call(getAuditEvent));
    expect([events.includes('new@x.test'), events.includes(links[0].link.slice(-20))]).toEqual([true, false]);
    expect((await call(previewMemberImport, { base64 })).rows[0].note).toContain('replaces your earlier invitation');
  });
});

describe('a dated membership', () => {
  const [startTs, endTs] = ['2100-01-01T00:00:00.000Z', '2100-02-01T00:00:00.000Z'];
  const past = '2001-01-01T00:00:00.000Z';

  test.each(principalKinds)('of a %s is in force from its start until its end', async (kind) => {
    const { call, member, admin } = await tenantWith(kind, 'cover');
    const { userId, caller } = await member();
    const given = { name: 'cover', value: kind === 'attribute' ? 'north' : '' };
    await call(principals[kind].addMember, { ...given, userId: admin.userId });
    await call(principals[kind].addMember, { ...given, userId, startTs: '2100-01-01T02:00:00+02:00', endTs });

    for (const [moment, shift, held] of [
      [startTs, -1, 0],
      [startTs, 0, 1],
      [endTs, -1, 1],
      [endTs, 0, 0],
    ]) {
      vi.setSystemTime(Date.parse(moment) + shift);
      try {
        const { holds, positions } = await caller();
        const { items } = await call(listUserByHostId, { filters: [{ id: 'userId', value: userId }] });
        expect([holds.length, items[0].holds.length, positions.length]).toEqual([
          held,
          held,
          kind === 'position' ? held : 0,
        ]);
        expect(await call(principals[kind].listMembers, { userId })).toMatchObject({
          total: 1,
          items: [{ userId, startTs, endTs, inForce: held === 1 }],
        });
      } finally {
        vi.useRealTimers();
      }
    }
  });

  test('refuses dates that are out of order or out of range', async () => {
    const { call, admin } = await tenantWith('role', 'cover');
    const add = (dates) => call(principals.role.addMember, { name: 'cover', userId: admin.userId, ...dates });
    await add({ startTs });
    for (const bad of [startTs, past, '0000-01-01T00:00:00Z', '9999-12-31T23:00:00-05:00', '2100-03-01', 'soon']) {
      expect(await failure(add({ endTs: bad })), bad).toMatchObject({ statusCode: 400, fields: [{ field: 'endTs' }] });
    }
  });

  test('stays ended when it is added again, unless its end is cleared or a provider gives it', async () => {
    const { hostId, call, member } = await tenantWith('role', 'cover');
    const { prisma } = context.portal.database;
    const { userId, email, caller } = await member();
    const add = (dates) => call(principals.role.addMember, { name: 'cover', userId, ...dates });
    await add({ endTs: past });
    expect(await add()).toMatchObject({ endTs: past, inForce: false });

    const content = `email,role\n${email},cover`;
    expect((await call(previewMemberImport, { content })).rows[0].note).toContain(`keeps its dates: until ${past}`);
    await call(importMembers, { content });
    // It stands for one that was made before they joined.
    const { link } = await call(onboardUser, { email: 'early@x.test', memberships: [{ kind: 'role', name: 'cover' }] });
    await prisma.$transaction((tx) => acceptAs(tx, link.match(/[\w-]+$/)[0], async () => userId));
    expect((await caller()).holds).toEqual([]);

    await prisma.member.updateMany({ where: { hostId }, data: { providers: ['corp'] } });
    expect((await caller()).holds).toEqual([role('cover')]);
    const cause = { actor: { userId, email }, serviceId: '/api/auth/groups' };
    await prisma.$transaction((tx) => endUnmapped(tx, { providerId: 'corp', hostId }, cause));
    expect((await caller()).holds).toEqual([]);
    expect(await prisma.auditEvent.count({ where: { hostId, entity: 'membership' } })).toBe(1);
    expect(await add({ endTs: null })).toMatchObject({ endTs: null, inForce: true });
  });
});

describe("Light Portal's inputs", () => {
  test('active: false empties every list', async () => {
    const { load, member } = await tenantWith('role', 'teller');
    await load([spec()]);
    const { call, userId } = await member('admin');
    expect((await call(principals.role.list, { active: true })).total).toBe(1);
    const named = {
      ...ref,
      ruleId: 'any',
      at: 'draft',
      endpoint: ORDERS,
      resourceType: 'tool',
      action: 'read',
      userId,
    };
    for (const contract of contracts.filter(({ input }) => listFields(input))) {
      const page = await call(contract, { ...named, active: false });
      expect(page, contract.name).toMatchObject({ total: 0, items: [] });
    }
  });

  test('are refused where they ask for what cannot be done', async () => {
    const { call } = await tenantWith('position', 'lead');
    const { create, update, addPermission, listPermissions } = principals.position;
    const lead = { name: 'lead', aggregateVersion: 1, endpointId: crypto.randomUUID() };
    for (const [contract, field, value] of [
      [create, 'inheritToAncestor', 'N'],
      [create, 'inheritToSibling', 'Y'],
      [update, 'inheritToAncestor', 'N'],
      [update, 'inheritToSibling', 'Y'],
      [addPermission, 'endTs', '2100-01-01T00:00:00Z'],
      [listPermissions, 'apiVersionId', crypto.randomUUID()],
    ]) {
      expect(await failure(call(contract, { ...lead, [field]: value }))).toMatchObject({ fields: [{ field }] });
    }
    await call(update, { ...lead, inheritToAncestor: 'Y', inheritToSibling: 'N' });
  });
});
