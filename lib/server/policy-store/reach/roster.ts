import type { Holder } from '@/lib/policy/document/types';
import { sameHolder } from '@/lib/policy/draft/holders';
import { extrasAt, grantsOf, isInForce } from '@/lib/policy/grants/people';
import type { TemporaryGrant } from '@/lib/policy/grants/types';
import { groupBy } from '@/lib/policy/group-by';
import type { Person } from '@/lib/policy/reach/people';
import type { Holding } from '@/lib/policy/reach/types';
import type { ExtraGrant } from '@/lib/policy/resource/check';
import type { Bound } from '@/lib/server/policy-store/bound';
import { unendedGrants } from '@/lib/server/policy-store/grants/tenure';
import { heldAs } from '@/lib/server/policy-store/holdings';
import { revisionStore } from '@/lib/server/policy-store/revisions';

type Row = [userId: string, email: string, locked: boolean, held: [kind: string, name: string, value: string][] | null];

function whatIsLent(grants: readonly TemporaryGrant[], memberships: readonly Holder[]) {
  const holdings: Holding[] = [];
  const extras: ExtraGrant[] = [];
  for (const grant of grants.toSorted((a, b) => b.end - a.end)) {
    const { gives, start, end } = grant;
    const source = `a temporary grant until ${new Date(end).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
    if (!('holder' in gives)) extras.push(...extrasAt([grant], start).map((extra) => ({ ...extra, source })));
    else if (![...memberships, ...holdings].some((held) => sameHolder(held, gives.holder)))
      holdings.push({ ...gives.holder, how: `by ${source}` });
  }
  return { holdings, extras };
}

/** Who is in the host, and what they hold at this moment. */
export function rosterStore(bound: Bound) {
  const { tx, hostId } = bound;

  async function publishedAccess() {
    const revisions = revisionStore(bound);
    const latest = await revisions.latest();
    return latest ? (await revisions.open(latest)).policy.access : undefined;
  }

  /** Gives holdings with every position below those among them. */
  async function descent() {
    const links = await tx.positionClosure.findMany({ where: { hostId, kind: 'position' } });
    const below = groupBy(links, ({ ancestorName }) => ancestorName);
    return (held: Holding[]): Holding[] => {
      const positions = held.filter(({ dimension }) => dimension === 'position');
      const names = new Set(positions.map(({ name }) => name));
      const lower = positions.flatMap(({ name: above, how }) =>
        (below.get(above) ?? []).flatMap(({ descendantName: name }) => {
          if (names.has(name)) return [];
          names.add(name);
          return { dimension: 'position', name, how: [`below ${above}`, how].filter(Boolean).join(', ') };
        }),
      );
      return [...held, ...lower];
    };
  }

  return {
    /** By email. A disabled member holds nothing. */
    async people(only?: string): Promise<Person[]> {
      const now = new Date();
      // One text crosses over far faster than a row for each membership. Dates do not limit what a provider gives.
      const [row] = await tx.$queryRaw<{ list: string | null }[]>`
        SELECT json_agg(json_build_array("userId", email, member.locked, held) ORDER BY email)::text AS list
        FROM "HostUser" AS member JOIN "User" USING ("userId") LEFT JOIN (
          SELECT "userId", json_agg(json_build_array(kind, name, value) ORDER BY kind DESC, name) AS held FROM "Member"
          WHERE "hostId" = ${hostId}::uuid AND (${only ?? null}::uuid IS NULL OR "userId" = ${only ?? null}::uuid)
          AND (cardinality(providers) > 0 OR (coalesce("startTs" <= ${now}, true) AND coalesce(${now} < "endTs", true)))
          GROUP BY "userId") AS holdings USING ("userId")
        WHERE "hostId" = ${hostId}::uuid AND (${only ?? null}::uuid IS NULL OR "userId" = ${only ?? null}::uuid)`;
      const rows: Row[] = JSON.parse(row?.list ?? '[]');
      const withLower = await descent();
      const grants = await unendedGrants(tx, hostId, publishedAccess, { userId: only });
      return rows.map(([userId, email, disabled, held]) => {
        const memberships = (held ?? []).map(([kind, name, value]) => heldAs({ kind, name, value }));
        const lent = grantsOf(grants, [userId]).filter((grant) => isInForce(grant, now.getTime()));
        const { holdings, extras } = whatIsLent(lent, memberships);
        const holds = disabled
          ? []
          : [...withLower([...memberships, ...holdings]), { dimension: 'user', name: userId }];
        return { userId, email, disabled, holds, extras };
      });
    },

    /** Each role, group and position of the host, and a way to tell what comes with holding one. */
    async holders() {
      const where = { hostId, kind: { not: 'attribute' } };
      const rows = await tx.principal.findMany({ where, select: { kind: true, name: true } });
      const holders: Holder[] = rows.map(({ kind, name }) => ({ dimension: kind, name }));
      return { holders, withLower: await descent() };
    },
  };
}
