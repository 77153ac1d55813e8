// The servers that the decision API is measured with, each in a process of its own. `bare` reads and parses the body
// and gives a fixed answer. `portal` is the portal's own router, without its pages, on the database that is named.
import { writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createUserToken } from '@/lib/contracts/user';
import { callerByUserId } from '@/lib/server/auth/caller';
import { openDatabase } from '@/lib/server/db/database';
import { contracts } from '@/lib/server/handlers';
import { createRouter } from '@/lib/server/http/router';
import { found } from '@/lib/server/policy-store/checks';
import { createHost } from '@/lib/server/policy-store/create-host';
import { createPortal } from '@/lib/server/portal';

const bare: RequestListener = (request, response) => {
  const chunks: Buffer[] = [];
  request.on('data', (chunk) => chunks.push(chunk));
  request.on('end', () => {
    const body = JSON.stringify({ decision: 'subject' in JSON.parse(Buffer.concat(chunks).toString() || '{}') });
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': body.length }).end(body);
  });
};

/** It writes an access admin's token to `token`. `/flush` answers when every decision is in the database. */
async function portalOn(url: string | undefined): Promise<RequestListener> {
  const portal = await createPortal(await openDatabase({ url, dataDir: 'data' }));
  const { prisma } = portal.database;
  const hosts = { create: { hostId: await createHost(prisma, 'bench', contracts), portalRoles: ['access-admin'] } };
  const { userId } = await prisma.user.create({ data: { email: 'admin@example.test', hosts } });
  const admin = found(await callerByUserId(prisma, userId), 'The admin');
  writeFileSync('token', (await portal.call(admin, createUserToken, { name: 'Benchmark' })).token);
  const site = { portal, pages: async () => {} };
  const router = createRouter(() => site);
  return (request, response) =>
    request.url === '/flush' ? portal.decisions.flush().then(() => response.end()) : router(request, response);
}

const [, , kind, url] = process.argv;
const server = createServer(kind === 'portal' ? await portalOn(url) : bare);
server.keepAliveTimeout = 0;
server.listen(0, '127.0.0.1', () =>
  console.log(`It is ready at http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
