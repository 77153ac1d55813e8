import { expect, test } from 'vitest';
import { editTogether } from '@/bench/tenants-editors';
import { createApiVersion } from '@/lib/contracts/api';
import { createApiEndpoint } from '@/lib/contracts/endpoint';
import { principals } from '@/lib/contracts/principal';
import { getPendingChange } from '@/lib/contracts/review/pending';
import { fullAccess } from '@/lib/policy/draft/cell';
import { lockHost } from '@/lib/server/db/locks';
import { createPortal } from '@/lib/server/portal';
import { openTestDatabase } from '@/test/support/database';
import { ref, role, withPortal } from '@/test/support/portal';

const CONNECTIONS = 10;
const context = withPortal(() => openTestDatabase({ connections: CONNECTIONS }));

async function shop() {
  const tenant = await context.tenant();
  await tenant.call(createApiVersion, ref);
  for (const endpoint of ['/a@get', '/b@get']) await tenant.call(createApiEndpoint, { ...ref, endpoint });
  return tenant;
}

test('editors on two servers get no error but 409, and lose no update', async () => {
  const caller = await (await shop()).admin.caller();
  const servers = [context.portal, await createPortal(context.portal.database)];
  let calls = 0;
  const call = (contract, input) => servers[calls++ % 2].call(caller, contract, input);
  const outcome = await editTogether(call, ref, { editors: 20, endpoints: 2, roles: 5 });
  await servers[1].close();
  expect(outcome).toMatchObject({ failures: [], lost: 0 });
  expect(outcome.conflicts).toBeGreaterThan(0);
});

test("commands that wait for one host's lock leave connections for other hosts", async () => {
  const [busy, other] = [await context.tenant(), await shop()];
  const caller = await busy.admin.caller();
  const create = (_, n) => context.portal.call(caller, principals.role.create, { name: `role${n}` });
  const waiting = await context.portal.database.prisma.$transaction(async (tx) => {
    await lockHost(tx, busy.hostId);
    const commands = Array.from({ length: 2 * CONNECTIONS }, create);
    expect((await other.grid()).endpoints).toHaveLength(2);
    return commands;
  });
  expect(await Promise.all(waiting)).toHaveLength(2 * CONNECTIONS);
});

test('an answer that was kept gives way to any write under the lock, and to a membership from elsewhere', async () => {
  const { call, grid, get, setCell, createRoles, hostId, admin } = await shop();
  const { prisma } = context.portal.database;
  await createRoles('clerk');
  const seen = async () => ({
    allowed: (await get('/a', 'clerk')).allowed,
    uses: (await call(principals.role.list)).items[0].uses,
    members: (await grid()).holders[0].members,
    digest: (await call(getPendingChange)).digest,
  });
  const first = await seen();
  expect(first).toMatchObject({ allowed: false, uses: 0, members: 0 });

  await setCell('/a@get', role('clerk'), fullAccess);
  const second = await seen();
  expect(second).toMatchObject({ allowed: true, uses: 1, members: 0 });
  expect(second.digest).not.toBe(first.digest);

  // As single sign-on gives one, with no lock on the host.
  await prisma.member.create({ data: { hostId, kind: 'role', name: 'clerk', userId: admin.userId } });
  expect(await seen()).toEqual({ ...second, members: 1 });

  // As another replica would, with no word to this one.
  await prisma.$transaction(async (tx) => {
    await lockHost(tx, hostId);
    await tx.apiVersion.updateMany({ where: { hostId, ...ref }, data: { enabled: false } });
  });
  expect((await grid()).config.enabled).toBe(false);
  expect((await get('/b', 'clerk')).allowed).toBe(true);
});
