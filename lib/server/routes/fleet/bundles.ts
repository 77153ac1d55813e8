import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import type { NoBundle } from '@/lib/policy/distribution/pull';
import type { PolicyBundle } from '@/lib/policy/distribution/types';
import { memoised } from '@/lib/policy/memoised';
import { sha256 } from '@/lib/server/hash';
import type { Machine } from '@/lib/server/live/machines';
import type { Portal } from '@/lib/server/portal';

/** Every waiting pull asks for this each second, and a host's grants stay the same object until they change. */
const hashOnce = memoised((grants: object) => sha256(JSON.stringify(grants)));

const tagOf = (...parts: unknown[]) => `"${sha256(JSON.stringify(parts)).slice(0, 32)}"`;

/** What an instance should be running now, and a tag that changes whenever that does. */
export async function bundleFor(
  portal: Portal,
  { hostId, uses }: Machine,
  { instance, ...ref }: VersionRef & { instance?: string },
): Promise<{ tag: string; body: PolicyBundle | NoBundle }> {
  const served = (await portal.pinned(hostId, instance)) ?? (await portal.published(hostId));
  const id = versionId(ref);
  const api = isPortalApi(ref) ? undefined : served?.apis.find((version) => versionId(version) === id);
  if (!served || !api) return { tag: tagOf(served?.revision), body: { absent: true, revision: served?.revision } };

  const { revision, digest } = served;
  const [grants, log] = await Promise.all([portal.grants(hostId), portal.decisions.settings(hostId)]);
  const access = uses.includes('decide') ? served.access : undefined;
  return {
    tag: tagOf(id, revision, digest, access !== undefined, hashOnce(grants), log),
    body: { ...ref, revision, digest, document: api.document, access, grants, log },
  };
}
