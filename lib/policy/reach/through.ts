import { describeHolder, inWords } from '@/lib/policy/document/describe';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { type Parents, reachedFrom } from '@/lib/policy/draft/lineage';
import type { Holding } from './types';

/** The holdings that are each enough by themselves, or else one set that is enough together. */
export function waysIn(holds: readonly Holding[], isEnough: (some: readonly Holding[]) => boolean): Holding[][] {
  const alone = holds.map((holding) => [holding]).filter(isEnough);
  if (alone.length > 0) return alone;
  const needed = holds.reduce(
    (kept, holding) => {
      const rest = kept.filter((other) => other !== holding);
      return isEnough(rest) ? rest : kept;
    },
    [...holds],
  );
  return [needed];
}

/** `written` is the entry before any role inherited from another. */
export function describeWay(way: readonly Holding[], written: EndpointEntry | undefined, parents: Parents): string {
  const granted = written?.grants.role?.names ?? [];
  const parts = way.map((holding) => {
    const inherits = holding.dimension === 'role' && !granted.includes(holding.name);
    const givers = inherits ? [...reachedFrom([holding.name], parents)].filter((name) => granted.includes(name)) : [];
    const name = holding.dimension === 'user' ? 'a grant to this user' : describeHolder(holding);
    return [name, givers.length > 0 && `which inherits from ${inWords(givers)}`, holding.how]
      .filter(Boolean)
      .join(', ');
  });
  return parts.join(' together with ');
}
