import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '@/lib/server/db/database';
import { findPostgres } from '@/scripts/programs.mjs';

const NOBODY = 65534;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a real PostgreSQL on loopback. It refuses to run as root, so root runs it as `nobody`. */
export async function startPostgres() {
  const bin = findPostgres();
  if (!bin) throw new Error('PostgreSQL is not installed. `npm test` installs it.');
  const isRoot = process.getuid?.() === 0;
  const folder = mkdtempSync(join(isRoot ? '/tmp' : tmpdir(), 'lightkeeper-postgres-'));
  chmodSync(folder, 0o777);

  const user = isRoot ? { uid: NOBODY, gid: NOBODY } : {};
  const run = (tool: string, ...args: string[]) =>
    execFileSync(join(bin, tool), ['-D', 'data', ...args], {
      cwd: folder,
      env: { LC_ALL: 'C', NODE_ENV: process.env.NODE_ENV },
      stdio: 'ignore',
      ...user,
    });
  const port = await freePort();
  run('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-sync');
  // A zone other than UTC shows up any date that is stored shifted.
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c timezone=Asia/Tokyo`;
  run('pg_ctl', 'start', '--wait', '--log=data/server.log', '-o', settings);

  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    stop() {
      run('pg_ctl', 'stop', '--mode=immediate');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export async function openTestPostgres() {
  const { url, stop } = await startPostgres();
  const database = await openDatabase({ url, dataDir: '' });
  return { ...database, close: () => database.close().finally(stop) };
}
