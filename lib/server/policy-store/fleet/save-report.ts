import { randomUUID } from 'node:crypto';
import { portalError } from '@/lib/contracts/errors';
import type { Database, Transaction } from '@/lib/server/db/database';
import { lockHost } from '@/lib/server/db/locks';
import type { InstanceReport } from '@/lib/server/generated/client';
import type { Machine } from '@/lib/server/live/machines';
import { ago, DAY_MS, silentSince } from './report-state';

type Report = Pick<InstanceReport, 'apiId' | 'apiVersion' | 'revision' | 'stopped' | 'facts'>;

const REPORTS_PER_APP = 500;

/** Containers take a new name at each start, so what registered itself and was never edited goes once it is quiet. */
async function forget(tx: Transaction, hostId: string, reporter: string, quietSince: Date) {
  const instanceReports = { some: { reporter, registered: true }, every: { seenAt: { lt: quietSince } } };
  await tx.instance.deleteMany({ where: { hostId, aggregateVersion: 1, deployments: { none: {} }, instanceReports } });
}

async function makeRoom(tx: Transaction, hostId: string, reporter: string) {
  for (const quietSince of [ago(7 * DAY_MS), silentSince()]) {
    await forget(tx, hostId, reporter, quietSince);
    if ((await tx.instanceReport.count({ where: { hostId, reporter } })) < REPORTS_PER_APP) return;
  }
  throw portalError(
    'tooMany',
    `One client app can report on ${REPORTS_PER_APP} instances. Delete those that are gone.`,
  );
}

/** A new instance belongs to whoever owns the client app that reported it. */
async function register(tx: Transaction, { hostId, appId }: Machine, instanceName: string) {
  const select = { ownerUserId: true, ownerPositionId: true };
  const owner = appId === undefined ? null : await tx.app.findFirst({ where: { hostId, appId }, select });
  return tx.instance.create({ data: { hostId, instanceId: randomUUID(), instanceName, ...owner } });
}

/** A heartbeat is one update. Only the first report of an instance on an API version takes the host's lock. */
export async function saveReport({ prisma }: Database, machine: Machine, instanceName: string, report: Report) {
  const { hostId } = machine;
  const { apiId, apiVersion } = report;
  const reporter = machine.appId ?? machine.name;
  const data = { ...report, seenAt: new Date() };
  const update = async (db: Transaction) =>
    (await db.instanceReport.updateMany({ where: { hostId, apiId, apiVersion, instance: { instanceName } }, data }))
      .count;
  if (await update(prisma)) return;

  await prisma.$transaction(async (tx) => {
    await lockHost(tx, hostId);
    if (await update(tx)) return;
    await makeRoom(tx, hostId, reporter);
    const known = await tx.instance.findFirst({ where: { hostId, instanceName } });
    const { instanceId } = known ?? (await register(tx, machine, instanceName));
    // It has moved on from a version of this API that it no longer reports on.
    const left = { hostId, instanceId, apiId, OR: [{ stopped: true }, { seenAt: { lt: silentSince() } }] };
    const registered = !known || (await tx.instanceReport.count({ where: { ...left, registered: true } })) > 0;
    await tx.instanceReport.deleteMany({ where: left });
    await tx.instanceReport.createMany({ data: { ...data, hostId, instanceId, reporter, registered } });
  });
}
