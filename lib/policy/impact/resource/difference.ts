import type { Facts } from '@/lib/policy/export/gateway/facts';
import type { Direction } from '@/lib/policy/impact/line';
import type { Opening } from '@/lib/policy/impact/logic/formula';
import type { ImpactLine } from '@/lib/policy/impact/types';
import type { Side, Target } from './side';

/** The two policies in the order that makes `effect` a gain, so that one comparison serves both directions. */
export interface Passage {
  effect: Direction;
  from: Side;
  to: Side;
}

/** The makings of a check that may show a difference. */
export interface Trial extends Partial<Opening> {
  target: Target;
  /** The difference is itself a grant, so the subject needs no other. */
  grants?: boolean;
  roles?: string[];
  facts?: Facts;
  /** The subject is given no id. */
  nameless?: true;
  /** The properties that the check must leave to the directory. */
  listed?: { party: 'subject' | 'resource'; names: string[] };
}

/** A line that has yet to be put to the runtime. */
export interface Difference extends Omit<ImpactLine, 'effect'> {
  /** What to say if no example is found. It is absent where the difference is certain without one. */
  doubt?: string;
  trials: Iterable<Trial>;
}

export const placeInWords = ({ resourceType, resourceId }: Target) =>
  resourceId === undefined ? `any ${resourceType ?? 'resource'}` : `${resourceType} ${resourceId}`;

/** What all of the targets have in common. */
export function commonTo([first = {}, ...others]: readonly Target[]): Target {
  const fields = (['action', 'resourceType', 'resourceId'] as const).filter(
    (field) => first[field] !== undefined && others.every((other) => other[field] === first[field]),
  );
  return Object.fromEntries(fields.map((field) => [field, first[field]]));
}
