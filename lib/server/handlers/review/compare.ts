import { UUID } from '@/lib/contracts/events/names';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { isPortalApi, noPortalPolicy } from '@/lib/contracts/registry/portal-api';
import type { HostChange, Impact } from '@/lib/contracts/review/review';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { schemaFacts } from '@/lib/policy/draft/assemble';
import { distinctHolders } from '@/lib/policy/draft/holders';
import { entryJson, sameJson } from '@/lib/policy/draft/same';
import { accessImpactOf, impactOf, wideningFirst } from '@/lib/policy/impact';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { paired } from '@/lib/policy/pending/paired';
import type { DraftPolicy } from '@/lib/server/handlers/policy/host-policy';
import type { Store } from '@/lib/server/policy-store/store';

export interface ChangedVersion extends VersionRef {
  before?: PolicyDocument;
  after?: PolicyDocument;
  /** The keys whose entries differ, or that one side lacks. */
  keys: Set<string>;
}

/** `before` with `after`'s own objects for the entries that are equal, which makes every later comparison quick. */
function aligned(before?: PolicyDocument, after?: PolicyDocument) {
  const keys = new Set<string>();
  const pairs = paired(before?.endpoints ?? [], after?.endpoints ?? [], ({ key }) => key);
  const endpoints = pairs.flatMap(([was, now]) => {
    if (was && now && entryJson(was) === entryJson(now)) return now;
    keys.add((was ?? now)?.key ?? '');
    return was ?? [];
  });
  return { before: before && { ...before, endpoints }, after, keys };
}

const onlyEntriesDiffer = ({ before, after }: Pick<ChangedVersion, 'before' | 'after'>) =>
  sameJson(before?.config, after?.config) && sameJson(before?.rules, after?.rules);

export const changedVersions = (before: HostPolicy, after: HostPolicy): ChangedVersion[] =>
  paired(before.apis, after.apis, versionId).flatMap(([was, now]) => {
    const { apiId = '', apiVersion = '' } = now ?? was ?? {};
    const absent = isPortalApi({ apiId }) ? noPortalPolicy : undefined;
    const sides = aligned(was?.document ?? absent, now?.document ?? absent);
    return sides.keys.size === 0 && onlyEntriesDiffer(sides) ? [] : { apiId, apiVersion, ...sides };
  });

/** Schemas are kept only in the draft, and a revision outlives a version that is deleted. */
export async function factsOf(store: Store, ref: VersionRef, draft?: DraftPolicy) {
  const known = draft?.apis.find((version) => versionId(version) === versionId(ref));
  if (known) return schemaFacts({ ...known, shapes: await store.versions.shapes(ref) });
  return (await store.versions.exists(ref)) ? schemaFacts(await store.drafts.get(ref, { withShapes: true })) : {};
}

const USER = new RegExp(`(?<=\\buser )${UUID.source}`, 'gi');

/** A policy names a user by their id. People know those of the host by their email. */
export async function withEmails<Field extends string, Item extends Record<Field, string>>(
  store: Store,
  items: Item[],
  field: Field,
): Promise<Item[]> {
  const ids = [...new Set(items.flatMap((item) => item[field].match(USER) ?? []))];
  if (ids.length === 0) return items;
  const emails = await store.users.emails(ids);
  return items.map((item) => ({ ...item, [field]: item[field].replace(USER, (id) => emails.get(id) ?? id) }));
}

/** What going from one policy to another does, and to whom. */
export async function impactBetween(
  store: Store,
  [before, after]: [HostPolicy, HostPolicy],
  versions = changedVersions(before, after),
  draft?: DraftPolicy,
): Promise<Impact> {
  const lines: HostChange[][] = [accessImpactOf(before.access, after.access)];
  for (const { apiId, apiVersion, ...sides } of versions) {
    const facts = await factsOf(store, { apiId, apiVersion }, draft);
    lines.push(impactOf(sides.before, sides.after, facts).map((line) => ({ ...line, apiId, apiVersion })));
  }
  const changes = await withEmails(store, wideningFirst(lines.flat()), 'text');
  return { changes, people: await store.peopleHolding(distinctHolders(changes.flatMap(({ holder }) => holder ?? []))) };
}
