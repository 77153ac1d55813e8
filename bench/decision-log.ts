// Fills a real PostgreSQL through the portal's own writer: first a tenth of LOG_ROWS decisions (1,000,000 by default), then
// all of them, spread over 29 days, with 2,000 callers and 200 endpoints. At both sizes it times writing, what the page
// asks for, and pruning. Autovacuum's work is done by hand before each timing, so that runs can be compared.
import { getDecision, getDecisionChart } from '@/lib/contracts/decisions/log';
import { prune } from '@/lib/server/decision-log/prune';
import { openTestPostgres } from '@/test/support/postgres';
import { type Measurement, milliseconds, type Suite, timeInTurns, times } from './harness';
import { loggedShop } from './logged-shop';

const ROWS = Number(process.env.LOG_ROWS ?? 1_000_000);
/** Only the last rows are timed, so that the rate is that of a log which is already large. */
const TIMED_ROWS = 100_000;
const DAY = 86_400_000;
const [LEAST_RATE, QUICK_MS] = [5000, 250];

const selections = {
  everything: {},
  denials: { allowed: false },
  'one caller': { caller: 'user77@example.test' },
  'one endpoint': { target: '/things7/{id}@get' },
  'a search': { globalFilter: 'user199' },
  'a search that finds nothing': { globalFilter: 'nobody' },
  'an API with no decisions': { apiId: 'quiet' },
};

const numeral = (value: number) => Math.round(value).toLocaleString('en');

const rate = (work: string, perSecond: number, peer: string): Measurement => ({
  work,
  ours: `${numeral(perSecond)}/s`,
  peer,
  result: '',
  target: `at least ${numeral(LEAST_RATE)}/s`,
  met: perSecond >= LEAST_RATE,
});

export const suite: Suite = async () => {
  const database = await openTestPostgres();
  const { portal, admin, fill } = await loggedShop(database);
  const oldest = Date.now() - 29 * DAY;
  const pageFor = (selection: object) => async () => {
    await portal.call(admin, getDecision, { ...selection, limit: 25 });
    await portal.call(admin, getDecisionChart, selection);
  };

  async function growTo(first: number, end: number) {
    const timeOf = (n: number) => Math.floor(oldest + (n * 29 * DAY) / ROWS);
    const timed = Math.min(TIMED_ROWS, end - first);
    await fill(first, end - timed, timeOf);
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    await fill(end - timed, end, timeOf);
    const perSecond = (1000 * timed) / (performance.now() - start);
    const { user, system } = process.cpuUsage(cpu);
    await database.pool.query('VACUUM ANALYZE');
    const tasks = Object.fromEntries(Object.entries(selections).map(([name, each]) => [name, pageFor(each)]));
    const pages = await timeInTurns(tasks, { rounds: 5, warmUp: 1 });
    return { perSecond, cpuEach: (user + system) / timed, pages };
  }

  try {
    const [small, large] = [await growTo(0, ROWS / 10), await growTo(ROWS / 10, ROWS)];
    const size = await database.pool.query<{ bytes: string }>(`SELECT pg_total_relation_size('"Decision"') AS bytes`);
    const start = performance.now();
    await prune(database.pool, { now: Date.now() + 4 * DAY });
    const seconds = (performance.now() - start) / 1000;
    const pruned = ROWS - (await database.prisma.decision.count());
    const cpu = `${large.cpuEach.toFixed(0)} µs of Node's CPU to decide and log each`;
    return [
      rate(`Write to a log of ${numeral(ROWS)}`, large.perSecond, `at a tenth: ${numeral(small.perSecond)}/s; ${cpu}`),
      ...Object.entries(large.pages).map(([name, taken]) => ({
        work: `A page, its total and its chart, for ${name}`,
        ours: milliseconds(taken),
        peer: `at a tenth: ${milliseconds(small.pages[name] ?? 0)}`,
        result: times(taken / (small.pages[name] ?? 0)),
        target: `at most ${QUICK_MS} ms`,
        met: taken <= QUICK_MS,
      })),
      rate(
        `Prune ${numeral(pruned)} decisions`,
        pruned / seconds,
        `each took ${numeral(Number(size.rows[0]?.bytes) / ROWS)} bytes on disk`,
      ),
    ];
  } finally {
    await portal.close();
    await database.close();
  }
};
