import { existsSync, statSync } from 'node:fs';
import { checkBackup, restoreBackup } from '@/lib/server/backup/restore';
import { nameOf } from '@/lib/server/db/connection';
import { count, linesText, Misuse, print } from './output';
import { failedTo, placeOf, type StoreOptions, withPool } from './store';

export async function restore(file: string, options: StoreOptions): Promise<void> {
  // It is read twice, so a pipe will not do.
  if (existsSync(file) && !statSync(file).isFile()) throw new Misuse(`Cannot restore ${file}: it is not a file.`);
  const backup = await checkBackup(file).catch(failedTo(`restore ${file}`));
  const place = placeOf(options);
  const { rows, tables } = await withPool(place, (pool) => restoreBackup(pool, backup)).catch(
    failedTo(`restore into ${nameOf(place)}`),
  );
  const amount = `${count(rows, 'row')} in ${count(tables, 'table')}`;
  await print(linesText([`Restored ${amount}, as of ${backup.createdAt}, into ${nameOf(place)}.`]));
}
