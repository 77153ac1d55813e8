import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { linkPages } from '@/lib/contracts/accounts/link-calls';
import { issueSetupToken } from './auth/first-admin';
import { type Database, openDatabase } from './db/database';
import { readSetting } from './db/settings';
import { personas, prepareDemo } from './demo';
import { proxyCount } from './http/address';
import { listenProblem } from './http/listen-problem';
import { createRouter, type Site } from './http/router';
import { packageRoot } from './package-root';
import { createPortal, type Portal } from './portal';
import { setRunningPortal } from './running';

export interface ServerOptions {
  demo: boolean;
  port: number;
  host: string;
  dataDir: string;
}

async function listen(server: Server, port: number, host: string): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    throw listenProblem(error, port);
  }
}

async function startPages(httpServer: Server, hostname: string, port: number, origin: string) {
  const dev = process.env.LIGHTKEEPER_DEV === '1';
  // Next and next-auth read these as they load.
  Object.assign(process.env, {
    NODE_ENV: dev ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    NEXTAUTH_URL: origin,
  });
  const app = (await import('next')).default({ dev, dir: packageRoot, hostname, port, httpServer });
  await app.prepare();
  return app.getRequestHandler();
}

async function refuseDemoStore({ prisma }: Database) {
  if (await readSetting(prisma, 'demo'))
    throw new Error("This is the demo's data folder. Add --demo, or choose another with --data-dir.");
}

/** Migrates, then serves. It resolves when the portal is ready. */
export async function startServer({ demo, port, host, dataDir }: ServerOptions) {
  // The demo signs anyone in, so it never opens a real database.
  const database = await openDatabase({ url: demo ? undefined : process.env.DATABASE_URL, dataDir });
  let portal: Portal | undefined;
  let site: Site | undefined;
  const server = createServer(createRouter(() => site));

  async function stop() {
    portal?.changes.stop();
    const closed = new Promise((resolve) => server.close(resolve));
    setTimeout(() => server.closeAllConnections(), 3000).unref();
    await closed;
    await portal?.close();
    await database.close();
  }

  try {
    const bound = await listen(server, port, host);
    const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
    const local = `http://${name.includes(':') ? `[${name}]` : name}:${bound.port}`;
    const origin = (!demo && process.env.NEXTAUTH_URL?.replace(/\/$/, '')) || local;
    const secure = origin.startsWith('https:');
    portal = await createPortal(database, {
      origin,
      secure,
      secret: process.env.NEXTAUTH_SECRET,
      personas: demo ? personas : [],
      proxies: proxyCount(process.env.LIGHTKEEPER_PROXIES),
    });
    await (demo ? prepareDemo(portal, dataDir) : refuseDemoStore(database));
    const setupToken = await issueSetupToken(database.prisma);

    setRunningPortal(portal.forPages);
    site = { portal, pages: await startPages(server, host, bound.port, origin) };
    return { origin, setupLink: setupToken && `${origin}${linkPages.setup}?token=${setupToken}`, portal, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
