import { assemble } from '@/lib/policy/draft/assemble';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { hostPolicyIn } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';

/** The host's whole draft, with what each version was assembled from. */
export async function draftPolicy(store: Store) {
  const library = await store.rules.library();
  const parents = await store.hierarchy.parents('role');
  const apis = (await store.drafts.all()).map((draft) => ({ ...draft, document: assemble(draft, library, parents) }));
  return { apis, parents, access: await store.access.draft() };
}

/** A revision's policy. Before the first, there is none. */
export const revisionPolicy = async (store: Store, revision: number | null): Promise<HostPolicy> =>
  revision ? hostPolicyIn(await store.revisions.get(revision)) : { apis: [] };

/** A revision, or by default the draft. */
export const hostPolicy = (store: Store, revision?: number): Promise<HostPolicy> =>
  revision === undefined ? draftPolicy(store) : revisionPolicy(store, revision);
