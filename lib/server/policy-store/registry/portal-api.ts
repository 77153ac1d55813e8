import type { Contract } from '@/lib/contracts/define';
import { noPortalPolicy, portalApi } from '@/lib/contracts/registry/portal-api';
import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { DraftEndpoint } from '@/lib/policy/draft/types';
import { memoised } from '@/lib/policy/memoised';
import type { Database } from '@/lib/server/db/database';
import { lockHost } from '@/lib/server/db/locks';
import { sha256 } from '@/lib/server/hash';
import type { Bound } from '@/lib/server/policy-store/bound';
import { draftStore } from '@/lib/server/policy-store/drafts';
import { versionStore } from '@/lib/server/policy-store/versions';
import { catalogOf } from '@/lib/server/rpc/catalog';

const digestOf = memoised((contracts: readonly Contract[]) => {
  const { operations, shapes } = catalogOf(contracts);
  return sha256(JSON.stringify([[...operations], shapes, noPortalPolicy.config, deniedEntry('')]));
});

/**
 * Brings a host's copy of the portal's API into line with the contracts. A handler is `listed`, and so part of the
 * policy, only while someone has written policy on it. One that is gone keeps that policy, retired, since a server
 * of another release may still run it.
 */
export async function refreshPortalApi(bound: Bound, contracts: readonly Contract[]) {
  const { tx, hostId } = bound;
  const versions = versionStore(bound, {});
  const drafts = draftStore(bound, versions);
  if (!(await versions.exists(portalApi))) {
    await tx.api.createMany({ data: { hostId, apiId: portalApi.apiId, apiName: 'Portal handlers' } });
    await versions.create(portalApi);
  }
  const before = await drafts.get(portalApi, { withShapes: true });
  const known = new Map(before.endpoints.map((endpoint) => [endpoint.entry.key, endpoint]));
  const described = await tx.handlerDescription.findMany({ where: { hostId } });
  const descriptions = new Map(described.map(({ endpointId, description }) => [endpointId, description]));

  const { operations, shapes } = catalogOf(contracts);
  const current = Array.from(operations, ([key, operation]): DraftEndpoint => {
    const was = known.get(key);
    const summary = (was && descriptions.get(was.endpointId)) ?? operation.summary;
    const fresh = { entry: deniedEntry(key), origin: 'spec', listed: false } as const;
    return { ...fresh, ...was, retired: false, operation: { ...operation, summary } };
  });
  const retired = before.endpoints
    .filter(({ entry, listed }) => listed && !operations.has(entry.key))
    .map((endpoint) => ({ ...endpoint, retired: true, operation: undefined }));
  const { config } = noPortalPolicy;
  await drafts.save(portalApi, before, { ...before, config, shapes, endpoints: [...current, ...retired] });
  await tx.host.updateMany({ where: { hostId }, data: { catalogDigest: digestOf(contracts) } });
}

/** As a server starts, for every host that another release has written last. */
export async function refreshPortalApis({ prisma }: Database, contracts: readonly Contract[]) {
  const where = { NOT: { catalogDigest: digestOf(contracts) } };
  for (const { hostId } of await prisma.host.findMany({ where, select: { hostId: true } })) {
    await prisma.$transaction(async (tx) => {
      await lockHost(tx, hostId);
      await refreshPortalApi({ tx, hostId }, contracts);
    });
  }
}

export const portalApiStore = (bound: Bound) => ({
  /** An empty description restores the generated one. */
  async describe(endpointId: string, description: string, contracts: readonly Contract[]) {
    const key = { hostId: bound.hostId, endpointId };
    await bound.tx.handlerDescription.deleteMany({ where: key });
    if (description) await bound.tx.handlerDescription.createMany({ data: { ...key, description } });
    await refreshPortalApi(bound, contracts);
  },
});
