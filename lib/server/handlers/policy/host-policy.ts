import { assemble } from '@/lib/policy/draft/assemble';
import type { HostPolicy } from '@/lib/policy/impact/types';
import type { WrittenPolicy } from '@/lib/policy/pending/types';
import type { Store } from '@/lib/server/policy-store/store';

export type DraftPolicy = Awaited<ReturnType<typeof draftPolicy>>;

/** The host's whole draft, with what each version was assembled from. */
export async function draftPolicy(store: Store) {
  const library = await store.rules.library();
  const parents = await store.hierarchy.parents('role');
  const apis = (await store.drafts.all()).map((draft) => ({ ...draft, document: assemble(draft, library, parents) }));
  return { apis, library, parents, access: await store.access.draft() };
}

export const asWritten = ({ apis, library, parents, access }: DraftPolicy): WrittenPolicy => ({
  apis: apis.map(({ apiId, apiVersion, config, endpoints }) => ({
    ...{ apiId, apiVersion, document: assemble({ config, endpoints }, library) },
    followers: endpoints.filter(({ listed }) => !listed).map(({ entry }) => entry.key),
  })),
  parents,
  access,
});

/** A revision's policy, which must not be changed in place. Before the first, there is none. */
export const revisionPolicy = async (store: Store, revision: number | null): Promise<HostPolicy> =>
  revision ? (await store.revisions.open(revision)).policy : { apis: [] };

/** A revision, or by default the draft. */
export const hostPolicy = (store: Store, revision?: number): Promise<HostPolicy> =>
  revision === undefined ? draftPolicy(store) : revisionPolicy(store, revision);
