import { setImmediate as giveWay } from 'node:timers/promises';

const SLICE_MS = 1;

/** Like `map`, but lets other requests in as it goes. Each of them needs a turn for every query that it makes. */
export async function mapInSlices<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let until = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < until) continue;
    await giveWay();
    until = performance.now() + SLICE_MS;
  }
  return results;
}
