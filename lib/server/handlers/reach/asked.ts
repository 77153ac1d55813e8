import { portalError } from '@/lib/contracts/errors';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import type { ReachAt } from '@/lib/contracts/reach/review';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { noParents } from '@/lib/policy/draft/lineage';
import { sortedBy } from '@/lib/policy/export/order';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { memoised } from '@/lib/policy/memoised';
import type { WrittenPolicy } from '@/lib/policy/pending/types';
import { endpointReach } from '@/lib/policy/reach/endpoints';
import { permissionReach } from '@/lib/policy/reach/permissions';
import { targetsIn } from '@/lib/policy/reach/targets';
import { emptyAccess } from '@/lib/policy/resource/types';
import { asWritten, draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import type { Store } from '@/lib/server/policy-store/store';

const once = <Value>(build: () => Value) => {
  let value: Value | undefined;
  return () => (value ??= build());
};

/** The portal's own handlers are left out: built-in rules decide them too, and Effective access shows the result. */
function prepare({ apis, access = emptyAccess() }: HostPolicy, { apis: own, parents }: WrittenPolicy) {
  const written = new Map(own.map((version) => [versionId(version), version]));
  const versions = sortedBy(apis, versionId)
    .filter((version) => !isPortalApi(version))
    .map(({ apiId, apiVersion, document }) => {
      const { followers = [], document: source = document } = written.get(versionId({ apiId, apiVersion })) ?? {};
      return {
        ...{ apiId, apiVersion, document },
        keys: [...document.endpoints.map(({ key }) => key), ...followers],
        reach: once(() => endpointReach({ document, written: source.endpoints, parents })),
      };
    });
  return { versions, access, targets: once(() => targetsIn(access)), reach: once(() => permissionReach(access)) };
}

const prepared = memoised((policy: HostPolicy) => memoised((written: WrittenPolicy) => prepare(policy, written)));

/** The policy that a review asks. A revision is compiled once, for as long as the store keeps it open. */
export async function askedPolicy(store: Store, at: ReachAt) {
  if (at === 'draft') {
    const draft = await draftPolicy(store);
    return { ...prepare(draft, asWritten(draft)), revision: null, name: 'The draft' };
  }
  const revision = at === 'published' ? await store.revisions.latest() : at;
  if (revision === null) {
    return {
      ...prepare({ apis: [] }, { apis: [], parents: noParents }),
      revision,
      name: 'Nothing is published, so the policy',
    };
  }
  const { policy, written } = await store.revisions.open(revision);
  return { ...prepared(policy)(written), revision, name: `Revision ${revision}` };
}

export type AskedPolicy = Awaited<ReturnType<typeof askedPolicy>>;

export function versionIn({ versions, name }: AskedPolicy, ref: VersionRef) {
  const version = versions.find((each) => versionId(each) === versionId(ref));
  if (!version) throw portalError('notFound', `${name} has no API ${ref.apiId} ${ref.apiVersion}.`);
  return version;
}
