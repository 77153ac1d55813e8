import { layoutOf } from '@/lib/policy/api/layout';
import type { OperationInfo } from '@/lib/policy/api/types';
import { assemble, listedEntries } from '@/lib/policy/draft/assemble';
import { entryFinder, opens } from '@/lib/policy/draft/followers';
import { isUntouched, sameEntry, sameJson } from '@/lib/policy/draft/same';
import type { ApiDraft, DraftEndpoint, EndpointChange } from '@/lib/policy/draft/types';
import type { ImportPlan } from './plan';

type SameColumns = (before?: OperationInfo, after?: OperationInfo) => boolean;

const wording = (info?: OperationInfo) =>
  info && [info.summary, info.operationId, info.tags, info.deprecated, info.handler, info.skipAuth, info.scopes];

function differences(before: DraftEndpoint, after: DraftEndpoint, sameColumns: SameColumns): string[] {
  return [
    before.entry.key !== after.entry.key && `Its key was ${before.entry.key}.`,
    !sameEntry(before.entry, after.entry) && 'Its policy changes.',
    before.listed && !after.listed && 'It now follows another key or the default.',
    !before.listed && after.listed && 'It gets an entry of its own.',
    !sameJson(wording(before.operation), wording(after.operation)) && 'Its description changes.',
    !sameColumns(before.operation, after.operation) && "Its response's columns change.",
  ].filter((detail) => detail !== false);
}

function changeOf(
  before: DraftEndpoint | undefined,
  after: DraftEndpoint,
  sameColumns: SameColumns,
): EndpointChange | undefined {
  const which = { endpoint: after.entry.key, summary: after.operation?.summary ?? '' };
  if (after.retired) {
    if (!before || before.retired) return undefined;
    return {
      ...which,
      change: 'retired',
      details: isUntouched(before.entry) ? [] : ['Its grants and filters are removed.'],
    };
  }
  if (!before || before.retired) {
    return {
      ...which,
      change: 'added',
      details: after.listed ? [] : ['It stays open through another key or the default.'],
    };
  }
  const details = differences(before, after, sameColumns);
  return details.length > 0 ? { ...which, change: 'changed', details } : undefined;
}

/** Which endpoints an import adds, changes and retires. */
export function summariseImport(current: ApiDraft, next: ApiDraft) {
  const known = new Map(current.endpoints.map((endpoint) => [endpoint.endpointId, endpoint]));
  const sameShapes = sameJson(current.shapes, next.shapes);
  // A shape refers to others by number, so in two different specifications only what it comes to can be compared.
  const sameColumns: SameColumns = (before, after) =>
    (sameShapes && sameJson(before?.response, after?.response)) ||
    sameJson(layoutOf(before?.response, current.shapes), layoutOf(after?.response, next.shapes));
  const endpoints = next.endpoints.flatMap((after) => changeOf(known.get(after.endpointId), after, sameColumns) ?? []);
  const count = (kind: EndpointChange['change']) => endpoints.filter(({ change }) => change === kind).length;
  const [added, changed] = [count('added'), count('changed')];
  const active = next.endpoints.filter(({ retired }) => !retired).length;
  return { endpoints, added, changed, retired: count('retired'), unchanged: active - added - changed };
}

/** Whether an import does more than describe the API. Only an access administrator may then make it. */
export function changesPolicy(current: ApiDraft, { draft, rules, written }: ImportPlan): boolean {
  if (written.length > 0 || current.hasPolicyFile !== draft.hasPolicyFile) return true;
  const withPolicy = (state: ApiDraft) =>
    assemble({ ...state, endpoints: state.endpoints.filter(({ entry }) => !isUntouched(entry)) }, rules);
  if (!sameJson(withPolicy(current), withPolicy(draft))) return true;

  // A denied key that moves away leaves its requests to a parent key or the default.
  const find = entryFinder(draft.config, listedEntries(draft));
  return listedEntries(current).some((entry) => isUntouched(entry) && opens(draft.config, find(entry.key)));
}
