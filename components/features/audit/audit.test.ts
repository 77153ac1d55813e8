import { expect, test } from 'vitest';
import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { deleteUserHost } from '@/lib/contracts/accounts/users';
import { getAuditEvent, getAuditFilter, getFreshAuditEvent } from '@/lib/contracts/audit';
import { getHostContact } from '@/lib/contracts/contacts';
import { importMembers } from '@/lib/contracts/people/member-import';
import { principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { fullAccess } from '@/lib/policy/draft/cell';
import { failure, withPortal } from '@/test/support/portal';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';
import { exportEvents } from './export-events';

const world = withPortal();
const addApp = (member, name) => member.call(records.app.create, { appId: name, appName: name });
const names = async (member, input) => (await member.call(getAuditEvent, input)).items.map((row) => row.entityName);

test('a host admin can neither read nor search for policy, even inside other events', async () => {
  const tenant = await world.tenant();
  const [boss, both, user] = [
    await tenant.member('host-admin'),
    await tenant.member('host-admin', 'access-admin'),
    await tenant.member(),
  ];
  await tenant.load([spec(), ruleFile({ '/orders@get': grantedTo('secret') })]);
  await both.call(onboardUser, { email: 'new@example.test', memberships: [{ kind: 'role', name: 'secret' }] });
  await tenant.call(principals.role.addMember, { name: 'secret', userId: user.userId });
  await boss.call(deleteUserHost, user);

  const all = (await tenant.call(getAuditEvent)).items;
  expect(all.map((event) => JSON.stringify(event).includes('secret'))).toEqual([true, true, true, true]);
  const { items, total } = await boss.call(getAuditEvent);
  expect([total, ...items.map(({ action }) => action)]).toEqual([3, 'Removed user', 'Invited user', 'Imported API']);
  const whole = await Promise.all(items.map(({ eventId }) => boss.call(getFreshAuditEvent, { eventId })));
  expect(JSON.stringify([items, whole])).not.toContain('secret');
  expect(await names(boss, { globalFilter: 'secret' })).toEqual([]);
  expect(await names(boss, { entity: 'policy' })).toEqual([]);
  expect(await failure(boss.call(getFreshAuditEvent, { eventId: all[1].eventId }))).toMatchObject({ statusCode: 404 });
  expect((await boss.call(getAuditFilter)).entities).toEqual(['api', 'invitation', 'user']);
});

test('a host admin reads of each invitation that a file made, without its memberships', async () => {
  const tenant = await world.tenant();
  await tenant.createRoles('secret');
  await tenant.call(importMembers, { content: 'email,roles\na@x.test,secret\nb@x.test,secret' });
  const { items } = await (await tenant.member('host-admin')).call(getAuditEvent);
  expect(items.map(({ action, entityName }) => `${action} ${entityName}`)).toEqual([
    'Invited user b@x.test',
    'Invited user a@x.test',
  ]);
  expect(JSON.stringify(items)).not.toContain('secret');
});

test('removing a user tells what became of them and of each of their records', async () => {
  const tenant = await world.tenant();
  const [boss, user] = [await tenant.member('host-admin'), await tenant.member()];
  await addApp(user, 'kiosk');
  await boss.call(deleteUserHost, user);
  expect((await boss.call(getAuditEvent, { actorEmail: boss.email })).items).toMatchObject([
    { action: 'Removed user', summary: `Email: was ${user.email}` },
    { action: 'Cleared app owner', entityName: 'kiosk' },
  ]);
});

test("only an admin reads the whole portal's events", async () => {
  const tenant = await world.tenant();
  const admin = await tenant.member('admin');
  await admin.call(records.platform.create, { platformName: 'Cluster' });
  expect(await names(admin)).toEqual(['Cluster']);
  expect(await names(await tenant.member('host-admin', 'access-admin'))).toEqual([]);
});

test('events are found by actor, entity, time and the words of their change', async () => {
  const tenant = await world.tenant();
  const user = await tenant.member();
  await addApp(user, 'first');
  await tenant.load([spec()]);
  await tenant.setCell('/orders@get', { dimension: 'user', name: user.userId }, fullAccess);
  const [grant, load] = (await tenant.call(getAuditEvent)).items;
  expect(grant.summary).toContain(`/orders@get › user ${user.email}: May call it`);

  expect(await names(tenant, { actorEmail: user.email })).toEqual(['first']);
  expect(await names(tenant, { actorEmail: user.email.slice(1) })).toEqual([]);
  expect(await names(tenant, { entity: 'app' })).toEqual(['first']);
  expect(await names(tenant, { until: load.createdAt })).toEqual(['first']);
  expect(await names(tenant, { from: load.createdAt })).toEqual(['shop/1', 'shop/1']);
  expect(await names(tenant, { globalFilter: `USER ${user.email}: may` })).toEqual(['shop/1']);
});

test('a list leaves out the sides of a large event, and an export reads them', async () => {
  const tenant = await world.tenant();
  const definition = `note: ${'x'.repeat(9000)}end`;
  await tenant.call(records.workflow.create, { name: 'long', definition });
  const [event] = (await tenant.call(getAuditEvent)).items;
  expect(event.large).toBe(true);
  expect(JSON.stringify(event).length).toBeLessThan(2000);
  expect((await tenant.call(getFreshAuditEvent, { eventId: event.eventId })).after).toMatchObject({ definition });
  expect((await exportEvents({}, { ask: tenant.call })).table[1][6]).toContain(definition);
});

test('an export stops at its limit, and the next goes on from there whatever has happened since', async () => {
  const tenant = await world.tenant();
  for (const name of ['a', 'b', 'c']) await addApp(tenant, name);
  await tenant.createRoles('other');
  const progress = [];
  const options = { ask: tenant.call, most: 2, onProgress: (done, total) => progress.push(`${done}/${total}`) };
  const first = await exportEvents({ entity: 'app' }, options);
  await addApp(tenant, 'd');
  const second = await exportEvents(first.rest, options);
  const recordsIn = ({ table }) => table.slice(1).map((row) => row[4]);
  expect([recordsIn(first), first.left, recordsIn(second), second.left]).toEqual([['c', 'b'], 1, ['a'], 0]);
  expect(progress).toEqual(['1/2', '2/2', '1/1']);
});

test('a member is told only of enabled administrators of their own host', async () => {
  const tenant = await world.tenant();
  const { userId } = await tenant.member('access-admin');
  await world.portal.database.prisma.hostUser.updateMany({ where: { userId }, data: { locked: true } });
  const { call } = await tenant.member();
  expect(await call(getHostContact, { role: 'access-admin' })).toEqual({ emails: [tenant.admin.email] });
});
