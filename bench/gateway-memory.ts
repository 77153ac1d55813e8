// A gateway whose portal has been stopped, so that its decisions have nowhere to go. One request in ten is filtered.
// Memory is read after a full collection: once the first 100,000 requests have filled every buffer, and at a million.
import { load } from './gateway-load';
import { withRig } from './gateway-rig';
import type { Suite } from './harness';

const [FIRST, ALL] = [100_000, 1_000_000];
const MB = 2 ** 20;
const SLACK = 5 * MB;

const megabytes = (bytes: number) => `${(bytes / MB).toFixed(1)} MB`;

export const suite: Suite = () =>
  withRig(async ({ connected, authorised, filtered }) => {
    const { portal, gateway } = await connected();
    await portal.stop();
    async function after(count: number) {
      const { failed } = await load(gateway.origin, [...authorised, ...filtered.slice(0, 22)], (sent) => sent < count);
      if (failed > 0) throw new Error(`${failed} requests failed.`);
      // Buffers are freed only by the collection after the one that finds them dead.
      await gateway.usage(true);
      const { heapUsed, external, rss } = await gateway.usage(true);
      return { held: heapUsed + external, text: `${megabytes(heapUsed + external)} held, ${megabytes(rss)} resident` };
    }
    const [early, late] = [await after(FIRST), await after(ALL - FIRST)];
    const growth = late.held - early.held;
    return [
      {
        work: 'Gateway memory after a million requests, with the portal away',
        ours: late.text,
        peer: `After 100,000: ${early.text}`,
        result: `${growth < 0 ? '' : '+'}${megabytes(growth)}`,
        target: `at most +${megabytes(SLACK)}`,
        met: growth <= SLACK,
      },
    ];
  });
