import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import { rulesOf } from '@/lib/policy/draft/assemble';
import { expressionsOf } from '@/lib/policy/export/order';

const PARAMETER = /\{[^{}]*\}/g;

const readsKey = (rule: RuleBody | undefined) =>
  !!rule && expressionsOf(rule).some((text) => /\b(?:pathParameters|endpoint)\b/.test(text));

/**
 * Moves an entry to the key that the specification gives it. If one of its rules reads path parameters,
 * they keep the names that the rule knows them by.
 */
export function rekeyed(entry: EndpointEntry, key: string, rules: ReadonlyMap<string, RuleBody>): EndpointEntry {
  if (entry.key === key) return entry;
  const names = entry.key.match(PARAMETER) ?? [];
  if (names.length !== key.match(PARAMETER)?.length || !rulesOf(entry).some((id) => readsKey(rules.get(id)))) {
    return { ...entry, key };
  }
  return { ...entry, key: key.replace(PARAMETER, (name) => names.shift() ?? name) };
}
