/** One line of the report. A target is always a ratio to a peer measured in the same run, or a size. */
export interface Measurement {
  work: string;
  ours: string;
  peer: string;
  result: string;
  target: string;
  /** Undefined if it was not measured. */
  met: boolean | undefined;
}

export type Suite = () => Promise<Measurement[]>;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** The median milliseconds of each task. They take turns, so a slow moment on the machine falls on all alike. */
export async function timeInTurns<Name extends string>(
  tasks: Record<Name, () => unknown>,
  { rounds = 11, warmUp = 3 } = {},
): Promise<Record<Name, number>> {
  const runs = Object.entries<() => unknown>(tasks).map(([name, task]) => ({ name, task, times: [] as number[] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { task, times } of runs) {
      const start = performance.now();
      await task();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

export const milliseconds = (value: number) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const times = (ratio: number) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const perSecond = (rate: number) =>
  rate >= 1e6 ? `${(rate / 1e6).toFixed(2)}M/s` : `${Math.round(rate / 1e3)}k/s`;
