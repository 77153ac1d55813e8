import type { RuleBody } from '@/lib/policy/document/types';
import { hasAction } from '@/lib/policy/draft/attached';
import type { CellContext } from '@/lib/policy/draft/types';

/** A rule that reads rows goes before the first column rule, which could remove what it reads. Any other goes last. */
export function attached(ruleIds: readonly string[], rule: RuleBody, { rules }: CellContext): string[] {
  const readsRows = hasAction(rule, 'rows') || hasAction(rule, 'cel-rows');
  const firstColumns = readsRows ? ruleIds.findIndex((ruleId) => hasAction(rules.get(ruleId), 'columns')) : -1;
  return ruleIds.toSpliced(firstColumns < 0 ? ruleIds.length : firstColumns, 0, rule.ruleId);
}

export const moved = (ruleIds: readonly string[], from: number, to: number) =>
  ruleIds.toSpliced(from, 1).toSpliced(to, 0, ...ruleIds.slice(from, from + 1));
