// One PostgreSQL serves a whole run. The first test that needs it starts it, so a run of pure tests does not wait.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TurnTakingClient } from '@/lib/server/db/client';
import { openDatabase } from '@/lib/server/db/database';
import { startPostgres } from './postgres';

const quick = ['fsync=off', 'full_page_writes=off', 'max_connections=200'];

const urlOf = (server, name) => server.replace(/postgres$/, name);

export async function queryAt(url, text, values = []) {
  const client = new TurnTakingClient({ connectionString: url });
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

async function start(folder) {
  const { url } = await startPostgres(quick, folder);
  await queryAt(url, 'CREATE DATABASE migrated');
  await (await openDatabase({ url: urlOf(url, 'migrated'), dataDir: '' })).close();
  return { url };
}

function claim(folder) {
  try {
    mkdirSync(join(folder, 'claimed'));
    return true;
  } catch {
    return false;
  }
}

async function sharedServer() {
  const folder = process.env.TEST_POSTGRES_FOLDER;
  const note = join(folder, 'started.json');
  if (claim(folder)) {
    writeFileSync(`${note}.new`, JSON.stringify(await start(folder).catch(({ message }) => ({ message }))));
    renameSync(`${note}.new`, note);
  }
  while (!existsSync(note)) await sleep(25);
  const { url, message } = JSON.parse(readFileSync(note, 'utf8'));
  if (!url) throw new Error(message);
  return url;
}

/** The URL of a database that lasts until the run ends. From `template0` it has no tables. */
export async function newDatabase(template = 'migrated') {
  const [server, name] = [await sharedServer(), `test_${randomUUID().replaceAll('-', '')}`];
  await queryAt(server, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  return urlOf(server, name);
}
