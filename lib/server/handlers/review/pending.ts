import { isPortalApi, noPortalPolicy, portalApi } from '@/lib/contracts/registry/portal-api';
import { getPendingChange } from '@/lib/contracts/review/pending';
import { stableJson } from '@/lib/policy/draft/same';
import { pendingChanges } from '@/lib/policy/pending/list';
import type { Pending, WrittenPolicy } from '@/lib/policy/pending/types';
import { asWritten, type DraftPolicy, draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { sha256 } from '@/lib/server/hash';
import { snapshotOf, toSnapshot, writeEntries } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, remembered } from '@/lib/server/rpc/handler';
import { withEmails } from './compare';

/** The portal's own API always exists. While nobody has written policy on it, all its handlers follow the built-in rules. */
function withPortalApi(policy: WrittenPolicy, other: WrittenPolicy): WrittenPolicy {
  if (policy.apis.some(isPortalApi)) return policy;
  const followers = other.apis.find(isPortalApi)?.document.endpoints.map(({ key }) => key) ?? [];
  return { ...policy, apis: [...policy.apis, { ...portalApi, document: noPortalPolicy, followers }] };
}

const nothingYet: WrittenPolicy = { apis: [], parents: new Map() };

export async function readPending(store: Store, known?: DraftPolicy) {
  const revision = await store.revisions.latest();
  const latest = revision ? await store.revisions.open(revision) : undefined;
  const draft = known ?? (await draftPolicy(store));
  const { digest } = await snapshotOf(draft);
  const [was, now] = [latest?.written ?? nothingYet, asWritten(draft)];
  const published = withPortalApi(was, now);
  // Edits that leave the content as it is, such as a parent that hands nothing down, leave nothing to publish.
  const unchanged = digest === (latest ?? toSnapshot(nothingYet)).digest;
  if (!unchanged) await writeEntries(was);
  const pending = unchanged ? [] : pendingChanges(published, withPortalApi(now, was), draft.library);
  return { revision, digest, draft, published, pending };
}

/** Straight after a publish, the digests tell that nothing is pending, and the revision need not be opened. */
async function pendingIn(store: Store) {
  const [revision, draft] = [await store.revisions.latest(), await draftPolicy(store)];
  const { digest } = await snapshotOf(draft);
  const isPublished = revision !== null && digest === (await store.revisions.get(revision)).digest;
  return isPublished ? { revision, digest, pending: [] } : readPending(store, draft);
}

export const changeIdOf = ({ key, now }: Pending) => sha256(key + stableJson(now)).slice(0, 32);

const wordsOf = ({ change }: Pending) => Object.values(change).join(' ').toLowerCase();

const listPending = answer(getPendingChange, async ({ offset, limit, globalFilter }, { store }) => {
  const { revision, digest, pending } = await pendingIn(store);
  const sought = globalFilter.trim().toLowerCase();
  const matching = sought ? pending.filter((one) => wordsOf(one).includes(sought)) : pending;
  const page = matching.slice(offset, offset + limit);
  const authorsOf = await store.edits.authors(page.map(({ key }) => key));
  const changes = await withEmails(
    store,
    page.map(({ change }) => change),
    'text',
  );
  const items = page.map((one, index) => ({
    changeId: changeIdOf(one),
    change: changes[index] ?? one.change,
    authors: authorsOf(one.key),
  }));
  return { total: matching.length, items, digest, revision };
});

export const pendingHandler = remembered(listPending);
