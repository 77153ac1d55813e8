// The decision API while another session locks the log's table, so that nothing can be written. Memory is read after
// a full collection: once the buffer is full, and 100,000 requests later. Then the lock is freed, and the decisions
// that were given are counted in the table.
import pg from 'pg';
import { withServers } from './authzen-rig';
import { load } from './gateway-load';
import type { Suite } from './harness';

const [STEP, MORE, MOST] = [20_000, 100_000, 1_000_000];
const SLACK_MB = 5;

export const suite: Suite = () =>
  withServers(async (rig) => {
    const url = await rig.postgres();
    const { origin, calls, usage, settle } = await rig.portal(url);
    const client = new pg.Client(url);
    await client.connect();
    rig.kept({ stop: () => client.end() });
    const logged = () =>
      settle().then(async () => Number((await client.query('SELECT count(*) FROM "Decision"')).rows[0].count));

    let [given, refused] = [0, 0];
    async function heldAfter(count: number) {
      const { sent, failed, busy } = await load(origin, calls, (sent) => sent < count);
      if (failed > busy) throw new Error(`${failed - busy} requests failed.`);
      [given, refused] = [given + sent - busy, refused + busy];
      // Buffers are freed only by the collection after the one that finds them dead.
      const { heapUsed, external } = await usage(true).then(() => usage(true));
      return (heapUsed + external) / 2 ** 20;
    }

    const [before, idle] = [await logged(), await heldAfter(0)];
    await client.query('BEGIN; LOCK TABLE "Decision"');
    let full = idle;
    while (refused === 0 && given < MOST) full = await heldAfter(STEP);
    const growth = (await heldAfter(MORE)) - full;
    await client.query('COMMIT');
    const lost = given - ((await logged()) - before);
    const count = (value: number) => value.toLocaleString('en');
    return [
      {
        work: `Portal memory after ${count(MORE)} more decision requests, with the log stuck and its buffer full`,
        ours: `${(full + growth).toFixed(1)} MB held`,
        peer: `Idle: ${idle.toFixed(1)} MB. Just full: ${full.toFixed(1)} MB`,
        result: `${growth < 0 ? '' : '+'}${growth.toFixed(1)} MB`,
        target: `at most +${SLACK_MB} MB`,
        met: refused > 0 && growth <= SLACK_MB,
      },
      {
        work: 'Decisions that were given meanwhile and never logged',
        ours: `${count(given)} given, ${count(refused)} refused with 503`,
        ...{ peer: '', result: `${lost}`, target: 'none', met: lost === 0 },
      },
    ];
  });
