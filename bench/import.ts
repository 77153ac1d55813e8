import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importApi } from '@/lib/contracts/api';
import type { Caller } from '@/lib/server/auth/caller';
import { openDatabase } from '@/lib/server/db/database';
import { contracts } from '@/lib/server/handlers';
import { packageRoot } from '@/lib/server/package-root';
import { createHost } from '@/lib/server/policy-store/create-host';
import { createPortal } from '@/lib/server/portal';
import { milliseconds, type Suite, timeInTurns, times } from './harness';

const OPERATIONS = 467;
const TARGET = 10;

/** Gitea's description where the public sample files are at hand, and otherwise a made-up one with as many operations. */
function specification(): { name: string; content: string } {
  const gitea = join(packageRoot, '../shared/data/openapi/gitea-2.0.json');
  if (existsSync(gitea)) return { name: "Gitea's API", content: readFileSync(gitea, 'utf8') };
  const numbered = <T>(count: number, pair: (n: number) => [string, T]) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => pair(n)));
  const definitions = numbered(200, (n) => [
    `Thing${n}`,
    { type: 'object', properties: numbered(12, (m) => [`field${m}`, { type: 'string' }]) },
  ]);
  const responses = (n: number) => ({
    200: { description: 'The thing.', schema: { $ref: `#/definitions/Thing${n % 200}` } },
  });
  const paths = numbered(OPERATIONS, (n) => [
    `/things${n}/{id}`,
    { get: { summary: `Read thing ${n}`, responses: responses(n) } },
  ]);
  return {
    name: 'a generated API',
    content: JSON.stringify({ swagger: '2.0', info: { title: 'Things', version: '1' }, paths, definitions }, null, 2),
  };
}

export const suite: Suite = async () => {
  const file = specification();
  const dataDir = mkdtempSync(join(tmpdir(), 'lightkeeper-bench-'));
  const database = await openDatabase({ dataDir });
  try {
    const { prisma, pool } = database;
    const portal = await createPortal(database);
    const hostId = await createHost(prisma, 'bench', contracts);
    const { userId, email } = await prisma.user.create({
      data: { email: 'bench@example.test', hosts: { create: { hostId } } },
    });
    const caller: Caller = {
      userId,
      email,
      hostId,
      hostName: 'bench',
      roles: ['access-admin', 'user'],
      positions: [],
      holds: [],
    };
    await pool.query('CREATE TABLE plain (round int, path text, method text, PRIMARY KEY (round, path, method))');

    let round = 0;
    function operations() {
      const paths: Record<string, object> = JSON.parse(file.content).paths;
      return Object.entries(paths).flatMap(([path, item]) =>
        Object.keys(item).map((method) => ({ round, path, method })),
      );
    }
    const taken = await timeInTurns(
      {
        async ours() {
          const { added } = await portal.call(caller, importApi, {
            apiId: `api${round++}`,
            apiVersion: '1',
            files: [file],
          });
          if (added !== OPERATIONS) throw new Error(`The import added ${added} endpoints.`);
        },
        // Setting is the portal's plainest table: a name and a value.
        prisma: () =>
          prisma.setting.createMany({
            data: operations().map(({ path, method }) => ({ name: `${round} ${method} ${path}`, value: method })),
          }),
        // The least that any importer could do.
        raw: () =>
          pool.query('INSERT INTO plain SELECT * FROM jsonb_populate_recordset(NULL::plain, $1)', [
            JSON.stringify(operations()),
          ]),
      },
      { warmUp: 6 },
    );
    const beside = (how: string, peer: number) => ({
      work: `Import ${file.name}, ${OPERATIONS} operations`,
      ours: milliseconds(taken.ours),
      peer: `parse, and insert as many plain rows ${how}: ${milliseconds(peer)}`,
      result: times(taken.ours / peer),
      target: `at most ${TARGET}×`,
      met: taken.ours / peer <= TARGET,
    });
    return [beside('with Prisma', taken.prisma), beside('in one raw statement', taken.raw)];
  } finally {
    await database.close();
    rmSync(dataDir, { recursive: true });
  }
};
