import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findPostgres } from '@/scripts/programs.mjs';

const NOBODY = 65534;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const isRoot = process.getuid?.() === 0;

/** PostgreSQL refuses to run as root, so root runs it as `nobody`, who must be able to write here. */
export function serverFolder() {
  const folder = mkdtempSync(join(isRoot ? '/tmp' : tmpdir(), 'lightkeeper-postgres-'));
  chmodSync(folder, 0o777);
  return folder;
}

function run(folder: string, tool: string, ...args: string[]) {
  const bin = findPostgres();
  if (!bin) throw new Error('PostgreSQL is not installed. `npm test` installs it.');
  execFileSync(join(bin, tool), ['-D', 'data', ...args], {
    cwd: folder,
    env: { LC_ALL: 'C', NODE_ENV: process.env.NODE_ENV },
    stdio: 'ignore',
    ...(isRoot && { uid: NOBODY, gid: NOBODY }),
  });
}

const halt = (folder: string, mode: 'fast' | 'immediate') => run(folder, 'pg_ctl', 'stop', `--mode=${mode}`);

export function removeServer(folder: string) {
  if (existsSync(join(folder, 'data/postmaster.pid'))) halt(folder, 'immediate');
  rmSync(folder, { recursive: true, force: true });
}

/** Starts a real PostgreSQL on loopback. `halt` and `resume` keep its data and port. */
export async function startPostgres(more: string[] = [], folder = serverFolder()) {
  const port = await freePort();
  run(folder, 'initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-sync');
  // A zone other than UTC shows up any date that is stored shifted.
  const settings = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'timezone=Asia/Tokyo'];
  const flags = [...settings, ...more].map((setting) => `-c ${setting}`).join(' ');
  const resume = () => run(folder, 'pg_ctl', 'start', '--wait', '--log=data/server.log', '-o', flags);
  resume();

  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    halt: (mode: 'fast' | 'immediate') => halt(folder, mode),
    resume,
    stop: () => removeServer(folder),
  };
}

/** A server of its own, with PostgreSQL's usual settings, as a benchmark needs. Tests share one: see `newDatabase`. */
export async function openTestPostgres() {
  const { url, stop } = await startPostgres();
  // Every test run loads this file, and most need no Prisma.
  const { openDatabase } = await import('@/lib/server/db/database');
  const database = await openDatabase({ url, dataDir: '' });
  return { ...database, close: () => database.close().finally(stop) };
}
