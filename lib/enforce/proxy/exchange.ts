import type { IncomingMessage, ServerResponse } from 'node:http';
import { PassThrough, type Readable } from 'node:stream';
import { declaresBody } from '@/lib/enforce/core/headers';
import { readStream } from '@/lib/enforce/core/read-stream';
import type { Incoming, Reply } from '@/lib/enforce/core/types';
import { endToEnd } from './hop-headers';

/** One request and its response. The rules see the same headers and body as the upstream will. */
export interface Exchange extends Incoming<IncomingMessage> {
  response: ServerResponse;
  /** The body, once `readBody` has buffered it. */
  buffered: Uint8Array | undefined;
}

export function openExchange(request: IncomingMessage, response: ServerResponse): Exchange {
  const exchange: Exchange = {
    method: request.method ?? '',
    url: request.url ?? '',
    headers: endToEnd(request.headers),
    native: request,
    response,
    buffered: undefined,
    async readBody(maxBytes) {
      const body = await readStream(request, maxBytes);
      if ('bytes' in body) exchange.buffered = body.bytes;
      return body;
    },
  };
  return exchange;
}

export function bodyToForward({ native, buffered, response }: Exchange): Uint8Array | Readable | undefined {
  if (buffered || !declaresBody(native.headers)) return buffered;
  // A caller may not read an early answer until the rest of its body has been taken.
  response.once('close', () => native.unpipe().resume());
  // undici destroys a body that it cannot send, which must not be the caller's connection.
  return native.pipe(new PassThrough());
}

/** Sends a whole response, or cuts the connection if another has begun, so that a part is never taken for the whole. */
export function send(response: ServerResponse, { status, headers, body }: Reply) {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, headers).end(body);
}
