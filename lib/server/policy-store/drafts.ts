import type { VersionRef } from '@/lib/contracts/fields';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { sameJson } from '@/lib/policy/draft/same';
import type { ApiDraft } from '@/lib/policy/draft/types';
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

/** Handlers change a draft with the pure functions of `lib/policy`, and this stores the difference. */
export const draftStore = (bound: Bound, versions: VersionStore) => ({
  /** Schemas can be large and decide nothing, so they are read only when asked for. */
  async get(ref: VersionRef, { withShapes = false } = {}): Promise<StoredDraft> {
    const version = await versions.get(ref);
    const endpointsOf = await readEndpoints(bound, ref);
    return { ...version, endpoints: endpointsOf(ref), shapes: withShapes ? await versions.shapes(ref) : [] };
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
  },
});
