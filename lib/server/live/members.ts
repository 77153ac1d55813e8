import type { Live } from './services';

export interface HostMember {
  userId: string;
  email: string;
  /** Each is in force from its start until its end, in milliseconds. */
  roles: [name: string, start: number | null, end: number | null][];
}

interface Roster {
  hash: string;
  /** By id, and by email in lower case. */
  members: ReadonlyMap<string, HostMember>;
}

/** Each host's members with their roles, from memory. A disabled member holds none. */
export const createMembers = ({ database, changes }: Live) =>
  changes.cached<Roster>(async (hostId, last) => {
    // The list crosses over only when it has changed. Dates do not limit what a sign-in provider gives.
    const [row] = await database.prisma.$queryRaw<{ hash: string; list: string | null }[]>`
      SELECT md5(list) AS hash, CASE WHEN md5(list) <> ${last?.hash ?? ''} THEN list END AS list FROM (
        SELECT coalesce(json_agg(json_build_array("userId", email, coalesce(roles, '[]')) ORDER BY "userId"), '[]')::text AS list
        FROM "HostUser" JOIN "User" USING ("userId") LEFT JOIN (
          SELECT "userId", json_agg(json_build_array(name,
            CASE WHEN cardinality(providers) = 0 THEN extract(epoch FROM "startTs") * 1000 END,
            CASE WHEN cardinality(providers) = 0 THEN extract(epoch FROM "endTs") * 1000 END) ORDER BY name) AS roles
          FROM "Member" JOIN "HostUser" USING ("hostId", "userId")
          WHERE "hostId" = ${hostId}::uuid AND kind = 'role' AND NOT locked GROUP BY "userId") AS held USING ("userId")
        WHERE "hostId" = ${hostId}::uuid) AS roster`;
    if (last && !row?.list) return last;
    const list: [userId: string, email: string, roles: HostMember['roles']][] = JSON.parse(row?.list ?? '[]');
    const members = new Map<string, HostMember>();
    for (const [userId, email, roles] of list) {
      const member = { userId, email, roles };
      members.set(userId, member).set(email.toLowerCase(), member);
    }
    return { hash: row?.hash ?? '', members };
  });

export const rolesAt = ({ roles }: HostMember, at: number) =>
  roles.filter(([, start, end]) => (start ?? at) <= at && (end === null || at < end)).map(([name]) => name);
