import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { pendingSql } from '@/scripts/schema-diff.mjs';
import { folderWith, lightkeeper, projectPath } from '@/test/support/cli';
import { newDataDir } from '@/test/support/database';
import { eventually } from '@/test/support/processes';
import { newDatabase, queryAt } from '@/test/support/shared-postgres';
import { openDatabase } from './database';
import { lockFolder } from './folder-lock';
import { migrate, readMigrations } from './migrate';

test('the migrations leave the schema as prisma/schema has it', async () => {
  expect(await pendingSql()).toBe('');
});

test('a second process on a data folder is refused, and the data is there when the first has gone', async () => {
  const { dataDir, remove } = await newDataDir();
  onTestFinished(remove);
  const first = await openDatabase({ dataDir });
  await first.prisma.host.create({ data: { hostName: 'kept' } });
  const second = lightkeeper(['serve', '--port', '0', '--data-dir', dataDir], {
    env: { PATH: process.env.PATH },
    timeout: 50_000,
  });
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining(`in use by process ${process.pid}`) });
  await first.close();

  const again = await openDatabase({ dataDir });
  expect(await again.prisma.host.findMany()).toMatchObject([{ hostName: 'kept' }]);
  await again.close();
});

test.each([
  ['a process that has ended', () => `${spawnSync(process.execPath, ['-e', '']).pid}`],
  ['an earlier process with our id', () => `${process.pid}`],
  ['nobody', () => ''],
])('a lock left by %s is taken over', (_, content) => {
  const folder = folderWith({ lock: content(), 'lock-takeover': content() });
  const unlock = lockFolder(folder);
  expect(() => lockFolder(folder)).toThrow('is in use');
  unlock();
});

test.runIf(process.platform === 'linux')('so is one whose dead owner has not been waited for', async () => {
  const parent = spawn('sh', ['-c', 'sleep 60 & echo $!; exec sleep 60']);
  onTestFinished(() => void parent.kill());
  const pid = `${await once(parent.stdout, 'data')}`;
  const folder = folderWith({ lock: pid });
  expect(() => lockFolder(folder)).toThrow('is in use');
  process.kill(Number(pid), 'SIGKILL');
  await eventually(() => lockFolder(folder)());
});

test('on PostgreSQL, servers that start together migrate once, and a database that does not fit is left alone', async () => {
  const url = await newDatabase('template0');
  const databases = await Promise.all([1, 2, 3].map(() => openDatabase({ url, dataDir: '' })));
  onTestFinished(() => Promise.all(databases.map(({ close }) => close())));
  const [{ pool }] = databases;
  const folder = folderWith();
  cpSync(projectPath('prisma/migrations'), folder, { recursive: true });

  writeFileSync(join(folder, '9999-broken.sql'), 'CREATE TABLE half (a int); SELECT nonsense;');
  await expect(migrate(pool, readMigrations(folder))).rejects.toThrow('nonsense');
  expect((await pool.query("SELECT to_regclass('half') AS half")).rows).toEqual([{ half: null }]);

  appendFileSync(join(folder, '0001-initial.sql'), '-- edited');
  await expect(migrate(pool, readMigrations(folder))).rejects.toThrow('0001-initial.sql is not the one');
  rmSync(join(folder, '0001-initial.sql'));
  await expect(migrate(pool, readMigrations(folder))).rejects.toThrow('newer Lightkeeper');
  await expect(openDatabase({ url: url.replace('postgres@', 'nobody:hunter2@'), dataDir: '' })).rejects.toThrow(
    /^Cannot open the database that DATABASE_URL names(?!.*hunter2)/,
  );
});

const tablesAt = (url) => queryAt(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
const runAt = (url, ...args) => lightkeeper(args, { env: { PATH: process.env.PATH, DATABASE_URL: url } });

test('a database that is not in UTF-8 is refused untouched, by a start and by a restore', async () => {
  const other = await newDatabase('template0');
  await queryAt(other, "CREATE DATABASE latin ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");
  const url = new URL('/latin', other).href;
  await expect(openDatabase({ url, dataDir: '' })).rejects.toThrow('Its encoding is LATIN1');
  const restored = runAt(url, 'restore', projectPath('test/fixtures/releases/0.1.0/demo.backup'));
  expect(restored).toMatchObject({ status: 1, stderr: expect.stringContaining('Its encoding is LATIN1') });
  expect(await tablesAt(url)).toEqual([]);
});

test('recover makes no store in a database that has none', async () => {
  const url = await newDatabase('template0');
  expect(runAt(url, 'recover', 'a@example.test')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no store'),
  });
  expect(await tablesAt(url)).toEqual([]);
});

test('a password that breaks the URL gets advice, and is not repeated', async () => {
  await expect(openDatabase({ url: 'postgres://me:hunter2/x@127.0.0.1/portal', dataDir: '' })).rejects.toThrow(
    /^(?!.*hunter2).*write \/ as %2F/,
  );
});
