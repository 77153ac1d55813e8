import { versionId } from '@/lib/contracts/fields';
import type { Values } from '@/lib/contracts/records/family';
import type { Owner, RecordEntity } from '@/lib/contracts/records/ownership';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { groupBy } from '@/lib/policy/group-by';
import type { Bound } from '@/lib/server/policy-store/bound';

export type StoredRow = Values & Partial<Owner> & { aggregateVersion: number; updatedAt: Date };

/** What every Prisma model offers. */
interface Model {
  findMany(args: object): Promise<StoredRow[]>;
  count(args: object): Promise<number>;
  createMany(args: object): Promise<unknown>;
  updateMany(args: object): Promise<{ count: number }>;
  deleteMany(args: object): Promise<{ count: number }>;
}

// Prisma types each model's arguments apart, and the shared store builds them from a record's definition.
const asModel = (delegate: object) => delegate as Model;

export interface Table {
  model: Model;
  /** The rows of the trusted host. */
  within: object;
  /** A row that is not a record. It has no owner, and its id is taken. */
  except?: object;
  /** The default order, which tells all rows apart and which an index holds. */
  order: [field: string, direction: 'asc' | 'desc'][];
  through?: Record<string, string[]>;
  /** Fields that no two rows share all of. The first is blamed. */
  unique?: readonly [string, ...string[]];
  /** Finds the derived fields of a page of rows at once. */
  derive?(rows: StoredRow[]): Promise<(row: StoredRow) => Values>;
}

const column = (rows: StoredRow[], name: string) => rows.map((row) => String(row[name]));

const ascending = (...fields: string[]): Table['order'] => fields.map((field) => [field, 'asc']);

async function versionsOfApis({ tx, hostId }: Bound, rows: StoredRow[]) {
  const where = { hostId, apiId: { in: column(rows, 'apiId') } };
  const select = { apiId: true, apiVersion: true };
  const versions = await tx.apiVersion.findMany({ where, select, orderBy: { createdAt: 'desc' } });
  const counts = await tx.endpoint.groupBy({
    by: ['apiId', 'apiVersion'],
    where: { ...where, retired: false },
    _count: true,
  });
  const sizes = new Map(counts.map((row) => [versionId(row), row._count]));
  const sized = versions.map((ref) => ({ ...ref, endpoints: sizes.get(versionId(ref)) ?? 0 }));
  const byApi = groupBy(sized, ({ apiId }): unknown => apiId);
  return (row: StoredRow) => ({ versions: byApi.get(row.apiId)?.map(({ apiId, ...version }) => version) ?? [] });
}

async function tokensOfApps({ tx, hostId }: Bound, rows: StoredRow[]) {
  const where = { hostId, appId: { in: column(rows, 'appId') } };
  const counts = await tx.serviceToken.groupBy({ by: ['appId'], where, _count: true });
  const byApp = new Map<unknown, number>(counts.map((row) => [row.appId, row._count]));
  return (row: StoredRow) => ({ tokens: byApp.get(row.appId) ?? 0 });
}

async function deploymentsOfInstances({ tx, hostId }: Bound, rows: StoredRow[]) {
  const where = { hostId, deploymentInstanceId: { in: column(rows, 'instanceId') } };
  const counts = await tx.deployment.groupBy({ by: ['deploymentInstanceId'], where, _count: true });
  const byInstance = new Map<unknown, number>(counts.map((row) => [row.deploymentInstanceId, row._count]));
  return (row: StoredRow) => ({ deployments: byInstance.get(row.instanceId) ?? 0 });
}

async function namesInDeployments({ tx, hostId }: Bound, rows: StoredRow[]) {
  const instances = await tx.instance.findMany({
    where: { hostId, instanceId: { in: column(rows, 'deploymentInstanceId') } },
    select: { instanceId: true, instanceName: true },
  });
  const revisions = await tx.revision.findMany({
    where: { hostId, revision: { in: column(rows, 'revision').map(Number) } },
    select: { revision: true, message: true },
  });
  const names = new Map<unknown, string>(instances.map((row) => [row.instanceId, row.instanceName]));
  const messages = new Map<unknown, string>(revisions.map((row) => [row.revision, row.message]));
  return (row: StoredRow) => ({
    instanceName: names.get(row.deploymentInstanceId),
    revisionMessage: messages.get(row.revision),
  });
}

/** Where each kind of record is kept. */
export function tablesOf(bound: Bound): Record<RecordEntity, Table> {
  const { tx, hostId } = bound;
  const keyedBy = (delegate: object, ...unique: [string, ...string[]]) => ({
    model: asModel(delegate),
    within: { hostId },
    order: ascending(...unique),
    unique,
  });
  return {
    api: {
      ...keyedBy(tx.api, 'apiId'),
      except: { apiId: portalApi.apiId },
      derive: (rows) => versionsOfApis(bound, rows),
    },
    app: { ...keyedBy(tx.app, 'appId'), derive: (rows) => tokensOfApps(bound, rows) },
    instance: { ...keyedBy(tx.instance, 'instanceName'), derive: (rows) => deploymentsOfInstances(bound, rows) },
    workflow: keyedBy(tx.workflow, 'name', 'namespace', 'version'),
    schema: keyedBy(tx.schema, 'schemaId'),
    schedule: { model: asModel(tx.schedule), within: { hostId }, order: ascending('scheduleName', 'scheduleId') },
    deployment: {
      model: asModel(tx.deployment),
      within: { hostId },
      order: [
        ['updatedAt', 'desc'],
        ['deploymentId', 'desc'],
      ],
      through: { instanceName: ['instance'] },
      derive: (rows) => namesInDeployments(bound, rows),
    },
    platform: {
      model: asModel(tx.platform),
      within: {},
      order: ascending('platformName', 'platformId'),
      derive: async () => (row) => ({ hasCredentials: row.credentials !== '', credentials: undefined }),
    },
  };
}
