// What each release leaves in test/fixtures/releases: a backup of the demo, and the demo's policy as exported files.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exportAccess } from '@/lib/contracts/access/document';
import { exportPolicy } from '@/lib/contracts/policy';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { backUp } from '@/lib/server/backup/back-up';
import { openDatabase } from '@/lib/server/db/database';
import { demoCaller, personas, prepareDemo } from '@/lib/server/demo';
import { packageRoot } from '@/lib/server/package-root';
import { createPortal } from '@/lib/server/portal';

export const releases = join(packageRoot, 'test/fixtures/releases');
export const BACKUP = 'demo.backup';
export const RESOURCES = 'resources';

/** A caller's host as files, by folder: one for each API version, and one for the resource policy. */
export async function exportsOf(portal, caller) {
  const where = { hostId: caller.hostId, apiId: { not: portalApi.apiId } };
  const folders = {};
  for (const { apiId, apiVersion } of await portal.database.prisma.apiVersion.findMany({ where }))
    folders[`${apiId}@${apiVersion}`] = (await portal.call(caller, exportPolicy, { apiId, apiVersion })).files;
  if (await portal.database.prisma.accessRole.count({ where: { hostId: caller.hostId } }))
    folders[RESOURCES] = [(await portal.call(caller, exportAccess, {})).file];
  return folders;
}

export const accessAdminOf = (portal, hostName) => demoCaller(portal, `access-admin@${hostName}.test`);

export async function writeRelease(version) {
  const [folder, dataDir] = [join(releases, version), mkdtempSync(join(tmpdir(), 'lightkeeper-release-'))];
  const database = await openDatabase({ dataDir });
  // Given a secret, the portal stores none. The demo's accounts have no passwords.
  const portal = await createPortal(database, { personas, secret: 'unused' });
  try {
    await prepareDemo(portal, dataDir);
    await database.prisma.token.deleteMany();
    await database.prisma.serviceToken.deleteMany();
    rmSync(folder, { recursive: true, force: true });
    for (const { hostName } of await database.prisma.host.findMany()) {
      for (const [name, files] of Object.entries(await exportsOf(portal, await accessAdminOf(portal, hostName)))) {
        const path = join(folder, 'export', hostName, name);
        mkdirSync(path, { recursive: true });
        for (const file of files) writeFileSync(join(path, file.name), file.content);
      }
    }
    const { rows } = await backUp(database.pool, join(folder, BACKUP));
    console.log(`Wrote an export and a backup of ${rows} rows to ${folder}`);
  } finally {
    await portal.close();
    await database.close();
    rmSync(dataDir, { recursive: true });
  }
}
