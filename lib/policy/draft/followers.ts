// An endpoint that is not listed follows whatever an imported rule.yml gave it: another key, or `defaultDeny: false`.

import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { AccessConfig, EndpointEntry } from '@/lib/policy/document/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { keyShape } from '@/lib/policy/endpoint/key';
import { listedEntries } from './assemble';
import { isUntouched } from './same';
import type { ApiDraft, DraftEndpoint } from './types';

/** Finds the entry that decides a key, leaving skip prefixes aside. */
export function entryFinder(
  config: AccessConfig,
  endpoints: EndpointEntry[],
): (key: string) => EndpointEntry | undefined {
  const coverage = createCoverage({ config: { ...config, skipPathPrefixes: [] }, endpoints });
  const byKey = new Map(endpoints.map((entry) => [entry.key, entry]));
  return (key) => {
    const found = coverage(key);
    return found.by === 'key' ? byKey.get(found.key) : undefined;
  };
}

/** Whether anyone may get in where this entry, or none, decides. */
export const opens = (config: AccessConfig, entry: EndpointEntry | undefined) =>
  entry?.requestRules.length ? !isUntouched(entry) : !config.defaultDeny;

/** The entry that an edit starts from: the endpoint's own, or one that decides as it is decided now. */
export function startingEntries(draft: ApiDraft): (endpoint: DraftEndpoint) => EndpointEntry {
  let find: ReturnType<typeof entryFinder> | undefined;
  return ({ entry, listed }) => {
    if (listed) return entry;
    find ??= entryFinder(draft.config, listedEntries(draft));
    const byDefault = { ...deniedEntry(entry.key), ...(!draft.config.defaultDeny && { requestRules: [] }) };
    return { ...(find(entry.key) ?? byDefault), key: entry.key };
  };
}

/**
 * When keys come or go, a follower could pass to a key that it never followed: `/books/new` to `/books/{id}`.
 * Such a one gets a copy of what it followed, so that an edit of one endpoint cannot open another.
 */
export function pinFollowers(before: ApiDraft, after: ApiDraft): ApiDraft {
  if (after.endpoints.every(({ listed }) => listed)) return after;
  const [followed, follows] = [before, after].map((draft) => entryFinder(draft.config, listedEntries(draft)));
  const shapeOf = (entry?: EndpointEntry) => entry && keyShape(entry.key);
  const endpoints = after.endpoints.map((endpoint) => {
    if (endpoint.listed) return endpoint;
    const { key } = endpoint.entry;
    const was = followed?.(key);
    if (shapeOf(was) === shapeOf(follows?.(key))) return endpoint;
    // What was open to all by default can only have narrowed.
    if (!was && !before.config.defaultDeny) return endpoint;
    return { ...endpoint, listed: true, entry: { ...(was ?? deniedEntry(key)), key } };
  });
  return { ...after, endpoints };
}
