// A gateway of 1,000 endpoints under full load, whose filter is changed again and again: by publishing, and by writing
// its file. A change is timed from before the command or the write until a response shows it.
import { setTimeout as sleep } from 'node:timers/promises';
import { bodyOf, compare } from './gateway';
import { load } from './gateway-load';
import { type Rig, type Running, withRig } from './gateway-rig';
import { type Measurement, milliseconds, type Suite } from './harness';

const [TARGET_MS, PATIENCE_MS] = [2000, 30_000];
const limits = [20, 80, 30, 70, 50];

interface Change {
  edit?(limit: number): Promise<unknown>;
  publish(limit: number): unknown;
}

async function changeUnderLoad(how: string, rig: Rig, gateway: Running, change: Change): Promise<Measurement[]> {
  let changing = true;
  const loaded = load(gateway.origin, [...rig.authorised, ...rig.filtered], () => changing);
  let slowest = 0;
  for (const limit of limits) {
    await change.edit?.(limit);
    const before = await bodyOf(gateway, rig.filtered);
    const start = performance.now();
    await change.publish(limit);
    while ((await bodyOf(gateway, rig.filtered)) === before && performance.now() - start < PATIENCE_MS) await sleep(10);
    slowest = Math.max(slowest, performance.now() - start);
  }
  changing = false;
  const { sent, failed } = await loaded;
  const time = milliseconds(slowest);
  return [
    {
      work: `${how} reaches a gateway under load`,
      ours: `Slowest of ${limits.length}`,
      peer: '',
      result: time,
      target: 'at most 2 s',
      met: slowest <= TARGET_MS,
    },
    {
      work: 'Requests that failed meanwhile',
      ours: `${sent.toLocaleString('en')} sent`,
      peer: '',
      result: `${failed}`,
      target: 'none',
      met: failed === 0,
    },
  ];
}

export const suite: Suite = () =>
  withRig(async (rig) => {
    const { gateway, edit, publish } = await rig.connected();
    const logging = 'Gateway, authorising and logging to a portal on the same machine';
    return [
      await compare(logging, gateway, await rig.plainProxy(), rig.authorised, 70),
      ...(await changeUnderLoad('A publish', rig, gateway, { edit, publish })),
      ...(await changeUnderLoad('A changed file', rig, await rig.fromFiles(), { publish: rig.writeRules })),
    ];
  });
