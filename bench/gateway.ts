// The built command beside a plain proxy on the same HTTP client. The load, the proxy and the upstream each have a
// process. The proxies take turns, and the medians are compared. Where the three share fewer than three cores, the
// other two hide part of the difference, so each proxy's own processor time for a request is given as well.
import { type Call, load } from './gateway-load';
import { type Running, withRig } from './gateway-rig';
import { type Measurement, median, type Suite } from './harness';
import { listOf, makeRows } from './workload';

const [ROUNDS, ROUND_MS] = [7, 700];
// A count and not a time, since on a slow machine a second is too little for V8 to optimise either proxy.
const WARM_UP_REQUESTS = 15_000;

async function round(proxy: Running, calls: readonly Call[]) {
  const before = await proxy.usage();
  const start = performance.now();
  const { sent, failed } = await load(proxy.origin, calls, () => performance.now() - start < ROUND_MS);
  const perSecond = (1000 * sent) / (performance.now() - start);
  if (failed > 0) throw new Error(`${failed} requests failed.`);
  return { perSecond, cpu: ((await proxy.usage()).cpuMicroseconds - before.cpuMicroseconds) / sent };
}

type Round = Awaited<ReturnType<typeof round>>;

const rateOf = (rounds: Round[]) => median(rounds.map(({ perSecond }) => perSecond));
const describe = (rounds: Round[]) =>
  `${Math.round(rateOf(rounds)).toLocaleString('en')}/s, ${median(rounds.map(({ cpu }) => cpu)).toFixed(0)} µs each`;

export async function compare(
  work: string,
  gateway: Running,
  plain: Running,
  calls: readonly Call[],
  share: number,
): Promise<Measurement> {
  const [ours, theirs]: [Round[], Round[]] = [[], []];
  for (const { origin } of [gateway, plain]) await load(origin, calls, (sent) => sent < WARM_UP_REQUESTS);
  for (let turn = 0; turn < ROUNDS; turn++) {
    ours.push(await round(gateway, calls));
    theirs.push(await round(plain, calls));
  }
  const kept = (100 * rateOf(ours)) / rateOf(theirs);
  const [result, target] = [`${kept.toFixed(0)}%`, `at least ${share}%`];
  return { work, ours: describe(ours), peer: `Plain proxy, ${describe(theirs)}`, result, target, met: kept >= share };
}

export const bodyOf = async ({ origin }: Running, [call]: readonly Call[]) =>
  (await fetch(origin + call?.path, { headers: { authorization: `Bearer ${call?.token}` } })).text();

export const suite: Suite = () =>
  withRig(async ({ fromFiles, plainProxy, authorised, filtered }) => {
    const [gateway, plain] = [await fromFiles(), await plainProxy()];
    const expected = listOf(makeRows(100).map((row) => row.filtered));
    if ((await bodyOf(gateway, filtered)) !== expected) throw new Error('The gateway gave the wrong rows.');
    return [
      await compare('Gateway, authorising only', gateway, plain, authorised, 70),
      await compare('Gateway, filtering 100 rows', gateway, plain, filtered, 50),
    ];
  });
