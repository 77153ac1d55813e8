import { randomUUID } from 'node:crypto';
import { groupBy } from '@/lib/policy/group-by';
import type { Bound } from '@/lib/server/policy-store/bound';
import { nextVersion } from '@/lib/server/policy-store/checks';
import { ago, DAY_MS, reportRow, worstOf } from './report-state';

/** What instances report and what they are pinned to. The caller has checked that they may see the instance. */
export function instanceStore({ tx, hostId }: Bound) {
  const pinOf = (instanceId: string) =>
    tx.deployment.findFirst({ where: { hostId, deploymentInstanceId: instanceId, pinned: true } });

  async function unpin(instanceId: string) {
    const where = { hostId, deploymentInstanceId: instanceId, pinned: true };
    await tx.deployment.updateMany({ where, data: { pinned: false, ...nextVersion } });
  }

  return {
    pinOf,
    unpin,

    /** Pins the instance's latest deployment of the revision, or a new one. */
    async pin(instanceId: string, revision: number) {
      await unpin(instanceId);
      const where = { hostId, deploymentInstanceId: instanceId, revision };
      const planned = await tx.deployment.findFirst({ where, orderBy: { updatedAt: 'desc' } });
      const deploymentId = planned?.deploymentId ?? randomUUID();
      await tx.deployment.upsert({
        where: { hostId_deploymentId: { hostId, deploymentId } },
        create: { ...where, deploymentId, pinned: true },
        update: { pinned: true, ...nextVersion },
      });
      return deploymentId;
    },

    /** Those not on the revision that they should run. One that has stopped, or been silent for a day, is taken to be gone. */
    async laggingIds(published: number | null) {
      const rows = await tx.$queryRaw<{ id: string }[]>`
        SELECT DISTINCT report."instanceId"::text AS id FROM "InstanceReport" report
        LEFT JOIN "Deployment" pin
          ON pin."hostId" = report."hostId" AND pin."deploymentInstanceId" = report."instanceId" AND pin.pinned
        WHERE report."hostId" = ${hostId}::uuid AND NOT report.stopped AND report."seenAt" > ${ago(DAY_MS)}
          AND report.revision IS DISTINCT FROM coalesce(pin.revision, ${published}::int)`;
      return rows.map(({ id }) => id);
    },

    /** Reads a page of instances at once. */
    async statusOf(instanceIds: string[], published: number | null) {
      const stored = await tx.instanceReport.findMany({
        where: { hostId, instanceId: { in: instanceIds } },
        orderBy: [{ apiId: 'asc' }, { apiVersion: 'asc' }],
      });
      const pinned = await tx.deployment.findMany({
        where: { hostId, deploymentInstanceId: { in: instanceIds }, pinned: true },
      });
      const pins = new Map(pinned.map((row) => [row.deploymentInstanceId, row.revision]));
      const byInstance = groupBy(stored, ({ instanceId }) => instanceId);
      return (instanceId: string) => {
        const pinnedRevision = pins.get(instanceId) ?? null;
        const reports = byInstance.get(instanceId)?.map((row) => reportRow(row, pinnedRevision ?? published)) ?? [];
        return { pinnedRevision, reports, state: worstOf(reports) };
      };
    },
  };
}
