import { splitAttribute } from '@/lib/policy/document/spelling';
import type { AccessConfig, Holder } from '@/lib/policy/document/types';
import { usualClaims } from '@/lib/policy/export/gateway/caller';
import { isRecord, own } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';

/** The claims with one more, nested where its name has a `/` and is not a URL. */
export function withClaim(claims: Claims, name: string, value: unknown): Claims {
  const [first = '', ...rest] = name.includes('://') ? [name] : name.split('/');
  if (rest.length === 0) return { ...claims, [first]: value };
  const inner = own(claims, first);
  return { ...claims, [first]: withClaim(isRecord(inner) ? inner : {}, rest.join('/'), value) };
}

function claimValue(holders: readonly Holder[], mapped: boolean): unknown {
  const names = [...new Set(holders.map(({ name }) => name))];
  if (holders.every(({ dimension }) => dimension === 'attribute')) {
    const pairs = names.map(splitAttribute);
    const map = Object.fromEntries(pairs);
    const fitsMap = Object.keys(map).length === pairs.length && pairs.every(([, value]) => value !== undefined);
    return fitsMap ? map : names;
  }
  const fitsText = names.every((name) => /^[^\s,[][^\s,]*$/.test(name));
  const oneUser = holders.length === 1 && holders[0]?.dimension === 'user';
  return fitsText && (oneUser || !mapped) ? names.join(' ') : names;
}

/** The claims of a caller who holds these, each where the version's claim mappings look for it. */
export function holderClaims(holders: readonly Holder[], { claimMappings }: AccessConfig): Claims {
  const mappings = new Map(claimMappings.map(({ dimension, claims }) => [dimension, claims[0]]));
  const byClaim = new Map<string, Holder[]>();
  for (const holder of holders) {
    const claim = mappings.get(holder.dimension) ?? usualClaims.get(holder.dimension) ?? holder.dimension;
    byClaim.set(claim, [...(byClaim.get(claim) ?? []), holder]);
  }
  const mapped = new Set(mappings.values());
  return [...byClaim].reduce<Claims>(
    (claims, [claim, held]) => withClaim(claims, claim, claimValue(held, mapped.has(claim))),
    {},
  );
}
