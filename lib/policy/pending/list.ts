import type { RuleBody } from '@/lib/policy/document/types';
import { sameJson } from '@/lib/policy/draft/same';
import { pendingAccess } from './access';
import { pendingEntry } from './entry';
import { editKeys } from './keys';
import { paired } from './paired';
import type { Pending, WrittenPolicy } from './types';
import { changedFields } from './words';

type Version = WrittenPolicy['apis'][number];

export const rulesIn = ({ apis }: WrittenPolicy) => apis.flatMap(({ document }) => document.rules);

function* pendingVersion(was: Version | undefined, now: Version | undefined, library: Library): Iterable<Pending> {
  const { apiId, apiVersion, document } = (now ?? was) as Version;
  const ref = { apiId, apiVersion };
  if (!was || !now) {
    const [how, text] = now ? (['added', 'New API version'] as const) : (['removed', 'API version deleted'] as const);
    yield { key: editKeys.version(ref), now: now && document, change: { part: 'version', ...ref, how, text } };
    return;
  }
  const { config } = document;
  if (!sameJson(was.document.config, config)) {
    const text = `Settings: ${changedFields(was.document.config, config)}`;
    yield { key: editKeys.settings(ref), now: config, change: { part: 'settings', ...ref, how: 'changed', text } };
  }
  for (const [before, after] of paired(was.document.endpoints, document.endpoints, ({ key }) => key))
    yield* pendingEntry(ref, before, after, { config, rules: library });
}

type Library = ReadonlyMap<string, RuleBody>;

/** A rule that only one side uses comes and goes with the endpoints that use it. */
function* pendingRules(published: WrittenPolicy, draft: WrittenPolicy): Iterable<Pending> {
  for (const [was, now] of paired(rulesIn(published), rulesIn(draft), ({ ruleId }) => ruleId)) {
    if (!was || !now || sameJson(was, now)) continue;
    const text = `Rule ${now.ruleId}: ${changedFields(was, now)}`;
    yield { key: editKeys.rule(now.ruleId), now, change: { part: 'rule', name: now.ruleId, how: 'changed', text } };
  }
}

function* pendingParents(published: WrittenPolicy, draft: WrittenPolicy): Iterable<Pending> {
  for (const name of new Set([...published.parents.keys(), ...draft.parents.keys()])) {
    const [was = [], now = []] = [published.parents.get(name), draft.parents.get(name)];
    if (sameJson(was, now)) continue;
    const [before, after] = [was, now].map((roles) => roles.join(', ') || 'no role');
    const text = `${name} inherits from ${after}`;
    yield { key: editKeys.parents(name), now, change: { part: 'parents', name, how: 'changed', text, before } };
  }
}

/** The edits that lie between a revision and the draft. `library` holds every rule of the draft. */
export const pendingChanges = (published: WrittenPolicy, draft: WrittenPolicy, library: Library): Pending[] => [
  ...paired(published.apis, draft.apis, editKeys.version).flatMap(([was, now]) => [
    ...pendingVersion(was, now, library),
  ]),
  ...pendingRules(published, draft),
  ...pendingParents(published, draft),
  ...pendingAccess(published.access, draft.access),
];
