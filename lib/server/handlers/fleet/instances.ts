import { fieldError } from '@/lib/contracts/errors';
import { getInstanceStatus, pinInstance, unpinInstance } from '@/lib/contracts/fleet/instances';
import { records } from '@/lib/contracts/records/kinds';
import { shownTo } from '@/lib/server/handlers/records/owners';
import { answer, perform } from '@/lib/server/rpc/handler';

export const instanceHandlers = [
  answer(getInstanceStatus, async ({ lagging, instanceName, ...input }, context) => {
    const { store } = context;
    const publishedRevision = await store.revisions.latest();
    const among = lagging ? { in: await store.instances.laggingIds(publishedRevision) } : undefined;
    const only = [{ instanceName }, { instanceId: among }];
    const page = await store.records('instance').list(input, lagging || instanceName ? only : []);
    const rows = page.items.map(shownTo(context, records.instance)).map((row) => records.instance.row.parse(row));
    const statusOf = await store.instances.statusOf(
      rows.map((row) => row.instanceId),
      publishedRevision,
    );
    const items = rows.map((row) => ({ ...row, ...statusOf(row.instanceId) }));
    return { total: page.total, items, publishedRevision };
  }),

  perform(pinInstance, async ({ instanceId, revision }, { store }) => {
    const { instanceName } = await store.records('instance').get(instanceId);
    if (!(await store.labels.hasRevision(revision)))
      throw fieldError('revision', `Revision ${revision} has not been published.`);
    if (revision !== (await store.revisions.latest()) && (await store.approvals.required())) {
      const message =
        'This host needs a second person to approve a change, so pin the published revision or roll back.';
      throw fieldError('revision', message, 'refused');
    }
    const before = { instanceName, pinnedRevision: (await store.instances.pinOf(instanceId))?.revision };
    const deploymentId = await store.instances.pin(instanceId, revision);
    const after = { instanceName, pinnedRevision: revision };
    return { result: { deploymentId }, audit: { entityId: deploymentId, action: 'Pinned instance', before, after } };
  }),

  perform(unpinInstance, async ({ instanceId }, { store }) => {
    const { instanceName } = await store.records('instance').get(instanceId);
    const pin = await store.instances.pinOf(instanceId);
    if (!pin) return { result: {}, audit: null };
    await store.instances.unpin(instanceId);
    const sides = { before: { instanceName, pinnedRevision: pin.revision }, after: { instanceName } };
    return { result: {}, audit: { entityId: pin.deploymentId, action: 'Unpinned instance', ...sides } };
  }),
];
