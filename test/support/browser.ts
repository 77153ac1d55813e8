import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import packaged from '@sparticuz/chromium';

const onPath = () =>
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** npm installs this build with the other packages, but it runs only on Linux x64. */
async function packagedBuild() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const path = await packaged.executablePath();
  return spawnSync(path, ['--version']).status === 0 ? path : undefined;
}

function playwrightBuild() {
  const path = chromium.executablePath();
  if (existsSync(path)) return path;
  const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
  return path;
}

/** Downloads a browser only when there is no other to use. The browser can reach only loopback. */
export async function launchOptions() {
  return {
    executablePath: process.env.CHROMIUM_PATH ?? onPath() ?? (await packagedBuild()) ?? playwrightBuild(),
    // The package's own arguments are left out, because they turn web security off.
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  };
}
