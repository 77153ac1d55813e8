import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { errors } from 'undici';
import { isPreflight } from '@/lib/enforce/core/enforcer';
import { CORRELATION_HEADER, errorReply, type Fault } from '@/lib/enforce/core/replies';
import { readRequestBody } from '@/lib/enforce/core/request-body';
import { lackOfScope } from '@/lib/enforce/core/scopes';
import { surveyOf } from '@/lib/enforce/core/survey';
import type { Enforcer, EnforcerOptions, Identity, Refused } from '@/lib/enforce/core/types';
import { createMcpEndpoint, type McpEndpointOptions, type McpForward } from '@/lib/enforce/mcp/http';
import type { McpReply } from '@/lib/enforce/mcp/relay';
import { cleanPath } from '@/lib/policy/endpoint/path';
import { type Exchange, send } from './exchange';
import { forwardedHeaders } from './hop-headers';
import { type Upstream, upstreamFault } from './upstream';

export interface McpOptions extends EnforcerOptions<IncomingMessage> {
  mcp?: Pick<McpEndpointOptions, 'path' | 'endpoints'>;
}

async function answer({ response }: Exchange, { status, headers, body }: McpReply, correlationId: string) {
  response.writeHead(status, { ...headers, [CORRELATION_HEADER]: correlationId });
  if (typeof body === 'string') return void response.end(body);
  response.flushHeaders();
  await pipeline(body, response);
}

/** The gateway's MCP endpoint, where each message is judged by its tool's key. */
export function mcpRoute(enforcer: Enforcer<IncomingMessage>, upstream: Upstream, options: McpOptions) {
  const { policy, logger, maxBodyBytes } = enforcer;
  const endpoint = createMcpEndpoint({ ...options.mcp, policy, logger, maxBytes: maxBodyBytes });

  /** The endpoint needs no key of its own, but one that it has must let the caller in. */
  async function enter(exchange: Exchange): Promise<Identity | Refused> {
    const identity = await enforcer.identify(exchange);
    if (identity.refusal) return identity;
    const [path, method] = [String(cleanPath(exchange.url)), exchange.method.toLowerCase()];
    const scopes = options.scopes ?? identity.active.scopes;
    const lack = scopes && lackOfScope(scopes, { path, method, claims: identity.claims }, false);
    if (lack) return { refusal: errorReply(lack, identity.correlationId) };
    if (surveyOf(identity.active.document).findAnyCase(path, method).length === 0) return identity;
    const admission = await enforcer.admit(exchange);
    if (admission.refusal) return admission;
    admission.filter?.end();
    return { ...identity, correlationId: admission.correlationId };
  }

  async function forward(exchange: Exchange, { bodyText, relay }: McpForward, correlationId: string) {
    const { method, url, native, response } = exchange;
    const left = new AbortController();
    response.once('close', () => left.abort());
    const headers = forwardedHeaders(exchange.headers, native);
    Object.assign(headers, {
      [CORRELATION_HEADER]: correlationId,
      'accept-encoding': 'identity',
      'content-length': undefined,
    });
    // An event stream may be silent for as long as it likes.
    const request = {
      method,
      path: upstream.basePath + url,
      headers,
      body: bodyText,
      bodyTimeout: 0,
      signal: left.signal,
    };
    const reply = await upstream.pool.request(request);
    const head = { status: reply.statusCode, headers: upstream.relayed(reply.headers) };
    // An event stream is handed on at once, so only a body that is buffered can run out of time.
    const late = () => reply.body.destroy(new errors.BodyTimeoutError());
    const timer = setTimeout(late, upstream.timeoutMs);
    const relayed = await relay({ ...head, body: reply.body }).finally(() => clearTimeout(timer));
    await answer(exchange, relayed, correlationId);
  }

  async function serve(exchange: Exchange) {
    const { method, headers, response } = exchange;
    const identity = await enter(exchange);
    if (identity.refusal) return send(response, identity.refusal);
    const { correlationId } = identity;
    const refuse = (fault: Fault) => send(response, errorReply(fault, correlationId));
    const { buffered } = exchange;
    const body = await readRequestBody(
      buffered ? { ...exchange, readBody: async () => ({ bytes: buffered }) } : exchange,
      maxBodyBytes,
    );
    if ('kind' in body) return refuse(body);
    const admitted = endpoint.admit({ ...identity, method, headers, bodyText: body.bodyText });
    if ('reply' in admitted) return answer(exchange, admitted.reply, correlationId);
    try {
      if (!response.destroyed) await forward(exchange, admitted, correlationId);
    } catch (error) {
      if (response.destroyed) return;
      const fault = upstreamFault(error);
      logger.warn({ correlationId, cause: String(error) }, fault.reason);
      refuse(fault);
    } finally {
      admitted.end();
    }
  }

  /** Serves the exchange if it is for the MCP endpoint. */
  return (exchange: Exchange): Promise<void> | undefined => {
    const active = policy.current();
    if (!active || !endpoint.covers(active, exchange.url)) return undefined;
    return options.allowPreflight === true && isPreflight(exchange) ? undefined : serve(exchange);
  };
}
