import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { getEffectiveCapabilities } from '@/lib/contracts/portal';
import { needsSetup } from './auth/first-admin';
import { singleSignOn } from './auth/oidc';
import { newSecret } from './auth/secret';
import { authenticate, findVisitor } from './auth/session';
import { authOptions } from './auth/sign-in';
import type { Database } from './db/database';
import { settleSetting } from './db/settings';
import { contracts, handlers } from './handlers';
import { clientAddress } from './http/address';
import { createRateLimit } from './http/rate-limit';
import { createServices } from './live';
import { refreshPortalApis } from './policy-store/registry/portal-api';
import { createDispatcher } from './rpc/dispatcher';
import type { Persona, RunningPortal } from './running';

export type Portal = Awaited<ReturnType<typeof createPortal>>;

interface Options {
  /** Where browsers reach the portal, and so where a sign-in provider sends them back to. */
  origin?: string;
  /** Browsers reach the portal over HTTPS. */
  secure?: boolean;
  /** In place of the secret that is made at the first start and kept in the database. */
  secret?: string;
  /** Given only for the demo. */
  personas?: Persona[];
  /** How many reverse proxies stand in front of the portal. */
  proxies?: number;
  /** The calls that one user may make in a minute: 0 for any number. */
  rateLimit?: number;
}

/** Everything between a database and HTTP. */
export async function createPortal(
  database: Database,
  { origin = 'http://localhost', secure = false, secret, personas = [], proxies = 0, rateLimit = 0 }: Options = {},
) {
  const { prisma } = database;
  const demo = personas.length > 0;
  await refreshPortalApis(database, contracts);
  const services = createServices(database);
  const dispatcher = createDispatcher(services, handlers, { demo });
  const session = {
    secure,
    secret: secret || (await settleSetting(prisma, 'sessionSecret', newSecret())),
    demoEmails: personas.map(({ email }) => email),
  };

  const options = authOptions(prisma, session);
  const forPages: RunningPortal = {
    authOptions: options,
    sso: singleSignOn(prisma, session, options, new URL(origin).origin),
    personas,
    visitor: (cookie) => findVisitor(prisma, session, cookie),
    needsSetup: () => needsSetup(prisma),
    async capabilities(cookie) {
      const caller = await authenticate(prisma, session, { cookie: cookie ?? undefined });
      return caller && dispatcher.call(caller, getEffectiveCapabilities, {});
    },
  };

  return {
    ...dispatcher,
    ...services,
    demo,
    origin,
    forPages,
    authenticate: (headers: IncomingHttpHeaders) => authenticate(prisma, session, headers),
    visitor: forPages.visitor,
    addressOf: (request: IncomingMessage) => clientAddress(request, proxies),
    countCall: createRateLimit(rateLimit),
    isReady: database.answers,
  };
}
