import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import packaged from '@sparticuz/chromium';

const onPath = () =>
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** The browser is `CHROMIUM_PATH`, else one on the PATH, else the Linux build that npm installed. It can reach only loopback. */
export async function launchOptions() {
  return {
    executablePath: process.env.CHROMIUM_PATH ?? onPath() ?? (await packaged.executablePath()),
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
