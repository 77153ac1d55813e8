import type { AccessConfig } from '@/lib/policy/document/types';
import { directions, towards } from '@/lib/policy/impact/line';
import type { ImpactLine } from '@/lib/policy/impact/types';

const listings = {
  none: 'every tool',
  permission: 'the tools that their grants cover',
  cel: 'the tools whose rules let them in',
};

function listChanges({ toolsList: was }: AccessConfig, { toolsList: now }: AccessConfig): ImpactLine[] {
  if (was.mode !== now.mode) {
    const effect = now.mode === 'none' ? 'widens' : was.mode === 'none' ? 'narrows' : 'changes';
    return [
      { effect, text: `The tool list now shows callers ${listings[now.mode]}, in place of ${listings[was.mode]}.` },
    ];
  }
  if (now.mode === 'permission' && was.unknownRuleFallback !== now.unknownRuleFallback) {
    const shown = now.unknownRuleFallback === 'visible';
    const text = `The tool list now ${shown ? 'shows' : 'hides'} a tool whose rules cannot be judged from grants.`;
    return [{ effect: shown ? 'widens' : 'narrows', text }];
  }
  if (now.mode !== 'cel' || was.maxCelEvaluations === now.maxCelEvaluations) return [];
  const text = `The tool list now hides every tool after the first ${now.maxCelEvaluations}, in place of ${was.maxCelEvaluations}.`;
  return [{ effect: now.maxCelEvaluations > was.maxCelEvaluations ? 'widens' : 'narrows', text }];
}

/** What settings change beyond what the lines of each endpoint say. */
export function settingChanges(before: AccessConfig, after: AccessConfig): ImpactLine[] {
  if (before.enabled !== after.enabled) {
    const off = 'Access control is switched off: every request is allowed and nothing is filtered.';
    return [
      after.enabled ? { effect: 'narrows', text: 'Access control is switched on.' } : { effect: 'widens', text: off },
    ];
  }
  if (!after.enabled) return [];
  // A prefix that is no path also exempts a tool of that name, whichever key the tool has.
  const skippedTools = directions.flatMap((effect) => {
    const [from, to] = towards(effect, before.skipPathPrefixes, after.skipPathPrefixes);
    const names = to.filter((prefix) => !prefix.includes('/') && !from.includes(prefix));
    const verb = effect === 'widens' ? 'now' : 'no longer';
    return names.map((name) => ({ effect, text: `A tool named ${name} ${verb} skips every check.` }));
  });
  return [...skippedTools, ...listChanges(before, after)];
}
