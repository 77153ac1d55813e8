/** `filter` stays allowed, and gets other rows or columns. */
export type Flip = 'allow' | 'deny' | 'filter';
export type Steady = 'unchanged' | 'alreadyChanged';

/** One caller's decisions on one key, or on one action and type, that would change in the same way. */
export interface FlipGroup {
  flip: Flip;
  caller: string;
  /** Both are empty for checks. */
  apiId: string;
  apiVersion: string;
  target: string;
  count: number;
  /** The id of the newest of them. */
  example: string;
  /** The replayed policy's reason for the example. */
  reason: string;
}

export type SkipCause = 'omitted' | 'api-gone' | 'policy-error' | 'outside-engine' | 'not-reproduced';

/** Decisions that could not be replayed faithfully, for one cause. */
export interface SkipGroup {
  cause: SkipCause;
  /** The place that was left out, the API version or the policy's name. */
  detail: string;
  count: number;
  example: string;
}

/** `examined` is the sum of the four counts after it. */
export interface ReplayResult {
  examined: number;
  unchanged: number;
  /** The published revision already answers otherwise than was logged, and the replayed policy agrees with it. */
  alreadyChanged: number;
  flipped: number;
  skipped: number;
  /** `flipped`, by kind. */
  flips: Record<Flip, number>;
  /** Widening comes first. Past `MOST_GROUPS` of a kind, flips are only counted. */
  groups: FlipGroup[];
  reasons: SkipGroup[];
}

const MOST_GROUPS = 500;
const order: Flip[] = ['allow', 'filter', 'deny'];

/** Adds up a replay in bounded memory. Give it the newest decisions first. */
export function createTally() {
  const counts = { unchanged: 0, alreadyChanged: 0, skipped: 0 };
  const flips = { allow: 0, deny: 0, filter: 0 };
  const groups: Record<Flip, Map<string, FlipGroup>> = { allow: new Map(), deny: new Map(), filter: new Map() };
  const reasons = new Map<string, SkipGroup>();

  function join<Group extends { count: number }>(known: Map<string, Group>, key: string, group: Group) {
    const same = known.get(key);
    if (same) same.count += group.count;
    else if (known.size < MOST_GROUPS) known.set(key, { ...group });
  }
  const joinFlip = (group: FlipGroup) =>
    join(groups[group.flip], `${group.apiId}\0${group.apiVersion}\0${group.target}\0${group.caller}`, group);
  const joinSkip = (group: SkipGroup) => join(reasons, `${group.cause}\0${group.detail}`, group);
  const largestFirst = <Group extends { count: number }>(known: Map<string, Group>) =>
    Array.from(known.values(), (group) => ({ ...group })).sort((a, b) => b.count - a.count);

  return {
    count(kind: Steady) {
      counts[kind] += 1;
    },
    flip(group: FlipGroup) {
      flips[group.flip] += group.count;
      joinFlip(group);
    },
    skip(group: SkipGroup) {
      counts.skipped += group.count;
      joinSkip(group);
    },

    /** Takes in the result of one step. */
    add(step: ReplayResult) {
      for (const kind of ['unchanged', 'alreadyChanged', 'skipped'] as const) counts[kind] += step[kind];
      for (const flip of order) flips[flip] += step.flips[flip];
      step.groups.forEach(joinFlip);
      step.reasons.forEach(joinSkip);
    },

    result(): ReplayResult {
      const flipped = flips.allow + flips.deny + flips.filter;
      return {
        examined: counts.unchanged + counts.alreadyChanged + counts.skipped + flipped,
        ...counts,
        flipped,
        flips: { ...flips },
        groups: order.flatMap((flip) => largestFirst(groups[flip])),
        reasons: largestFirst(reasons),
      };
    },
  };
}

export type Tally = ReturnType<typeof createTally>;
