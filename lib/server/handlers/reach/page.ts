import type { ListInput } from '@/lib/contracts/lists';
import type { Answer } from '@/lib/policy/reach/types';
import { answers } from '@/lib/policy/reach/types';

const collator = new Intl.Collator('en', { numeric: true });

/** Searches and sorts rows that were worked out in memory. */
export function matching<Field extends string, Row extends Record<Field, string>>(
  rows: readonly Row[],
  { globalFilter, filters, sorting, active }: ListInput<Field>,
  wordsOf: (row: Row) => readonly string[],
): Row[] {
  const has = (text: string, part: string) => text.toLowerCase().includes(part.toLowerCase());
  const words = globalFilter.split(/\s+/).filter(Boolean);
  const kept = rows.filter(
    (row) =>
      active !== false &&
      filters.every(({ id, value }) => has(row[id], `${value}`)) &&
      words.every((word) => wordsOf(row).some((text) => has(text, word))),
  );
  return sorting.reduceRight(
    (sorted, { id, desc }) => sorted.sort((a, b) => collator.compare(a[id], b[id]) * (desc ? -1 : 1)),
    kept,
  );
}

export const pageOf = <Row>(rows: readonly Row[], { offset, limit }: Pick<ListInput, 'offset' | 'limit'>) => ({
  total: rows.length,
  items: rows.slice(offset, offset + limit),
});

/** One page of answers, and how many there are of each. */
export function answerPage<Field extends string, Row extends Record<Field, string> & { answer: Answer }>(
  rows: readonly Row[],
  input: ListInput<Field> & { answer?: Answer },
  wordsOf: (row: Row) => readonly string[],
) {
  const [yes = 0, depends = 0, no = 0] = answers.map((each) => rows.filter(({ answer }) => answer === each).length);
  const wanted = rows.filter(({ answer }) => (input.answer ? answer === input.answer : answer !== 'no'));
  return { ...pageOf(matching(wanted, input, wordsOf), input), counts: { yes, depends, no } };
}

const SLICE_MS = 15;

/** `map`, which lets other requests in every few milliseconds. */
export async function inTurns<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  let until = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < until) continue;
    await new Promise(setImmediate);
    until = performance.now() + SLICE_MS;
  }
  return results;
}
