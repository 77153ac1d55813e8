import { existsSync, statSync } from 'node:fs';
import { backUp, noStore } from '@/lib/server/backup/back-up';
import { nameOf, type Place } from '@/lib/server/db/connection';
import { folderIn } from '@/lib/server/db/embedded';
import { count, linesText, Misuse, print } from './output';
import { failedTo, placeOf, type StoreOptions, withPool } from './store';

async function save(place: Place, file: string) {
  // Opening a mistyped folder would make a database there.
  if (!place.url && !existsSync(folderIn(place.dataDir))) throw noStore();
  return withPool(place, (pool) => backUp(pool, file));
}

export async function backup(file: string, options: StoreOptions): Promise<void> {
  if (existsSync(file) && !statSync(file).isFile()) throw new Misuse(`Cannot write to ${file}: it is not a file.`);
  const place = placeOf(options);
  const { rows, tables } = await save(place, file).catch(failedTo(`back up ${nameOf(place)} to ${file}`));
  await print(
    linesText([
      `Saved ${count(rows, 'row')} in ${count(tables, 'table')} from ${nameOf(place)} to ${file}.`,
      'It holds password hashes and keys, and is not encrypted. Only you can read it (mode 0600): keep it that way.',
    ]),
  );
}
