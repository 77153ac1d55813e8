import { inWords } from '@/lib/policy/document/describe';
import type { Change } from '@/lib/policy/draft/types';
import { firstFew } from '@/lib/policy/text';
import type { ImpactLine } from './types';

export type Direction = 'widens' | 'narrows';

export const directions: readonly Direction[] = ['widens', 'narrows'];

/** A pair in the order that makes a direction a gain: what narrows is gained on the way back. */
export const towards = <T>(direction: Direction, before: T, after: T): [from: T, to: T] =>
  direction === 'widens' ? [before, after] : [after, before];

/** Any doubt counts. */
export const mayWiden = ({ effect, uncertain }: ImpactLine) =>
  effect === 'widens' || effect === 'changes' || !!uncertain;

const rank = { widens: 0, changes: 1, narrows: 2, none: 3 };

export const wideningFirst = <T extends Change>(changes: readonly T[]) =>
  changes.toSorted((a, b) => rank[a.effect] - rank[b.effect]);

const MOST_NAMED = 12;

export const someInWords = (names: readonly string[]) => inWords(firstFew(names, MOST_NAMED));
