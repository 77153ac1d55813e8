import type { ScopeRequirement } from '@/lib/policy/api/scopes';
import { claimItems } from '@/lib/policy/endpoint/claims';
import { own } from '@/lib/policy/json/values';
import { memoised } from '@/lib/policy/memoised';
import type { Claims } from '@/lib/policy/question';
import { indexKeys } from './key-index';
import type { Fault } from './replies';

function lacking({ anyOf }: ScopeRequirement, claims: Claims): Fault | undefined {
  if (anyOf.length === 0) return undefined;
  const held = ['scope', 'scp'].flatMap((name) => claimItems(own(claims, name)) ?? []);
  if (anyOf.some((scopes) => scopes.every((scope) => held.includes(scope)))) return undefined;
  const needed = anyOf.map((scopes) => scopes.join(' and ')).join(', or ');
  return { kind: 'noScope', reason: `The token lacks a scope. This operation needs ${needed}.` };
}

const indexOf = memoised(indexKeys<ScopeRequirement>);

interface Asked {
  path: string;
  method: string;
  claims: Claims | undefined;
}

export function lackOfScope(
  requirements: readonly ScopeRequirement[],
  asked: Asked,
  caseSensitive: boolean,
): Fault | undefined {
  const { path, method, claims = {} } = asked;
  const index = indexOf(requirements);
  const reached = [index.find(path, method) ?? [], caseSensitive ? [] : index.findAnyCase(path, method)].flat();
  if (reached.length === 0 && method === 'head')
    return lackOfScope(requirements, { ...asked, method: 'get' }, caseSensitive);
  return reached.map((requirement) => lacking(requirement, claims)).find(Boolean);
}
