import { listed } from '@/components/shared/words';
import type { EndpointAccess } from '@/lib/contracts/endpoint';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { rulesNeedingNoGrant } from '@/lib/policy/draft/attached';
import type { CellContext } from '@/lib/policy/draft/types';

/** A way into an endpoint that needs no grant. */
export interface Opening {
  /** `unguarded`: no rule or filter runs. `everyone`: all get in, and filters still run. `rule`: a condition decides. */
  kind: 'unguarded' | 'everyone' | 'rule';
  label: string;
  text: string;
}

export const ruleNames = (ruleIds: readonly string[], { rules }: CellContext) =>
  listed(ruleIds.map((ruleId) => `“${rules.get(ruleId)?.ruleName || ruleId}”`));

function openingByRule(entry: EndpointEntry, context: CellContext): Opening | undefined {
  const free = rulesNeedingNoGrant(entry, context);
  if (free.length === 0) return undefined;
  const always = free.filter((ruleId) => context.rules.get(ruleId)?.expression === 'true');
  return always.length >= (context.config.accessRuleLogic === 'all' ? free.length : 1)
    ? { kind: 'everyone', label: 'Open by rule', text: `Every caller gets in, by ${ruleNames(always, context)}.` }
    : { kind: 'rule', label: 'By rule', text: `A caller with no grant can get in by ${ruleNames(free, context)}.` };
}

export function openingOf(
  { entry, decidedBy }: Pick<EndpointAccess, 'entry' | 'decidedBy'>,
  context: CellContext,
): Opening | undefined {
  if (!context.config.enabled) {
    const text = 'Access control is switched off, so every caller gets the whole response.';
    return { kind: 'unguarded', label: 'Control is off', text };
  }
  if (decidedBy?.by === 'skip-prefix') {
    const text = `The skip prefix ${decidedBy.value} exempts this endpoint, so every caller gets the whole response.`;
    return { kind: 'unguarded', label: `Skipped by ${decidedBy.value}`, text };
  }
  if (entry.requestRules.length > 0) return openingByRule(entry, context);
  if (context.config.defaultDeny) return undefined;
  const text = 'No access rule is attached and “Deny by default” is off, so every caller gets in.';
  return { kind: 'everyone', label: 'Open by default', text };
}
