import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { portalError } from '@/lib/contracts/errors';
import { SETUP_ROUTE } from '@/lib/contracts/setup';
import { limits } from '@/lib/policy/limits';
import { createFirstAdmin } from '@/lib/server/auth/first-admin';
import type { Portal } from '@/lib/server/portal';
import { parseBody, readBody } from './body';
import { errorBody, sendJson } from './reply';
import { answerRpc } from './rpc-route';
import { namesLoopback, requireSameSite } from './same-site';

export interface Site {
  portal: Portal;
  pages(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

const needsNoSession = /^\/(?:sign-in$|setup$|api\/auth\/|_next\/|__nextjs|[^/]+\.(?:svg|ico|png|txt)$)/;

async function route({ portal, pages }: Site, request: IncomingMessage, url: URL, response: ServerResponse) {
  if (portal.demo && !namesLoopback(request.headers.host))
    throw portalError('refused', 'The demo answers only on loopback.');
  switch (url.pathname) {
    case '/readyz':
      return (await portal.isReady())
        ? sendJson(response, 200, { status: 'ready' })
        : sendJson(response, 503, { status: 'no database' });
    case '/portal/query':
      return answerRpc(portal, 'query', request, url, response);
    case '/portal/command':
      return answerRpc(portal, 'command', request, url, response);
    case SETUP_ROUTE:
      if (request.method !== 'POST') throw portalError('wrongMethod', 'Send it with POST.');
      requireSameSite(request);
      return sendJson(
        response,
        200,
        await createFirstAdmin(portal.database, parseBody(await readBody(request, limits.requestBytes))),
      );
  }
  if (needsNoSession.test(url.pathname) || (await portal.authenticate({ cookie: request.headers.cookie }))) {
    return pages(request, response);
  }
  const next = url.pathname === '/' ? '' : `?next=${encodeURIComponent(url.pathname + url.search)}`;
  response.writeHead(307, { location: `/sign-in${next}`, 'cache-control': 'no-store' }).end();
}

/** Answers the portal's own routes, which would be many times slower behind Next, and hands the pages to Next. */
export function createRouter(current: () => Site | undefined): RequestListener {
  return async (request, response) => {
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('x-frame-options', 'DENY');
    response.setHeader('referrer-policy', 'same-origin');
    try {
      const url = URL.parse(`http://portal${request.url}`);
      const site = current();
      if (!url) throw portalError('invalid', 'The address cannot be read.');
      if (url.pathname === '/healthz') sendJson(response, 200, { status: 'alive' });
      else if (site) await route(site, request, url, response);
      else throw portalError('unreachable', 'The portal is starting. Try again in a moment.');
    } catch (error) {
      const failure = errorBody(error, 'A request');
      if (response.headersSent) response.destroy();
      else sendJson(response, failure.statusCode, failure);
    }
  };
}
