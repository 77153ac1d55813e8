import { fieldError, portalError } from '@/lib/contracts/errors';
import { documentProblem } from '@/lib/contracts/records/document-problem';
import type { RecordKind, RecordRow, Values } from '@/lib/contracts/records/family';
import { records } from '@/lib/contracts/records/kinds';
import type { RecordEntity } from '@/lib/contracts/records/ownership';
import { requireRightToDelete } from '@/lib/server/handlers/service/version';
import type { HandlerContext } from '@/lib/server/rpc/handler';

export function refuseBadDocuments({ fields }: RecordKind, values: Values): void {
  for (const [name, field] of Object.entries(fields)) {
    const text = values[name];
    const message = field.control === 'document' && typeof text === 'string' && documentProblem(text, field.language);
    if (message) throw portalError('invalid', `${name}: ${message}`, { fields: [{ field: name, message }] });
  }
}

interface Guard {
  beforeSave?(values: Values, context: HandlerContext): Promise<void>;
  beforeChange?(row: RecordRow, changes: Values, context: HandlerContext): Promise<void>;
  beforeDelete?(row: RecordRow, context: HandlerContext): Promise<void>;
}

const alters = (row: RecordRow, changes: Values, ...fields: string[]) =>
  fields.some((field) => field in changes && changes[field] !== row[field]);

// A pin decides what is enforced, so no other right may move it or end it.
const pinned = (noun: string) => portalError('inUse', `This ${noun} is pinned. Ask an access admin to unpin it first.`);

/** What only some kinds of record refuse. */
export const guards: Partial<Record<RecordEntity, Guard>> = {
  api: {
    async beforeDelete(row, context) {
      const { apiId, versions } = records.api.row.parse(row);
      for (const { apiVersion } of versions) await requireRightToDelete({ apiId, apiVersion }, context);
    },
  },

  app: {
    async beforeDelete({ appId, tokens }) {
      if (tokens === 0) return;
      throw portalError('inUse', `The client app "${appId}" has service tokens. Revoke them first.`);
    },
  },

  instance: {
    async beforeChange(row, changes, { store }) {
      if (alters(row, changes, 'instanceName') && (await store.instances.pinOf(String(row.instanceId))))
        throw pinned('instance');
    },
    async beforeDelete({ instanceId, deployments }) {
      if (deployments === 0) return;
      throw portalError('inUse', `The instance "${instanceId}" has deployments. Delete them first.`);
    },
  },

  deployment: {
    async beforeChange(row, changes) {
      if (row.pinned && alters(row, changes, 'deploymentInstanceId', 'revision')) throw pinned('deployment');
    },
    async beforeDelete(row) {
      if (row.pinned) throw pinned('deployment');
    },
    async beforeSave({ deploymentInstanceId, revision }, { store }) {
      if (deploymentInstanceId && !(await store.records('instance').exists(deploymentInstanceId))) {
        throw fieldError('deploymentInstanceId', 'No instance of this host has that id.');
      }
      if (typeof revision === 'number' && !(await store.labels.hasRevision(revision))) {
        throw fieldError('revision', `Revision ${revision} has not been published.`);
      }
    },
  },
};
