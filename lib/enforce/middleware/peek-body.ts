import type { Readable } from 'node:stream';
import type { RequestBody } from '@/lib/enforce/core/types';
import { stringifyJson } from '@/lib/policy/json/stringify';

/** A body that a parser has already taken. It is copied, since the handler may change it before the filters run. */
export function parsedBody(body: unknown): RequestBody {
  if (body === undefined) {
    throw new Error("The policy reads this request's body, and something has consumed it. Put the guard before that.");
  }
  if (body instanceof Uint8Array) return { bytes: body };
  return { text: typeof body === 'string' ? body : stringifyJson(body) };
}

/** Reads a request's body and puts it back, so that the service's own parser finds it as it came. */
export function peekBody(stream: Readable, maxBytes: number): Promise<RequestBody> {
  return new Promise((resolve, reject) => {
    const cutOff = () => reject(new Error('The request ended before its body did.'));
    if (stream.destroyed) return cutOff();

    function settle(body: RequestBody) {
      stream.off('readable', onReadable).off('end', onEmpty).off('error', reject).off('close', cutOff);
      resolve(body);
    }

    function onReadable() {
      // Asked for more than it holds, a stream gives nothing until it has the whole body.
      const chunk: Buffer | string | null = stream.read(maxBytes + 1);
      if (chunk === null) return;
      if (chunk.length > maxBytes) {
        settle({ tooLarge: true });
        return void stream.on('data', () => {});
      }
      stream.unshift(chunk);
      // Whatever makes a `Request` of a stream refuses one that has been read from.
      Object.defineProperty(stream, 'readableDidRead', { get: () => stream.readableEnded, configurable: true });
      settle(parsedBody(chunk));
    }

    function onEmpty() {
      settle({ bytes: new Uint8Array() });
      // Nothing could be put back, so the end has gone by, and a parser would wait for it for ever.
      stream.on('newListener', (event, listener) => event === 'end' && process.nextTick(() => listener.call(stream)));
    }

    stream.on('readable', onReadable).on('end', onEmpty).on('error', reject).on('close', cutOff);
  });
}
