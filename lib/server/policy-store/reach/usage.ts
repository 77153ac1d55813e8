import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { firstIdAt, timeOfId } from '@/lib/policy/distribution/decision-id';
import { groupBy } from '@/lib/policy/group-by';
import type { AllowedCheck } from '@/lib/policy/reach/unused';
import { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

const MOST_SUBJECTS = 50_000;

/** What the decision log tells of the use of grants. */
export const usageStore = ({ tx, hostId }: Bound) => ({
  /** By version, the time of the oldest decision kept, for those with any since a moment. Checks have no API. */
  async loggedSince(refs: readonly VersionRef[], from: number): Promise<Map<string, number>> {
    const firstSince = (moment: number) => Prisma.sql`(
      SELECT "decisionId" FROM "Decision" WHERE "hostId" = ${hostId}::uuid AND "apiId" = ref.api
      AND "apiVersion" = ref.version AND "decisionId" >= ${firstIdAt(moment)}::uuid ORDER BY "decisionId" LIMIT 1)`;
    const [apis, versions] = [refs.map(({ apiId }) => apiId), refs.map(({ apiVersion }) => apiVersion)];
    const rows = await tx.$queryRaw<(VersionRef & { oldest: string })[]>`
      SELECT api AS "apiId", version AS "apiVersion", ${firstSince(0)}::text AS oldest
      FROM unnest(${apis}::text[], ${versions}::text[]) AS ref (api, version) WHERE ${firstSince(from)} IS NOT NULL`;
    return new Map(rows.map((row) => [versionId(row), timeOfId(row.oldest)]));
  },

  /**
   * By version, when each holder was last let in by each key. An empty `name` says that some caller's names in that
   * dimension were not kept, so no grant of it there is known to be unused.
   */
  grantUses: async () => groupBy(await tx.grantUse.findMany({ where: { hostId }, omit: { hostId: true } }), versionId),

  /** The revision that was the published one at a moment. */
  revisionAt: async (moment: number) =>
    (await tx.revision.aggregate({ where: { hostId, createdAt: { lte: new Date(moment) } }, _max: { revision: true } }))
      ._max.revision,

  /** Each subject that was allowed each action since a moment, once. `whole` is false if that is not all of them. */
  async allowedChecks(from: number) {
    // PostgreSQL cannot take apart JSON that spells a NUL or half of a surrogate pair.
    const unreadable = String.raw`\\u(0000|d[89a-f]..)`;
    const rows = await tx.$queryRaw<{ target: string; subject: string; extras: string; lacking: boolean }[]>`
      SELECT DISTINCT target, omitted ~ '"(extras|subject|subject[.](roles|team_roles|id|type)[^"]*)"' AS lacking,
        coalesce(asked #>> '{check,subject}', '{}') AS subject, coalesce(asked ->> 'extras', '[]') AS extras
      FROM "Decision", CAST(regexp_replace(question, ${unreadable}, ${String.raw`\\ufffd`}, 'gi') AS json) AS asked
      WHERE "hostId" = ${hostId}::uuid AND "apiId" = '' AND allowed AND "decisionId" >= ${firstIdAt(from)}::uuid
      LIMIT ${MOST_SUBJECTS + 1}`;
    const checks = rows.map(
      ({ target, subject, extras }): AllowedCheck => ({
        target,
        subject: JSON.parse(subject),
        extras: JSON.parse(extras),
      }),
    );
    return { checks, whole: rows.length <= MOST_SUBJECTS && !rows.some(({ lacking }) => lacking) };
  },
});
