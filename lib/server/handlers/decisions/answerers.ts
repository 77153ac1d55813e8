import { isPortalError, portalError } from '@/lib/contracts/errors';
import type { Answerer } from '@/lib/policy/replay/answer';
import { hostAnswerer } from '@/lib/policy/replay/judge';
import { draftPolicy, revisionPolicy } from '@/lib/server/handlers/policy/host-policy';
import { toSnapshot } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';

const MOST_KEPT = 12;
const IDLE_MS = 60_000;

// What a replay compiled, for its next steps. A key names content that never changes, so nothing here goes stale.
const kept = new Map<string, { answerer: Answerer; expiry: NodeJS.Timeout }>();

function forget(key: string) {
  clearTimeout(kept.get(key)?.expiry);
  kept.delete(key);
}

function remember(key: string, answerer: Answerer): Answerer {
  forget(key);
  kept.set(key, { answerer, expiry: setTimeout(forget, IDLE_MS, key).unref() });
  for (const oldest of kept.keys()) if (kept.size > MOST_KEPT) forget(oldest);
  return answerer;
}

export async function revisionAnswerer(store: Store, revision: number): Promise<Answerer> {
  const key = `${store.decisions.hostId}/revision/${revision}`;
  return remember(key, kept.get(key)?.answerer ?? hostAnswerer(await revisionPolicy(store, revision)));
}

/** A revision that a decision names, if there is one. */
export const answererIfAny = async (store: Store, revision: number | null) =>
  revision === null
    ? undefined
    : revisionAnswerer(store, revision).catch((error) =>
        isPortalError(error, 'notFound') ? undefined : Promise.reject(error),
      );

/** The draft with this digest, or by default the draft as it is. */
export async function draftAnswerer(store: Store, wanted?: string): Promise<{ answerer: Answerer; digest: string }> {
  const keyOf = (digest: string) => `${store.decisions.hostId}/draft/${digest}`;
  const known = wanted === undefined ? undefined : kept.get(keyOf(wanted));
  if (wanted && known) return { answerer: remember(keyOf(wanted), known.answerer), digest: wanted };
  const draft = await draftPolicy(store);
  const { digest } = toSnapshot(draft);
  if (wanted && wanted !== digest) throw portalError('stale', 'The draft has changed. Start the replay again.');
  return { answerer: remember(keyOf(digest), kept.get(keyOf(digest))?.answerer ?? hostAnswerer(draft)), digest };
}
