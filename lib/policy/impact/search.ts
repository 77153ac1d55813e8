import type { Question } from '@/lib/policy/question';
import type { ImpactLine } from './types';

const MOST_TRIES = 60;
const TRIES_WHEN_SPENT = 2;
const MOST_MISSES = 10_000;

/** Finds the first question that shows a change. Misses share a budget, so a hard rule on every endpoint stays cheap. */
export function createSearch() {
  let misses = 0;
  return <Q extends Question>(questions: Iterable<Q>, shows: (question: Q) => boolean): Q | undefined => {
    let left = misses < MOST_MISSES ? MOST_TRIES : TRIES_WHEN_SPENT;
    for (const question of questions) {
      if (shows(question)) return question;
      misses++;
      if (--left === 0) break;
    }
    return undefined;
  };
}

/** Takes from each list in turn, so that one long list cannot use up every try. */
export function* inTurns<T>(lists: Iterable<Iterable<T>>): Generator<T> {
  let open: Iterator<T>[] = [];
  const take = function* (iterator: Iterator<T>) {
    const next = iterator.next();
    if (next.done) return;
    open.push(iterator);
    yield next.value;
  };
  for (const list of lists) yield* take(list[Symbol.iterator]());
  while (open.length > 0) {
    const round = open;
    open = [];
    for (const iterator of round) yield* take(iterator);
  }
}

export function* mapped<T, U>(items: Iterable<T>, change: (item: T) => U): Generator<U> {
  for (const item of items) yield change(item);
}

/** The line with its example, or else as `doubt` words it, if it needed an example to be certain. */
export function settled(line: ImpactLine, example: Question | undefined, doubt: string | undefined): ImpactLine {
  if (example) return { ...line, example };
  return doubt === undefined ? line : { ...line, text: doubt, uncertain: true };
}
