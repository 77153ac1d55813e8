import { type Measurement, milliseconds, type Suite, timeInTurns, times } from './harness';
import { asReceived, filtering, listOf, makeRows } from './workload';

async function measure(shape: string, wrap: (list: string) => string): Promise<Measurement> {
  const rows = makeRows(10_000);
  const text = asReceived(wrap(listOf(rows.map((row) => row.text))));
  const filter = filtering(text, wrap(listOf(rows.map((row) => row.filtered))));
  // Measuring the bytes makes both sides pay for one flat string, as sending it would.
  const taken = await timeInTurns(
    {
      ours: () => Buffer.byteLength(filter()),
      plain: () => Buffer.byteLength(JSON.stringify(JSON.parse(text))),
    },
    { rounds: 31, warmUp: 5 },
  );
  return {
    work: `Row and column filter of 10,000 rows, ${shape}`,
    ours: milliseconds(taken.ours),
    peer: `JSON.parse and JSON.stringify, ${milliseconds(taken.plain)}`,
    result: times(taken.ours / taken.plain),
    target: 'at most 1×',
    met: taken.ours <= taken.plain,
  };
}

export const suite: Suite = async () => [
  await measure('as a list', (list) => list),
  await measure('in an envelope', (list) => `{"total":10000,"items":${list}}`),
];
