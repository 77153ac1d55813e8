import type { ActivePolicy } from '@/lib/enforce/types';
import { withGrants } from '@/lib/policy/grants/apply';
import { isInForce } from '@/lib/policy/grants/people';
import type { TemporaryGrant } from '@/lib/policy/grants/types';

/** Gives the policy with the grants of this moment. It reads the clock, so a grant needs no timer and no portal to end. */
export function timeline(active: ActivePolicy, grants: readonly TemporaryGrant[]): () => ActivePolicy {
  if (grants.length === 0) return () => active;
  const turns = grants.flatMap(({ start, end }) => [start, end]);

  /** The stretch around a moment in which no grant starts or ends. */
  const stretchAt = (now: number) => ({
    start: turns.reduce((last, turn) => (turn <= now ? Math.max(last, turn) : last), -Infinity),
    end: turns.reduce((next, turn) => (turn > now ? Math.min(next, turn) : next), Infinity),
    active: { ...active, policy: withGrants(active.policy, active.document.config, grants, now) },
  });

  let stretch = stretchAt(Date.now());
  return () => {
    const now = Date.now();
    if (!isInForce(stretch, now)) stretch = stretchAt(now);
    return stretch.active;
  };
}
