import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { linkPages } from '@/lib/contracts/accounts/link-calls';
import { issueSetupToken } from './auth/first-admin';
import { nameOf, type Place } from './db/connection';
import { type Database, openDatabase } from './db/database';
import { readSetting } from './db/settings';
import { personas, prepareDemo } from './demo';
import { serveUntilDrained } from './http/drain';
import { listenProblem } from './http/listen-problem';
import { USUAL_RATE_LIMIT } from './http/rate-limit';
import { createRouter, type Site } from './http/router';
import { log, logConsoleErrors } from './log';
import { packageRoot } from './package-root';
import { createPortal, type Portal } from './portal';
import { setRunningPortal } from './running';
import { misspeltSettings, readSettings } from './settings';

export interface ServerOptions {
  demo: boolean;
  port: number;
  host: string;
  place: Place;
}

/** Longer than a load balancer keeps an idle connection, so that it never sends a request on one that is closing. */
const KEEP_ALIVE_MS = 75_000;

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
  if (!dev) logConsoleErrors();
  return app.getRequestHandler();
}

/** The demo's store reaches PostgreSQL only by a restore, which is no slip. One-click sign-in stays off there. */
async function refuseDemoFolder({ prisma }: Database, { url }: Place) {
  if (!(await readSetting(prisma, 'demo'))) return;
  if (!url) throw new Error("This is the demo's data folder. Add --demo, or choose another with --data-dir.");
  log.warn("This store began as the demo. The demo's accounts, and the tokens made for them, still work.");
}

/** Migrates, then serves. It resolves when the portal is ready. */
export async function startServer({ demo, port, host, place }: ServerOptions) {
  const settings = readSettings(demo ? { ...process.env, DATABASE_URL: '', NEXTAUTH_URL: '' } : process.env);
  for (const warning of misspeltSettings(process.env)) log.warn(warning);
  // The demo's terminal is for the lines that a newcomer needs.
  if (demo && !settings.LOG_LEVEL) log.level = 'warn';
  const database = await openDatabase(place);
  log.info(`Opened ${nameOf(place)}`);
  let portal: Portal | undefined;
  let site: Site | undefined;
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  const drain = serveUntilDrained(
    server,
    createRouter(() => site),
  );

  async function stop() {
    portal?.changes.stop();
    await drain();
    await portal?.close();
    await database.close();
  }

  try {
    const bound = await listen(server, port, host);
    const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
    const local = `http://${name.includes(':') ? `[${name}]` : name}:${bound.port}`;
    const origin = settings.NEXTAUTH_URL ? new URL(settings.NEXTAUTH_URL).origin : local;
    const secure = origin.startsWith('https:');
    portal = await createPortal(database, {
      origin,
      secure,
      secret: settings.NEXTAUTH_SECRET,
      personas: demo ? personas : [],
      proxies: settings.LIGHTKEEPER_PROXIES,
      rateLimit: settings.LIGHTKEEPER_RATE_LIMIT ?? (demo ? 0 : USUAL_RATE_LIMIT),
    });
    await (demo ? prepareDemo(portal, place.dataDir) : refuseDemoFolder(database, place));
    const setupToken = await issueSetupToken(database.prisma);

    setRunningPortal(portal.forPages);
    const token = settings.LIGHTKEEPER_METRICS_TOKEN;
    const metrics = token ? (await import('./http/metrics')).createMetrics(portal, token) : undefined;
    site = { portal, metrics, pages: await startPages(server, host, bound.port, origin) };
    return { origin, local, setupLink: setupToken && `${origin}${linkPages.setup}?token=${setupToken}`, portal, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
