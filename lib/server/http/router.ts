import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { linkPages, NO_HOST_PAGE } from '@/lib/contracts/accounts/link-calls';
import { portalError } from '@/lib/contracts/errors';
import type { Portal } from '@/lib/server/portal';
import { routeFor } from '@/lib/server/routes';
import { ADDRESS_HEADER } from './address';
import { setContentPolicy } from './content-policy';
import { answerLinkCall, linkHandlers } from './link-route';
import type { Metrics } from './metrics';
import { errorBody, sendJson } from './reply';
import { followRequest, note } from './request-log';
import { answerRpc } from './rpc-route';
import { namesLoopback } from './same-site';

export interface Site {
  portal: Portal;
  metrics?: Metrics;
  pages(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

const probes = new Set(['/healthz', '/readyz', '/metrics']);
const openPages = new Set([NO_HOST_PAGE, ...Object.values(linkPages)]);
const openFiles = /^\/(?:api\/auth\/|_next\/|__nextjs|[^/]+\.(?:svg|ico|png|txt)$)/;

/** Where a visitor goes in place of the page that they asked for. */
async function detour(portal: Portal, { pathname, search }: URL, cookie?: string): Promise<string | undefined> {
  if (openPages.has(pathname) || openFiles.test(pathname) || (await portal.authenticate({ cookie }))) return undefined;
  // Signing in again would not help someone who has no host.
  if (await portal.visitor(cookie)) return NO_HOST_PAGE;
  if (pathname === '/sign-in') return undefined;
  return pathname === '/' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(pathname + search)}`;
}

/** Only a browser's navigation puts these two types first. */
const opensPage = ({ method, headers }: IncomingMessage) =>
  method === 'GET' && headers.accept?.startsWith('text/html,application/xhtml+xml');

function askToWait(response: ServerResponse): void {
  response
    .writeHead(503, { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store', refresh: '5' })
    .end('Lightkeeper is starting, or cannot reach its database. This page tries again every 5 seconds.');
}

async function route({ portal, metrics, pages }: Site, request: IncomingMessage, url: URL, response: ServerResponse) {
  if (portal.demo && !namesLoopback(request.headers.host))
    throw portalError('refused', 'The demo answers only on loopback.');
  if (portal.origin.startsWith('https:')) response.setHeader('strict-transport-security', 'max-age=31536000');
  switch (url.pathname) {
    case '/metrics':
      if (!metrics) throw portalError('notFound', 'Metrics are off. Set LIGHTKEEPER_METRICS_TOKEN to switch them on.');
      return metrics.answer(request, response);
    case '/readyz':
      return (await portal.isReady())
        ? sendJson(response, 200, { status: 'ready' })
        : sendJson(response, 503, { status: 'no database' });
    case '/portal/query':
      return answerRpc(portal, 'query', request, url, response);
    case '/portal/command':
      return answerRpc(portal, 'command', request, url, response);
  }
  const own = routeFor(url.pathname);
  if (own) {
    note(response, { route: own.path, quiet: own.quiet });
    return own.answer(portal, request, url, response);
  }
  const linkHandler = linkHandlers.get(url.pathname);
  if (linkHandler) {
    note(response, { route: linkHandler.route });
    return answerLinkCall(portal, linkHandler, request, response);
  }

  const signsIn = url.pathname.startsWith('/api/auth/');
  note(response, { route: signsIn ? '/api/auth' : 'page', quiet: !signsIn });
  const location = await detour(portal, url, request.headers.cookie);
  if (location) return void response.writeHead(307, { location, 'cache-control': 'no-store' }).end();
  request.headers[ADDRESS_HEADER] = portal.addressOf(request);
  setContentPolicy(request, response);
  return pages(request, response);
}

/** Answers the portal's own routes, which would be many times slower behind Next, and hands the pages to Next. */
export function createRouter(current: () => Site | undefined): RequestListener {
  return async (request, response) => {
    const site = current();
    followRequest(request, response, site?.metrics?.count);
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('x-frame-options', 'DENY');
    response.setHeader('referrer-policy', 'same-origin');
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    try {
      const url = URL.parse(`http://portal${request.url}`);
      if (!url) throw portalError('invalid', 'The address cannot be read.');
      if (probes.has(url.pathname)) note(response, { route: url.pathname, quiet: true });
      if (url.pathname === '/healthz') sendJson(response, 200, { status: 'alive' });
      else if (site) await route(site, request, url, response);
      else throw portalError('unreachable', 'The portal is starting. Try again in a moment.');
    } catch (error) {
      const failure = errorBody(error, 'A request', response);
      if (response.headersSent) response.destroy();
      else if (failure.statusCode === 503 && opensPage(request)) askToWait(response);
      else sendJson(response, failure.statusCode, failure);
    }
  };
}
