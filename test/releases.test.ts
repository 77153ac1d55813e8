import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { importAccess } from '@/lib/contracts/access/document';
import { previewPublish } from '@/lib/contracts/policy';
import { checkBackup, restoreBackup } from '@/lib/server/backup/restore';
import { createPortal } from '@/lib/server/portal';
import { version } from '@/package.json';
import { openTestDatabase } from '@/test/support/database';
import { newTenant } from '@/test/support/portal';
import { accessAdminOf, BACKUP, exportsOf, RESOURCES, releases } from '@/test/support/release';

const filesIn = (folder) =>
  readdirSync(folder).map((name) => ({ name, content: readFileSync(join(folder, name), 'utf8') }));

test('this version has its folder, which `node scripts/write-release.mjs` writes', () => {
  expect(readdirSync(releases)).toContain(version);
});

test.each(readdirSync(releases))(
  'the backup and the export of %s open whole, and agree',
  async (release) => {
    const [file, exported] = [join(releases, release, BACKUP), join(releases, release, 'export')];
    const database = await openTestDatabase();
    onTestFinished(database.close);
    const { rows } = await restoreBackup(database.pool, await checkBackup(file));
    expect(rows).toBe(gunzipSync(readFileSync(file)).toString().match(/^\[/gm).length);
    expect(await database.prisma.decision.count()).toBeGreaterThan(100);
    const portal = await createPortal(database);
    onTestFinished(portal.close);

    expect(readdirSync(exported)).toEqual(['acme', 'globex']);
    for (const hostName of readdirSync(exported)) {
      const admin = await accessAdminOf(portal, hostName);
      const preview = await portal.call(admin, previewPublish, {});
      expect(preview).toMatchObject({ changes: [], tests: { failed: 0 } });
      expect((await portal.published(admin.hostId)).digest).toBe(preview.digest);

      const tenant = await newTenant(portal);
      for (const name of readdirSync(join(exported, hostName))) {
        const files = filesIn(join(exported, hostName, name));
        const [apiId, apiVersion] = name.split('@');
        await (name === RESOURCES
          ? tenant.call(importAccess, { file: files[0] })
          : tenant.load(files, { apiId, apiVersion }));
      }
      expect(await exportsOf(portal, await tenant.admin.caller())).toEqual(await exportsOf(portal, admin));
    }
  },
  240_000,
);
