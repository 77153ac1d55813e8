import type { IncomingMessage } from 'node:http';
import { headerItems } from '@/lib/enforce/core/headers';
import type { HeaderMap } from '@/lib/enforce/core/types';

const hopByHop = new Set([
  ...['connection', 'keep-alive', 'proxy-authenticate', 'proxy-authorization', 'proxy-connection'],
  ...['te', 'trailer', 'transfer-encoding', 'upgrade', 'http2-settings', 'expect'],
  // Some frameworks route by these in place of the path that was authorised.
  ...['x-original-url', 'x-rewrite-url', 'x_original_url', 'x_rewrite_url'],
]);

/** A copy without the headers that belong to one connection, which include those that `Connection` names. */
export function endToEnd(original: HeaderMap): HeaderMap {
  const named = original.connection === 'keep-alive' ? [] : headerItems(original, 'connection');
  const headers: HeaderMap = {};
  for (const name in original) if (!hopByHop.has(name) && !named.includes(name)) headers[name] = original[name];
  return headers;
}

/** What the upstream is told of the caller. A proxy in front, which ends TLS, knows the host and protocol better. */
export function forwardedHeaders(headers: HeaderMap, { socket }: IncomingMessage): HeaderMap {
  const earlier = headers['x-forwarded-for'];
  // Adding to a copy that was made by spreading is many times slower.
  const sent: HeaderMap = {};
  for (const name in headers) if (name !== 'host') sent[name] = headers[name];
  sent['x-forwarded-for'] = earlier ? `${earlier}, ${socket.remoteAddress}` : socket.remoteAddress;
  sent['x-forwarded-host'] ??= headers.host;
  sent['x-forwarded-proto'] ??= 'http';
  return sent;
}
