import { existsSync } from 'node:fs';
import { recoverAdmin } from '@/lib/server/auth/recover';
import { nameOf, type Place } from '@/lib/server/db/connection';
import { openDatabase } from '@/lib/server/db/database';
import { folderIn } from '@/lib/server/db/embedded';
import { appliedMigrations } from '@/lib/server/db/migrate';
import { readSettings } from '@/lib/server/settings';
import { linesText, Misuse, print } from './output';
import { failedTo, placeOf, type StoreOptions, withPool } from './store';

/** Opening a mistyped folder or database would make a store there. */
async function requireStore(place: Place): Promise<void> {
  if (place.url) {
    const applied = await withPool(place, appliedMigrations).catch(failedTo(`open ${nameOf(place)}`));
    if (applied.length === 0) throw new Misuse(`There is no store in ${nameOf(place)}.`);
  } else if (!existsSync(folderIn(place.dataDir))) {
    throw new Misuse(`There is no store in ${place.dataDir}. Name its folder with --data-dir, or set DATABASE_URL.`);
  }
}

export async function recover(address: string, options: StoreOptions & { makeAdmin?: boolean }): Promise<void> {
  const origin = readSettings(process.env).NEXTAUTH_URL ?? 'http://127.0.0.1:3000';
  const place = placeOf(options);
  await requireStore(place);
  const { prisma, close } = await openDatabase(place);
  const { email, link } = await prisma
    .$transaction((tx) => recoverAdmin(tx, address, { promote: options.makeAdmin }))
    .finally(close);
  await print(
    linesText([
      `${email} is an enabled admin. While the server runs, set a new password with this link. It works once, for 24 hours:`,
      new URL(link, origin).href,
    ]),
  );
}
