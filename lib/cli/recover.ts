import { existsSync } from 'node:fs';
import { recoverAdmin } from '@/lib/server/auth/recover';
import { openDatabase } from '@/lib/server/db/database';
import { folderIn } from '@/lib/server/db/embedded';
import { readSettings } from '@/lib/server/settings';
import { linesText, Misuse, print } from './output';
import { placeOf, type StoreOptions } from './store';

export async function recover(address: string, options: StoreOptions & { makeAdmin?: boolean }): Promise<void> {
  const origin = readSettings(process.env).NEXTAUTH_URL ?? 'http://127.0.0.1:3000';
  const place = placeOf(options);
  // Opening a mistyped folder would make a database there.
  if (!place.url && !existsSync(folderIn(place.dataDir)))
    throw new Misuse(`There is no store in ${place.dataDir}. Name its folder with --data-dir, or set DATABASE_URL.`);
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
