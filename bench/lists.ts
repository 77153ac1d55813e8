import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { records } from '@/lib/contracts/records/kinds';
import { callerByUserId } from '@/lib/server/auth/caller';
import { type Database, openDatabase } from '@/lib/server/db/database';
import { insertRows } from '@/lib/server/db/insert-rows';
import { contracts } from '@/lib/server/handlers';
import { sha256 } from '@/lib/server/hash';
import { found } from '@/lib/server/policy-store/checks';
import { createHost } from '@/lib/server/policy-store/create-host';
import { createPortal } from '@/lib/server/portal';
import { type Measurement, milliseconds, type Suite, timeInTurns, times } from './harness';

const PAGE = 25;
const TARGET = 3;

/** Each caller owns half of their rows in person and half through two positions. */
const callers = [
  { name: 'few', owns: '100 rows', share: () => 100, prefix: '' },
  { name: 'many', owns: 'a tenth of the rows', share: (size: number) => size / 10, prefix: '' },
  // A team's ids often start alike, which defeats a walk through the table in the order of the list.
  { name: 'last', owns: 'a tenth of the rows, all last in order', share: (size: number) => size / 10, prefix: 'z' },
];
const others = Array.from({ length: 200 }, (_, n) => `other${n}`);
const positionsOf = (name: string) => [`${name}-a`, `${name}-b`];

/** One host's client apps, written in no order of owner. Returns the users' ids. */
async function fill({ prisma }: Database, size: number): Promise<Map<string, string>> {
  const hostId = await createHost(prisma, 'bench', contracts);
  const userIds = new Map([...callers.map(({ name }) => name), ...others].map((name) => [name, crypto.randomUUID()]));
  const users = [...userIds].map(([name, userId]) => ({ userId, email: `${name}@example.test` }));
  const members = [...userIds].flatMap(([user, userId]) =>
    positionsOf(user).map((name) => ({ hostId, kind: 'position', name, userId })),
  );
  await prisma.user.createMany({ data: users });
  await prisma.hostUser.createMany({ data: users.map(({ userId }) => ({ hostId, userId })) });
  await prisma.principal.createMany({ data: members.map(({ userId, ...position }) => position) });
  await prisma.member.createMany({ data: members });

  const shares = callers.flatMap((caller) => Array.from({ length: caller.share(size) }, () => caller));
  const apps = Array.from({ length: size }, (_, n) => {
    const other = others[n % others.length] ?? '';
    const { name, prefix } = shares[n] ?? { name: other, prefix: '' };
    const hash = sha256(`${n}`);
    return {
      hostId,
      appId: prefix + hash.slice(0, 16),
      appName: hash.slice(16, 32),
      appDesc: `The client app number ${n}, described in a sentence of the usual length.`,
      ownerUserId: userIds.get(n % 4 < 2 ? other : name),
      ownerPositionId: positionsOf(name)[n % 4] ?? null,
    };
  });
  await insertRows(
    prisma,
    'App',
    apps.toSorted((a, b) => (a.appName < b.appName ? -1 : 1)),
  );
  return userIds;
}

async function portalWith(size: number, dataDir: string) {
  const filling = await openDatabase({ dataDir });
  const userIds = await fill(filling, size).finally(filling.close);
  // The portal gathers its own statistics each minute and as it starts. A restart saves the wait.
  const database = await openDatabase({ dataDir });
  const portal = await createPortal(database);

  async function pageFor({ name, share }: (typeof callers)[number]) {
    const caller = found(await callerByUserId(database.prisma, userIds.get(name) ?? ''), name);
    return async () => {
      const { total, items } = await portal.call(caller, records.app.list, { limit: PAGE });
      if (total !== share(size) || items.length !== PAGE) throw new Error(`The list has a total of ${total}.`);
    };
  }
  return { pageFor, close: database.close };
}

export const suite: Suite = async () => {
  const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-bench-'));
  const [small, large] = await Promise.all([
    portalWith(10_000, join(folder, 'small')),
    portalWith(100_000, join(folder, 'large')),
  ]);
  try {
    const measurements: Measurement[] = [];
    for (const caller of callers) {
      const tasks = { small: await small.pageFor(caller), large: await large.pageFor(caller) };
      const taken = await timeInTurns(tasks, { rounds: 41, warmUp: 20 });
      measurements.push({
        work: `A page and its total over 100,000 rows, for the owner of ${caller.owns}`,
        ours: milliseconds(taken.large),
        peer: `over 10,000 rows: ${milliseconds(taken.small)}`,
        result: times(taken.large / taken.small),
        target: `at most ${TARGET}×`,
        met: taken.large / taken.small <= TARGET,
      });
    }
    return measurements;
  } finally {
    await Promise.all([small.close(), large.close()]);
    rmSync(folder, { recursive: true });
  }
};
