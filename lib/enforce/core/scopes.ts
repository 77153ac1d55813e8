import { claimItems } from '@/lib/policy/endpoint/claims';
import { own } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';
import { indexKeys } from './key-index';
import type { Fault } from './replies';

export interface ScopeRequirement {
  /** An endpoint key, such as `/accounts/{id}@get`. */
  key: string;
  /** The token must hold every scope of one of these lists. With no list, it needs none. */
  anyOf: readonly (readonly string[])[];
}

function lacking({ anyOf }: ScopeRequirement, claims: Claims): Fault | undefined {
  if (anyOf.length === 0) return undefined;
  const held = ['scope', 'scp'].flatMap((name) => claimItems(own(claims, name)) ?? []);
  if (anyOf.some((scopes) => scopes.every((scope) => held.includes(scope)))) return undefined;
  const needed = anyOf.map((scopes) => scopes.join(' and ')).join(', or ');
  return { kind: 'noScope', reason: `The token lacks a scope. This operation needs ${needed}.` };
}

export function compileScopes(requirements: readonly ScopeRequirement[], caseSensitive: boolean) {
  const index = indexKeys(requirements);
  function reached(path: string, method: string): ScopeRequirement[] {
    const found = [index.find(path, method) ?? [], caseSensitive ? [] : index.findAnyCase(path, method)].flat();
    return found.length === 0 && method === 'head' ? reached(path, 'get') : found;
  }
  return (path: string, method: string, claims: Claims = {}): Fault | undefined =>
    reached(path, method)
      .map((requirement) => lacking(requirement, claims))
      .find(Boolean);
}
