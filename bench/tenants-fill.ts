import { randomUUID } from 'node:crypto';
import { importApi } from '@/lib/contracts/api';
import { publish } from '@/lib/contracts/policy';
import { callerByUserId } from '@/lib/server/auth/caller';
import { hashPassword } from '@/lib/server/auth/password';
import type { Place } from '@/lib/server/db/connection';
import { openDatabase } from '@/lib/server/db/database';
import { insertRows } from '@/lib/server/db/insert-rows';
import { contracts } from '@/lib/server/handlers';
import { sha256 } from '@/lib/server/hash';
import { found } from '@/lib/server/policy-store/checks';
import { createHost } from '@/lib/server/policy-store/create-host';
import { createPortal, type Portal } from '@/lib/server/portal';
import { shop } from './logged-shop';
import { filtersFor, makeEndpoints, pickRoles, randomBelow, sourceFor } from './workload';

export const PASSWORD = 'a long way from any guess';
export const SMALL = 20;

/** The role that every user holds. */
export const STAFF = 'staff';

export const adminOf = (host: number) => `admin@host${host}.test`;

/** Every tenth endpoint has a row filter and a column filter. */
function ruleFile(size: number) {
  let count = 0;
  const { rules } = sourceFor(makeEndpoints(size), ({ roles: [role = ''] }) => (count++ % 10 ? {} : filtersFor(role)));
  return { name: 'rule.yml', content: JSON.stringify(rules) };
}

/** A host that has published `size` endpoints, and has as many users, each with two roles. */
async function addHost(portal: Portal, host: number, size: number, passwordHash: string) {
  const { prisma } = portal.database;
  const hostId = await createHost(prisma, `host${host}`, contracts);
  const hosts = { create: { hostId, portalRoles: ['access-admin', 'host-admin'] } };
  const { userId } = await prisma.user.create({ data: { email: adminOf(host), passwordHash, hosts } });

  const below = randomBelow(size);
  const users = Array.from({ length: size }, (_, n) => ({
    userId: randomUUID(),
    email: `${sha256(`${host}/${n}`).slice(0, 12)}@host${host}.test`,
  }));
  const joined = users.map(({ userId }) => ({ hostId, userId, portalRoles: [] }));
  const members = users.flatMap(({ userId }) =>
    [STAFF, ...pickRoles(1, below)].map((name) => ({ hostId, kind: 'role', name, userId })),
  );
  const roles = [...new Set(members.map(({ name }) => name))].map((name) => ({ hostId, kind: 'role', name }));
  await insertRows(prisma, 'User', users);
  await insertRows(prisma, 'HostUser', joined);
  await insertRows(prisma, 'Principal', roles);
  await insertRows(prisma, 'Member', members);

  const admin = found(await callerByUserId(prisma, userId), 'The admin');
  await portal.call(admin, importApi, { ...shop, files: [ruleFile(size)] });
  await portal.call(admin, publish, { message: 'First' });
}

/** Host 0 has `size` endpoints and users. There is a host for each hundred of them. */
export async function fill(place: Place, size: number) {
  const database = await openDatabase(place);
  const portal = await createPortal(database);
  try {
    const passwordHash = await hashPassword(PASSWORD);
    for (let host = 0; host < size / 100; host++) await addHost(portal, host, host === 0 ? size : SMALL, passwordHash);
    // Autovacuum would do it within a minute.
    await database.pool.query('VACUUM (ANALYZE)');
  } finally {
    await portal.close();
    await database.close();
  }
}
