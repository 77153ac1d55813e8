import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { isUntouched } from '@/lib/policy/draft/same';
import type { ApiDraft, CellContext, DraftEndpoint } from '@/lib/policy/draft/types';
import { groupByKey } from '@/lib/policy/group-by';
import { changedHolders, withCellsOf } from './entry';
import type { PendingChange, WrittenPolicy } from './types';

type Version = WrittenPolicy['apis'][number];

const listed = (entry: EndpointEntry, endpoint?: DraftEndpoint): DraftEndpoint => ({
  origin: 'policy',
  ...endpoint,
  entry,
  listed: true,
  retired: !!endpoint?.retired && isUntouched(entry),
});

/** A version's draft with the given changes undone. */
export function withoutChanges(
  draft: ApiDraft,
  published: Version,
  changes: readonly PendingChange[],
  rules: CellContext['rules'],
): ApiDraft {
  const whole = changes.some(({ part }) => part === 'version');
  const config = whole || changes.some(({ part }) => part === 'settings') ? published.document.config : draft.config;
  const entries = new Map(published.document.endpoints.map((entry) => [entry.key, entry]));
  const followers = new Set(published.followers);
  const chosen = groupByKey<string, Holder | undefined>(
    whole
      ? [...entries.keys()].map((key) => [key, undefined])
      : changes.flatMap((change) => (change.part === 'endpoint' ? [[change.endpoint, change.holder] as const] : [])),
  );

  const endpoints = new Map(draft.endpoints.map((endpoint) => [endpoint.entry.key, endpoint]));
  for (const [key, named] of chosen) {
    const [was, now] = [entries.get(key), endpoints.get(key)];
    const holders = named.filter((holder) => holder !== undefined);
    if (was) {
      const some = now && holders.length > 0 && holders.length < changedHolders(was, now.entry).length;
      endpoints.set(key, listed(some ? withCellsOf(was, now.entry, holders, { config, rules }) : was, now));
    } else if (now && followers.has(key)) endpoints.set(key, { ...now, entry: deniedEntry(key), listed: false });
    else endpoints.delete(key);
  }
  return { ...draft, config, endpoints: [...endpoints.values()] };
}
