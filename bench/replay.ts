// Logs 100,000 decisions in the embedded database, then replays them against a draft that flips a fifth of them, step by
// step through the dispatcher as the page does. Beside it, the same rows are read and parsed in steps of the same size.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { replayDecisions } from '@/lib/contracts/decisions/replay';
import { createTally } from '@/lib/policy/replay/result';
import { openDatabase } from '@/lib/server/db/database';
import { readReplayed } from '@/lib/server/policy-store/decisions/replayed';
import { milliseconds, type Suite, timeInTurns, times } from './harness';
import { heapInUse, loggedShop } from './logged-shop';

const SIZE = 100_000;
const STEP = 2000;
const [TARGET, STALL_MS, GROWTH_MB] = [3, 250, 50];

export const suite: Suite = async () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'lightkeeper-bench-'));
  const database = await openDatabase({ dataDir });
  const { portal, hostId, admin, fill } = await loggedShop(database);
  try {
    const start = Date.now() - SIZE;
    await fill(0, SIZE, (n) => start + n);

    async function read() {
      let cursor: string | undefined;
      do cursor = (await readReplayed({ tx: database.prisma, hostId }, { cursor, limit: STEP })).at(-1)?.decisionId;
      while (cursor);
    }

    async function replay(afterStep?: () => void) {
      const tally = createTally();
      let next: { cursor?: string; digest?: string } = {};
      do {
        const { result, cursor, digest } = await portal.call(admin, replayDecisions, { ...next, limit: STEP });
        tally.add(result);
        next = { cursor, digest };
        afterStep?.();
      } while (next.cursor);
      const { examined, flipped, skipped } = tally.result();
      if (examined !== SIZE || skipped > 0 || flipped === 0) throw new Error(`It replayed ${examined - skipped}.`);
    }

    const delays = monitorEventLoopDelay();
    delays.enable();
    const taken = await timeInTurns({ read, replay: () => replay() }, { rounds: 3, warmUp: 0 });
    delays.disable();
    const before = heapInUse();
    let [growth, steps] = [0, 0];
    await replay(() => {
      if (++steps % 10 === 0) growth = Math.max(growth, heapInUse() - before);
    });
    const stall = delays.max / 1e6;
    return [
      {
        work: 'Replay 100,000 decisions',
        ours: milliseconds(taken.replay),
        peer: `reading them: ${milliseconds(taken.read)}`,
        result: times(taken.replay / taken.read),
        target: `at most ${TARGET}×`,
        met: taken.replay / taken.read <= TARGET,
      },
      {
        work: 'Longest stall and memory held during the replay',
        ours: `${milliseconds(stall)}, ${growth.toFixed(1)} MB`,
        peer: '',
        result: '',
        target: `at most ${STALL_MS} ms and ${GROWTH_MB} MB`,
        met: stall <= STALL_MS && growth <= GROWTH_MB,
      },
    ];
  } finally {
    await portal.close();
    await database.close();
    rmSync(dataDir, { recursive: true });
  }
};
