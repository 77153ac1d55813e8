// The built server on PostgreSQL with 100 hosts, beside another with a tenth of everything.
import { setTimeout as sleep } from 'node:timers/promises';
import { bulkUpdateApiEndpointAccess, getApiEndpoint } from '@/lib/contracts/endpoint';
import { publish } from '@/lib/contracts/policy';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { found } from '@/lib/server/policy-store/checks';
import { withServers } from './authzen-rig';
import { type Measurement, milliseconds, type Suite, timeInTurns, times } from './harness';
import { shop } from './logged-shop';
import { editTogether } from './tenants-editors';
import { fill, STAFF } from './tenants-fill';
import { type Served, serve, type Visitor } from './tenants-rig';
import { type Screens, screensOf } from './tenants-screens';

const SIZE = 10_000;
const MOST_MB = 500;

const compared = (work: string, ours: number, beside: string, peer: number, most: number): Measurement => ({
  work,
  ours: milliseconds(ours),
  peer: `${beside}: ${milliseconds(peer)}`,
  result: times(ours / peer),
  target: `at most ${most}×`,
  met: ours / peer <= most,
});

/** The large host's administrator. Each `edit` grants one more endpoint. */
async function adminOn(server: Served) {
  const visitor = await server.signIn(0);
  const { items } = await visitor.call(getApiEndpoint, { ...shop, offset: 100, limit: 100 });
  function edit() {
    const { endpointId } = found(items.pop(), 'An endpoint');
    const edits = [{ endpointId, holder: { dimension: 'role', name: STAFF }, cell: fullAccess, was: noAccess }];
    return visitor.call(bulkUpdateApiEndpointAccess, { ...shop, edits });
  }
  await edit();
  return { ...visitor, edit, screens: await screensOf(visitor) };
}

type Admin = Awaited<ReturnType<typeof adminOn>>;

async function opening(large: Admin, small: Admin) {
  const measurements: Measurement[] = [];
  const add = (work: string, taken: Record<'large' | 'small', number>) =>
    measurements.push(compared(work, taken.large, 'at a tenth', taken.small, 3));
  for (const name of Object.keys(large.screens) as (keyof Screens)[])
    add(
      `Open the ${name} of the large host`,
      await timeInTurns({ large: large.screens[name], small: small.screens[name] }),
    );
  for (const name of ['grid', 'endpoints', 'simulator'] as const) {
    const tasks = { edit: large.edit, large: large.screens[name], other: small.edit, small: small.screens[name] };
    add(`Open the ${name} first after an edit`, await timeInTurns(tasks, { rounds: 3, warmUp: 1 }));
  }
  return measurements;
}

/** Asks at a steady pace without waiting for answers, so that a stall counts for every request that it holds up. */
async function waitsDuring(ask: () => Promise<unknown>, pace: number, work: Promise<unknown>) {
  const waitFrom = (start: number) => ask().then(() => performance.now() - start);
  const ended = work.then(() => true);
  const waits = [];
  do waits.push(waitFrom(performance.now()));
  while (!(await Promise.race([ended, sleep(pace)])));
  return Promise.all(waits);
}

async function publishing(large: Admin, neighbour: Visitor) {
  const [atRest, during]: [number[], number[]] = [[], []];
  const ask = () => neighbour.receive(getApiEndpoint, { ...shop, limit: 25 });
  // The asking alone must not fill the server, however slow the machine.
  const pace = 3 * (await timeInTurns({ ask })).ask;
  for (let round = 0; round < 7; round++) {
    await large.edit();
    atRest.push(...(await waitsDuring(ask, pace, sleep(10 * pace))));
    // The first screen after a publish makes the server read the new revision.
    const published = large.call(publish, { message: 'Next' }).then(large.screens.endpoints);
    during.push(...(await waitsDuring(ask, pace, published)));
  }
  const at = (waits: number[], share: number) => waits.toSorted((a, b) => a - b)[Math.floor(waits.length * share)] ?? 0;
  return Object.entries({ median: 0.5, '95th percentile': 0.95 }).map(([name, share]) =>
    compared(
      `A small host's list while the large one publishes, ${name}`,
      at(during, share),
      'at rest',
      at(atRest, share),
      2,
    ),
  );
}

async function editing({ call }: Visitor): Promise<Measurement> {
  const { conflicts, failures, lost } = await editTogether(call, shop);
  return {
    work: 'Fifty editors at once in the large host',
    ours: `100 saves, ${conflicts} answers of 409`,
    peer: '',
    result: `${failures.length} other errors, ${lost} updates lost`,
    target: 'none',
    met: failures.length + lost === 0,
  };
}

async function footprint(server: Served, { page }: Visitor, database: string, most?: number): Promise<Measurement> {
  const version = `/apis/${shop.apiId}/${shop.apiVersion}`;
  for (const path of ['/', version, `${version}/endpoints`, '/users', '/roles', '/simulator']) await page(path);
  const megabytes = (await server.usage()).rss / 2 ** 20;
  return {
    work: `Start-up, and resident memory after use, on ${database}`,
    ours: `ready in ${milliseconds(server.startUp)}`,
    peer: '',
    result: `${Math.round(megabytes)} MB`,
    target: most ? `under ${most} MB` : 'none',
    met: megabytes < (most ?? Number.POSITIVE_INFINITY),
  };
}

export const suite: Suite = () =>
  withServers(async ({ kept, newFolder, postgres }) => {
    async function filled(size: number) {
      const place = { url: await postgres(), dataDir: newFolder() };
      await fill(place, size);
      return kept(await serve(place));
    }
    const [server, tenth] = [await filled(SIZE), await filled(SIZE / 10)];
    const large = await adminOn(server);
    return [
      ...(await opening(large, await adminOn(tenth))),
      ...(await publishing(large, await server.signIn(1))),
      await editing(large),
      await footprint(server, large, 'PostgreSQL', MOST_MB),
    ];
  });

export const embedded: Suite = () =>
  withServers(async ({ kept, newFolder }) => {
    const place = { dataDir: newFolder() };
    await fill(place, SIZE);
    const server = kept(await serve(place));
    const large = await adminOn(server);
    for (let round = 0; round < 3; round++) {
      await large.edit();
      for (const open of Object.values(large.screens)) await open();
      await large.call(publish, { message: 'Next' });
    }
    return [await footprint(server, large, 'the embedded database')];
  });
