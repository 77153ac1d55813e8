import type { RankedKind } from '@/lib/contracts/people/hierarchy';
import type { Parents } from '@/lib/policy/draft/lineage';
import { editKeys } from '@/lib/policy/pending/keys';
import type { Bound } from '@/lib/server/policy-store/bound';
import { nextVersion } from '@/lib/server/policy-store/checks';

export function hierarchyStore({ tx, hostId, edited }: Bound) {
  /** Cuts a position's branch from whatever was above it, and hangs it under its parent. */
  async function moveBranch(name: string, parent: string | undefined) {
    const selves = [name, parent ?? name].map((self) => ({ hostId, ancestorName: self, descendantName: self }));
    await tx.positionClosure.createMany({ data: selves, skipDuplicates: true });
    await tx.$executeRaw`
      WITH branch AS (
        SELECT "descendantName" FROM "PositionClosure"
        WHERE "hostId" = ${hostId}::uuid AND kind = 'position' AND "ancestorName" = ${name})
      DELETE FROM "PositionClosure" WHERE "hostId" = ${hostId}::uuid AND kind = 'position'
        AND "descendantName" IN (TABLE branch) AND "ancestorName" NOT IN (TABLE branch)`;
    if (parent === undefined) return;
    await tx.$executeRaw`
      INSERT INTO "PositionClosure" ("hostId", kind, "ancestorName", "descendantName")
      SELECT "hostId", kind, above."ancestorName", below."descendantName"
      FROM "PositionClosure" above JOIN "PositionClosure" below USING ("hostId", kind)
      WHERE "hostId" = ${hostId}::uuid AND kind = 'position'
        AND above."descendantName" = ${parent} AND below."ancestorName" = ${name}`;
  }

  return {
    async parents(kind: RankedKind): Promise<Parents> {
      const rows = await tx.$queryRaw<{ name: string; parents: string[] }[]>`
        SELECT name, array_agg("parentName" ORDER BY "parentName") AS parents FROM "PrincipalParent"
        WHERE "hostId" = ${hostId}::uuid AND kind = ${kind} GROUP BY name ORDER BY name`;
      return new Map(rows.map(({ name, parents }) => [name, parents]));
    },

    /** Makes those of these roles that do not exist. */
    async ensureRoles(names: readonly string[]) {
      await tx.principal.createMany({
        data: names.map((name) => ({ hostId, kind: 'role', name })),
        skipDuplicates: true,
      });
    },

    async setParents(kind: RankedKind, name: string, parents: readonly string[]) {
      const child = { hostId, kind, name };
      await tx.principalParent.deleteMany({ where: child });
      await tx.principalParent.createMany({ data: parents.map((parentName) => ({ ...child, parentName })) });
      await tx.principal.updateMany({ where: child, data: nextVersion });
      if (kind === 'position') await moveBranch(name, parents[0]);
      else await edited?.([editKeys.parents(name)]);
    },
  };
}
