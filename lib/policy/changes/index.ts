import { defaultConfig } from '@/lib/policy/document/defaults';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { entryFinder, opens } from '@/lib/policy/draft/followers';
import { isUntouched, sameJson, sameMeaning } from '@/lib/policy/draft/same';
import type { CellContext, Change } from '@/lib/policy/draft/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { keyShape } from '@/lib/policy/endpoint/key';
import { entryChanges, type Side } from './entry';
import { settingChanges } from './settings';

const rank = { widens: 0, changes: 1, narrows: 2, none: 3 };

export const wideningFirst = <T extends Change>(changes: readonly T[]) =>
  changes.toSorted((a, b) => rank[a.effect] - rank[b.effect]);

function view({ config, rules, endpoints }: PolicyDocument) {
  const context: CellContext = { config, rules: new Map(rules.map((rule) => [rule.ruleId, rule])) };
  let find: ReturnType<typeof entryFinder> | undefined;
  const byShape = new Map(endpoints.map((entry) => [keyShape(entry.key), entry]));
  /** What decides a key here: its own entry, another key's, or no rule at all. */
  function side(shape: string, key: string): Side {
    const other = () => {
      find ??= entryFinder(config, endpoints);
      return find(key);
    };
    const entry: EndpointEntry = byShape.get(shape) ??
      other() ?? { key, requestRules: [], responseRules: [], grants: {} };
    return { entry, context };
  }
  const coverage = createCoverage({ config, endpoints: [] });
  const isExempt = (key: string) => !config.enabled || coverage(key).by === 'skip-prefix';
  return { context, byShape, side, isExempt };
}

function ruleBodyChanges(before: CellContext, after: CellContext): Change[] {
  return [...after.rules.values()].flatMap((rule): Change[] => {
    const { ruleId } = rule;
    const was = before.rules.get(ruleId);
    if (!was || sameJson(was, rule)) return [];
    if (sameMeaning(was, rule)) return [{ effect: 'none', ruleId, text: `Rule ${ruleId} is described differently.` }];
    return [{ effect: 'changes', ruleId, text: `Rule ${ruleId} changes, on every endpoint that runs it.` }];
  });
}

const counted = (count: number, one: string, many: string): Change[] =>
  count === 0 ? [] : [{ effect: 'none', text: count === 1 ? `1 endpoint ${one}` : `${count} endpoints ${many}` }];

/** The differences between two policies in plain words, widening first. With no policy, everything is denied. */
export function describeChanges(before: PolicyDocument | undefined, after: PolicyDocument | undefined): Change[] {
  const none: PolicyDocument = { config: defaultConfig(), rules: [], endpoints: [] };
  const [was, now] = [view(before ?? none), view(after ?? none)];
  const changes = [
    ...settingChanges(was.context.config, now.context.config),
    ...ruleBodyChanges(was.context, now.context),
  ];
  const quiet = { added: 0, removed: 0 };

  for (const [shape, { key }] of new Map([...was.byShape, ...now.byShape])) {
    const [a, b] = [was.side(shape, key), now.side(shape, key)];
    const [old, current] = [was.byShape.get(shape), now.byShape.get(shape)];
    if (old && current && old.key !== key) {
      changes.push({
        effect: isUntouched(current) ? 'none' : 'changes',
        endpoint: key,
        text: `Its key was ${old.key}.`,
      });
    }
    if (!old && now.isExempt(key)) {
      changes.push({ effect: 'none', endpoint: key, text: 'It is added, and the settings open it to everybody.' });
      if (current && isUntouched(current)) continue;
    } else if (!(old && current)) {
      const shut = [a, b].every(({ entry, context }) => !opens(context.config, entry));
      if (shut) {
        quiet[current ? 'added' : 'removed']++;
        continue;
      }
    }
    for (const change of entryChanges(a, b)) changes.push({ ...change, endpoint: key });
  }

  changes.push(...counted(quiet.added, 'is added, denied to everybody.', 'are added, denied to everybody.'));
  changes.push(...counted(quiet.removed, 'with no grant is removed.', 'with no grant are removed.'));
  if (!before !== !after)
    changes.push({ effect: 'none', text: after ? 'The version is new.' : 'The version is removed.' });
  if (changes.length === 0 && !sameJson(before, after))
    changes.push({ effect: 'changes', text: 'The policy is written differently.' });
  return wideningFirst(changes);
}
