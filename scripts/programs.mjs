// Finds the two programs that the tests need beside Node: a Chromium and a PostgreSQL server.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const OLDEST_POSTGRES = 15;
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** Where the tests install PostgreSQL. Run by root, the server runs as another user, who cannot read root's home. */
export const postgresPrefix =
  process.getuid?.() === 0 ? '/var/tmp/lightkeeper-postgres' : join(homedir(), '.cache/lightkeeper-postgres');

const pathFolders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);

export const onPath = (...names) =>
  names.flatMap((name) => pathFolders.map((folder) => join(folder, name))).find((path) => existsSync(path));

const playwrightBuild = () => createRequire(import.meta.url)('@playwright/test').chromium.executablePath();

export const findChromium = () =>
  process.env.CHROMIUM_PATH ??
  onPath('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome') ??
  [playwrightBuild()].find((path) => existsSync(path));

function holdsServer(folder) {
  if (!['initdb', 'pg_ctl', 'postgres'].every((tool) => existsSync(join(folder, tool)))) return false;
  const { stdout } = spawnSync(join(folder, 'postgres'), ['--version'], { encoding: 'utf8' });
  return Number(/\d+/.exec(stdout ?? '')) >= OLDEST_POSTGRES;
}

/** The folder that holds `initdb`, `pg_ctl` and `postgres`. */
export function findPostgres() {
  if (process.env.POSTGRES_BIN) return process.env.POSTGRES_BIN;
  const debian = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort().reverse() : [];
  return [
    ...debian.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
    ...pathFolders,
    join(postgresPrefix, 'bin'),
  ].find(holdsServer);
}
