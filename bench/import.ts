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
    const { ours, plain } = await timeInTurns({
      async ours() {
        const { added } = await portal.call(caller, importApi, {
          apiId: `api${round++}`,
          apiVersion: '1',
          files: [file],
        });
        if (added !== OPERATIONS) throw new Error(`The import added ${added} endpoints.`);
      },
      // The least that any importer does: one parse, and one statement that inserts a narrow row for each operation.
      async plain() {
        const paths: Record<string, object> = JSON.parse(file.content).paths;
        const rows = Object.entries(paths).flatMap(([path, item]) =>
          Object.keys(item).map((method) => ({ round, path, method })),
        );
        await pool.query('INSERT INTO plain SELECT * FROM jsonb_populate_recordset(NULL::plain, $1)', [
          JSON.stringify(rows),
        ]);
      },
    });
    return [
      {
        work: `Import ${file.name}, ${OPERATIONS} operations`,
        ours: milliseconds(ours),
        peer: `parse and insert plain rows: ${milliseconds(plain)}`,
        result: times(ours / plain),
        target: `at most ${TARGET}×`,
        met: ours / plain <= TARGET,
      },
    ];
  } finally {
    await database.close();
    rmSync(dataDir, { recursive: true });
  }
};
