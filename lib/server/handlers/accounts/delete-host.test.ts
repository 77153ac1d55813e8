import { beforeAll, expect, test } from 'vitest';
import { deleteHost } from '@/lib/contracts/accounts/hosts';
import { getAuditEvent } from '@/lib/contracts/audit';
import { createOidcProvider } from '@/lib/contracts/sso/providers';
import { callerByUserId } from '@/lib/server/auth/caller';
import { prune } from '@/lib/server/decision-log/prune';
import { newProvider, stock } from '@/test/support/matrix/rows';
import { failure, withPortal } from '@/test/support/portal';
import { sessionCookie } from '@/test/support/session';

const world = withPortal();
const named = ({ hostId }) => ({ hostId, hostName: 'test', aggregateVersion: 1 });

let home;
let root;
beforeAll(async () => {
  home = await world.tenant();
  root = await home.member('admin');
  await root.call(createOidcProvider, newProvider('shared'));
});

/** The tables that hold rows of a host, with how many. */
async function rowsOf({ hostId }) {
  const { pool } = world.portal.database;
  const tables = await pool.query(
    `SELECT table_name AS name FROM information_schema.columns
     WHERE column_name = 'hostId' AND table_schema = current_schema()`,
  );
  const counts = {};
  for (const { name } of tables.rows) {
    const { rowCount } = await pool.query(`SELECT FROM "${name}" WHERE "hostId" = $1`, [hostId]);
    if (rowCount > 0) counts[name] = rowCount;
  }
  return counts;
}

test('a deleted host leaves no row, takes none from another, and is told of only to admins', async () => {
  const [doomed, spared] = [await world.tenant(), await world.tenant()];
  await stock(doomed, 'doomed', await doomed.member());
  await stock(spared, 'spared', await spared.member());
  const [before, others] = [await rowsOf(doomed), await rowsOf(spared)];
  expect(Object.keys(before)).toEqual(expect.arrayContaining(['Revision', 'Deployment', 'ServiceToken', 'Decision']));
  const cookie = await sessionCookie(world.portal, doomed.admin.userId);

  await root.call(deleteHost, named(doomed));
  await prune(world.portal.database.pool);
  expect([await rowsOf(doomed), await rowsOf(spared)]).toEqual([{}, others]);
  expect(await world.portal.authenticate({ cookie })).toBeUndefined();

  const told = async ({ call }) => (await call(getAuditEvent, { globalFilter: 'Deleted host' })).total;
  expect([await told(root), await told(home.admin), await told(await home.member('host-admin'))]).toEqual([1, 0, 0]);
});

test('a wrong name, a stale version and the host that the caller is in are refused', async () => {
  const other = await world.tenant();
  const before = await rowsOf(other);
  const refusal = (input) => failure(root.call(deleteHost, input));
  expect((await refusal({ ...named(other), hostName: 'Test' })).fields).toMatchObject([{ field: 'hostName' }]);
  expect((await refusal({ ...named(other), aggregateVersion: 2 })).statusCode).toBe(409);
  expect((await refusal(named(home))).description).toContain('You are in this host');
  expect(await rowsOf(other)).toEqual(before);
});

test('an admin of no other host stops being one, and so cannot delete it themselves', async () => {
  const { prisma } = world.portal.database;
  const other = await world.tenant();
  const { userId } = await other.member('admin');
  const isAdmin = async () => (await prisma.user.findUnique({ where: { userId } })).isAdmin;

  const visiting = await callerByUserId(prisma, userId, home.hostId);
  const { description } = await failure(world.portal.call(visiting, deleteHost, named(other)));
  expect([description, await isAdmin()]).toEqual([expect.stringContaining('stop being an admin'), true]);
  await root.call(deleteHost, named(other));
  expect(await isAdmin()).toBe(false);
});
