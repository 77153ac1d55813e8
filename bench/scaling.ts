import { compilePolicy } from '@/lib/policy/index';
import { type Measurement, milliseconds, type Suite, timeInTurns, times } from './harness';
import { filtering, filtersFor, listOf, makeEndpoints, makeRows, sourceFor } from './workload';

const MB = 1024 * 1024;
const megabytes = (bytes: number) => `${(bytes / MB).toFixed(1)} MB`;

function collected() {
  // The second collection frees the buffers that the first one found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return { heapUsed, arrayBuffers };
}

/** The bytes that a task's result keeps alive, and the typed arrays that it used on the way. */
function memoryOf(task: () => unknown): number {
  const samples = Array.from({ length: 3 }, () => {
    const before = collected();
    const kept = [task()];
    const buffers = process.memoryUsage().arrayBuffers - before.arrayBuffers;
    const bytes = collected().heapUsed - before.heapUsed + buffers;
    kept.pop();
    return bytes;
  });
  return samples.toSorted((a, b) => a - b)[1] ?? Number.NaN;
}

function growth(work: string, small: number, large: number, format: (value: number) => string): Measurement {
  const ratio = large / small;
  const peer = `a tenth as many, ${format(small)}`;
  return { work, ours: format(large), peer, result: times(ratio), target: 'at most 12×', met: ratio <= 12 };
}

async function tenfold(work: string, small: () => unknown, large: () => unknown) {
  // The small task runs ten times in a round, so that both sides meet their share of garbage collection.
  const taken = await timeInTurns({ small: () => Array.from({ length: 10 }, () => Boolean(small())), large });
  const bytes = memoryOf(large);
  const measurements = [
    growth(`${work}: time`, taken.small / 10, taken.large, milliseconds),
    growth(`${work}: memory`, memoryOf(small), bytes, megabytes),
  ];
  return { measurements, bytes };
}

function filterTask(count: number) {
  const rows = makeRows(count);
  return filtering(listOf(rows.map((row) => row.text)), listOf(rows.map((row) => row.filtered)));
}

/** Every endpoint has a row filter of its own and a column filter. */
function compileTask(count: number) {
  let limit = 0;
  const source = sourceFor(makeEndpoints(count), ({ roles: [role = ''] }) => filtersFor(role, limit++));
  return () => compilePolicy(source);
}

export const suite: Suite = async () => {
  const rows = await tenfold('Filtering 100,000 rows', filterTask(10_000), filterTask(100_000));
  const endpoints = await tenfold('Compiling 10,000 endpoints', compileTask(1000), compileTask(10_000));
  const heap = megabytes(endpoints.bytes);
  return [
    ...rows.measurements,
    ...endpoints.measurements,
    {
      work: 'Heap of a compiled policy of 10,000 filtered endpoints',
      ours: heap,
      peer: '',
      result: heap,
      target: 'under 50 MB',
      met: endpoints.bytes < 50 * MB,
    },
  ];
};
