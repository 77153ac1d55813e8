import { documentReads, dotted, firstMissing } from '@/lib/policy/distribution/reads';
import { type GrantList, grantDimensions, type Holder, type PolicyDocument } from '@/lib/policy/document/types';
import type { Claims } from '@/lib/policy/question';

const sets = new WeakMap<GrantList, Set<string>>();

/** The holders that a key grants and that a caller holds. An empty name says that the claims do not tell. */
export function usedHolders(document: PolicyDocument, key: string, claims: Claims, omitted: string[]): Holder[] {
  const { entryOf, dimensionNamed, held } = documentReads(document);
  const grants = entryOf(key)?.grants ?? {};
  return grantDimensions.flatMap((dimension) => {
    const grant = grants[dimension];
    if (!grant) return [];
    const granted = sets.get(grant) ?? new Set(grant.names);
    sets.set(grant, granted);
    const names = dimensionNamed(dimension)
      .namesHeld(claims)
      .filter((name) => granted.has(name));
    if (firstMissing(omitted, dotted(held(dimension)))) names.push('');
    return names.map((name) => ({ dimension, name }));
  });
}
