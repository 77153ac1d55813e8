import { documentReads, dotted, firstMissing } from '@/lib/policy/distribution/reads';
import { type GrantList, grantDimensions, type Holder, type PolicyDocument } from '@/lib/policy/document/types';
import type { Claims } from '@/lib/policy/question';

const known = new WeakMap<GrantList, { granted: Set<string>; reads: string[] }>();

/** The holders that a key grants and that a caller holds. An empty name says that the claims do not tell. */
export function usedHolders(document: PolicyDocument, key: string, claims: Claims, omitted: string[]): Holder[] {
  const { entryOf, dimensionNamed, held } = documentReads(document);
  const grants = entryOf(key)?.grants ?? {};
  return grantDimensions.flatMap((dimension) => {
    const grant = grants[dimension];
    if (!grant) return [];
    const facts = known.get(grant) ?? { granted: new Set(grant.names), reads: dotted(held(dimension)) };
    known.set(grant, facts);
    const names = dimensionNamed(dimension)
      .namesHeld(claims)
      .filter((name) => facts.granted.has(name));
    if (firstMissing(omitted, facts.reads)) names.push('');
    return names.map((name) => ({ dimension, name }));
  });
}
