import type { VersionRef } from '@/lib/contracts/fields';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { listedEntries } from '@/lib/policy/draft/assemble';
import { entryJson, sameJson } from '@/lib/policy/draft/same';
import type { ApiDraft } from '@/lib/policy/draft/types';
import { changedHolders } from '@/lib/policy/pending/entry';
import { editKeys } from '@/lib/policy/pending/keys';
import { paired } from '@/lib/policy/pending/paired';
import type { Bound } from './bound';
import type { StoredEndpoint } from './endpoint-rows';
import { readEndpoints } from './read-endpoints';
import type { VersionStore } from './versions';
import { writeEndpoints } from './write-endpoints';

export type StoredDraft = Omit<ApiDraft, 'endpoints'> & VersionRef & { endpoints: StoredEndpoint[] };

const sources = ({ basePath, declaredBasePath, hasPolicyFile, shapes }: ApiDraft) => [
  basePath,
  declaredBasePath,
  hasPolicyFile,
  shapes,
];

function editedParts(ref: VersionRef, before: ApiDraft, after: ApiDraft): string[] {
  const pairs = paired(listedEntries(before), listedEntries(after), ({ key }) => key);
  const changed = pairs.filter(([was, now]) => !was || !now || (was !== now && entryJson(was) !== entryJson(now)));
  if (changed.length === 0) return [];
  // A version that had no endpoint is mostly new, and then it is one change as a whole.
  if (before.endpoints.length === 0) return [editKeys.version(ref)];
  const parts = changed.flatMap(([was, now]) =>
    [undefined, ...(was && now ? changedHolders(was, now) : [])].map((holder) =>
      editKeys.endpoint(ref, (now ?? was)?.key ?? '', holder),
    ),
  );
  return [editKeys.version(ref), ...parts];
}

/** Handlers change a draft with the pure functions of `lib/policy`, and this stores the difference. */
export const draftStore = (bound: Bound, versions: VersionStore) => ({
  /** Schemas can be large and decide nothing, so they are read only when asked for. */
  async get(ref: VersionRef, { withShapes = false } = {}): Promise<StoredDraft> {
    const version = await versions.get(ref);
    const endpoints = (await readEndpoints(bound, ref))(ref);
    return { ...version, endpoints, shapes: withShapes ? await versions.shapes(ref) : [] };
  },

  /** The portal's own API counts only while someone has written policy on it. */
  async all(): Promise<StoredDraft[]> {
    const endpointsOf = await readEndpoints(bound);
    return (await versions.all())
      .map((version) => ({ ...version, endpoints: endpointsOf(version), shapes: [] }))
      .filter((draft) => !isPortalApi(draft) || draft.endpoints.some(({ listed }) => listed));
  },

  async save(ref: VersionRef, before: ApiDraft, after: ApiDraft) {
    if (!sameJson(before.config, after.config)) await versions.saveConfig(ref, after.config);
    if (!sameJson(sources(before), sources(after))) await versions.saveSources(ref, after);
    await writeEndpoints(bound, ref, before.endpoints, after.endpoints);
    await bound.edited?.(editedParts(ref, before, after));
  },
});
