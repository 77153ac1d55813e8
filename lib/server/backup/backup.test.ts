import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { connect } from '@/lib/server/db/connection';
import { openDatabase } from '@/lib/server/db/database';
import { migrate, readMigrations } from '@/lib/server/db/migrate';
import { sha256 } from '@/lib/server/hash';
import { folderWith, lightkeeper } from '@/test/support/cli';
import { openTestPglite } from '@/test/support/database';
import { withPortal } from '@/test/support/portal';
import { eventually } from '@/test/support/processes';
import { newDatabase, queryAt } from '@/test/support/shared-postgres';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';
import { backUp } from './back-up';
import { checkBackup, restoreBackup } from './restore';

const world = withPortal(async () => openDatabase({ url: await newDatabase(), dataDir: '' }));
const awkward = 'a "quote", a \\ and {braces},\nnull \u2028 😀 é';
const later = (sql) => [...readMigrations(), { name: '9999-later.sql', sql, checksum: sha256(sql) }];

async function newPool(template = undefined) {
  const { pool, close } = await connect({ url: await newDatabase(template) });
  onTestFinished(close);
  return pool;
}

/** Every row of every table, and every constraint and index, read without the code under test. */
async function contentOf(pool) {
  const list = async (sql) => (await pool.query(sql)).rows.map(({ item }) => item).sort();
  const content = {
    keys: await list("SELECT conname AS item FROM pg_constraint WHERE contype = 'f' AND convalidated"),
    indexes: await list("SELECT indexname AS item FROM pg_indexes WHERE schemaname = 'public'"),
  };
  for (const table of await list("SELECT tablename AS item FROM pg_tables WHERE schemaname = 'public'"))
    content[table] = await list(`SELECT to_json(t)::text AS item FROM "${table}" t`);
  return content;
}

async function saved(pool = world.portal.database.pool, known = undefined) {
  const file = join(folderWith(), 'store.backup');
  await backUp(pool, file, known);
  return file;
}

const restore = async (pool, file, known = undefined) => restoreBackup(pool, await checkBackup(file, known), known);

async function shop() {
  const tenant = await world.tenant();
  await tenant.load([spec(), ruleFile({ '/orders@get': grantedTo('clerk') })]);
  await tenant.call(publish, { message: 'First' });
  return tenant;
}

test('a store goes from PostgreSQL to PGlite and back with every row, and goes on numbering', async () => {
  const { hostId, admin } = await shop();
  const { pool, prisma } = world.portal.database;
  await prisma.endpoint.updateMany({ where: { hostId, apiId: 'shop' }, data: { tags: [awkward, '', 'NULL'] } });
  await prisma.setting.create({ data: { name: 'long', value: awkward.repeat(60_000) } });
  // More than one fetch of rows, the first of which refer to the last.
  await pool.query(
    `INSERT INTO "Token" ("hostId", "userId", "tokenId", name, hash, "parentId")
     SELECT $1, $2, md5(n::text)::uuid, '', n, md5('5001')::uuid FROM generate_series(1, 5001) n`,
    [hostId, admin.userId],
  );
  const before = await contentOf(pool);
  const [embedded, back] = [await openTestPglite(), await newPool('template0')];
  onTestFinished(embedded.close);

  await restore(embedded.pool, await saved());
  await restore(back, await saved(embedded.pool));
  expect(await contentOf(back)).toEqual(before);
  const next = await back.query(`SELECT nextval('"AuditEvent_eventId_seq"') > max("eventId") AS ok FROM "AuditEvent"`);
  expect(next.rows).toEqual([{ ok: true }]);
  await pool.query(`DELETE FROM "Token"; DELETE FROM "Setting" WHERE name = 'long'`);
}, 180_000);

test('a backup is of one moment, whatever is written while it runs', async () => {
  const { call } = await shop();
  const { pool } = world.portal.database;
  const before = await contentOf(pool);
  const blocker = await pool.connect();
  await blocker.query('BEGIN; LOCK "Attempt"');
  const file = saved();
  await eventually(async () =>
    expect(
      (
        await pool.query('SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = $1', [
          'relation',
        ])
      ).rowCount,
    ).not.toBe(0),
  );
  await call(principals.role.create, { name: 'meanwhile' });
  await blocker.query('COMMIT');
  blocker.release();

  const target = await newPool();
  await restore(target, await file);
  expect(await contentOf(target)).toEqual(before);
});

test('an older backup goes through the later migrations, even into a store that has had them', async () => {
  await shop();
  const known = later(`ALTER TABLE "Host" RENAME "hostName" TO title; UPDATE "Host" SET title = upper(title);
    CREATE TYPE "Mood" AS ENUM ('calm'); CREATE TABLE "Later" (mood "Mood")`);
  const target = await newPool();
  await migrate(target, known);
  await target.query('CREATE TABLE bystander AS SELECT 1 AS kept');
  await restore(target, await saved(), known);
  expect((await target.query('SELECT DISTINCT title, kept FROM "Host", bystander')).rows).toEqual([
    { title: 'TEST', kept: 1 },
  ]);

  // That store, and its backup, are now from a newer version than ours.
  await expect(saved(target)).rejects.toThrow('newer Lightkeeper');
  await expect(restore(target, await saved())).rejects.toThrow('newer Lightkeeper');
  await expect(checkBackup(await saved(target, known))).rejects.toThrow('newer Lightkeeper');
});

test('a damaged backup is refused, and one that fails midway leaves the target as it was', async () => {
  await shop();
  const file = await saved();
  const bytes = readFileSync(file);
  const text = gunzipSync(bytes).toString();
  const body = text.slice(0, text.lastIndexOf('{"sha256"'));
  const sealed = (lines) => gzipSync(`${lines}${JSON.stringify({ sha256: sha256(lines) })}\n`);
  const target = await newPool();
  await target.query(`INSERT INTO "Setting" VALUES ('sessionSecret', 'kept')`);
  const before = await contentOf(target);

  for (const [content, problem] of [
    ['', /cut short/],
    ['ruleBodies: {}', /not a Lightkeeper backup/],
    [gzipSync('ruleBodies: {}'), /not a Lightkeeper backup/],
    [bytes.subarray(0, bytes.length / 2), /cut short/],
    [bytes.subarray(0, -1), /cut short/],
    [bytes.map((byte, index) => (index === bytes.length >> 1 ? byte ^ 1 : byte)), /damaged/],
    [gzipSync(body), /cut short/],
    [gzipSync(text.replace('"clerk"', '"admin"')), /checksum is wrong/],
    [Buffer.concat([bytes, bytes]), /past its end/],
    [sealed(body.replace('"format":1', '"format":2')), /newer Lightkeeper/],
    [sealed(body.replace('"table":"Api"', '"table":"pg_authid"')), /not as its migrations make it/],
    [sealed(body.replace(/\{"table":"Workflow".*\n/, '')), /lacks the table Workflow/],
    [sealed(body.replace(/(\{"table":"Host",.*\n).*\n/, '$1')), /foreign key/],
  ]) {
    writeFileSync(file, content);
    await expect(restore(target, file)).rejects.toThrow(problem);
  }
  expect(await contentOf(target)).toEqual(before);
});

test('the commands write a private file, fill an empty store once, and make nothing when they refuse', async () => {
  await shop();
  const cwd = folderWith({ 'notes.txt': 'Not a backup' });
  const run = (url, ...args) => lightkeeper(args, { cwd, env: { DATABASE_URL: url } });
  const [source, target] = [world.portal.database.pool.options.connectionString, await newDatabase('template0')];
  const refused = (status, words) => ({ status, stdout: '', stderr: expect.stringContaining(words) });

  expect(run(source, 'backup', 'one')).toMatchObject({ status: 0, stdout: expect.stringContaining('password hashes') });
  expect(statSync(join(cwd, 'one')).mode & 0o777).toBe(0o600);
  expect(run(target, 'backup', 'one')).toEqual(refused(1, 'holds no Lightkeeper store'));
  expect(run(target, 'restore', 'one')).toMatchObject({ status: 0, stdout: expect.stringContaining('Restored') });
  await queryAt(target, `UPDATE "Host" SET "hostName" = 'since'`);
  expect(run(target, 'restore', 'one')).toEqual(refused(1, 'not empty'));
  expect(await queryAt(target, 'SELECT DISTINCT "hostName" FROM "Host"')).toEqual([{ hostName: 'since' }]);

  expect(run(source, 'backup', 'absent/two')).toEqual(refused(2, 'no such file'));
  expect(run('', 'backup', 'two', '--data-dir', 'mistyped')).toEqual(refused(1, 'holds no Lightkeeper store'));
  expect(run('', 'restore', 'notes.txt', '--data-dir', 'new')).toEqual(refused(1, 'not a Lightkeeper backup'));
  expect(readdirSync(cwd).sort()).toEqual(['notes.txt', 'one']);
}, 180_000);
