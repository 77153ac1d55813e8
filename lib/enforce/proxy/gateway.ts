import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createEnforcer } from '@/lib/enforce/core/enforcer';
import { correlationIdOf } from '@/lib/enforce/core/headers';
import { errorReply } from '@/lib/enforce/core/replies';
import { type Exchange, openExchange, send } from './exchange';
import { type McpOptions, mcpRoute } from './mcp';
import { type OwnRouteOptions, ownRoutes } from './own-routes';
import { relay } from './relay';
import { openUpstream } from './upstream';

export interface GatewayOptions extends McpOptions, OwnRouteOptions {
  upstream: string | URL;
  port: number;
  host: string;
  /** How long the upstream may take to connect, to begin its answer, or between two parts of it. */
  timeoutMs?: number;
}

const DEFAULT_TIMEOUT_MS = 30_000;
const DRAIN_MS = 10_000;
// Longer than a load balancer's usual minute, so that it is never the one to find a connection closed.
const KEEP_ALIVE_MS = 65_000;

/**
 * The enforcing reverse proxy. Its server has no listener for upgrades, so a request for one is judged and forwarded
 * as an ordinary request, and no tunnel can open.
 */
export async function startGateway(options: GatewayOptions) {
  const enforcer = createEnforcer(options);
  const { logger } = enforcer;
  const upstream = openUpstream(options.upstream, options.timeoutMs ?? DEFAULT_TIMEOUT_MS);
  const answerOwn = ownRoutes(enforcer, options);
  const serveMcp = mcpRoute(enforcer, upstream, options);

  async function handle(exchange: Exchange) {
    const own = answerOwn(exchange);
    if (own) return send(exchange.response, own);
    // Only the policy says whether a request is for MCP.
    if (!options.policy.current()) await options.policy.ready;
    const served = serveMcp(exchange);
    if (served) return served;
    const admission = await enforcer.admit(exchange);
    if (admission.refusal) send(exchange.response, admission.refusal);
    else relay(exchange, admission, upstream, logger);
  }

  function crash({ response, headers }: Exchange, error: unknown) {
    if (response.destroyed) return;
    const correlationId = correlationIdOf(headers);
    logger.error({ correlationId, err: error }, 'A request failed unexpectedly.');
    send(
      response,
      errorReply({ kind: 'internal', reason: 'The gateway failed. Its log has the cause.' }, correlationId),
    );
  }

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    if (!server.listening) response.setHeader('connection', 'close');
    const exchange = openExchange(request, response);
    handle(exchange).catch((error: unknown) => crash(exchange, error));
  });
  await once(server.listen(options.port, options.host), 'listening');
  const { address, family, port } = server.address() as AddressInfo;

  return {
    origin: `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`,
    /** Takes no more connections, and gives the requests under way some seconds to finish. */
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(cutOff);
      await upstream.pool.destroy();
    },
  };
}
