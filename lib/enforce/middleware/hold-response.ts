import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { HeaderMap, Reply, ResponseFilter, ResponseHead } from '@/lib/enforce/core/types';
import { withCors } from './access';

export function setHeaders(response: ServerResponse, headers: HeaderMap) {
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value);
}

function headOf(response: ServerResponse): ResponseHead {
  const entries = Object.entries(response.getHeaders());
  const texts = entries.map(([name, value]) => [name, typeof value === 'number' ? `${value}` : value]);
  return { status: response.statusCode, headers: Object.fromEntries(texts) };
}

/** `writeHead` takes its headers as a map, as pairs, or as one flat list of names and values. */
function mergeHeaders(response: ServerResponse, given: OutgoingHttpHeaders | string[] | string[][] = {}) {
  if (!Array.isArray(given)) {
    for (const [name, value] of Object.entries(given)) if (value !== undefined) response.setHeader(name, value);
    return;
  }
  const flat = Array.isArray(given[0]) ? given.flat() : given;
  const pairs = flat.flatMap((name, at) => (at % 2 === 0 ? [[`${name}`, flat[at + 1] ?? ''] as const] : []));
  for (const [name] of pairs) response.removeHeader(name);
  for (const [name, value] of pairs) response.appendHeader(name, value);
}

function bytesOf([chunk, encoding]: unknown[]): Buffer | undefined {
  if (typeof chunk === 'string') {
    return Buffer.from(chunk, typeof encoding === 'string' && Buffer.isEncoding(encoding) ? encoding : 'utf8');
  }
  // A writer may reuse its buffer once it has been called back.
  if (chunk instanceof Uint8Array) return Buffer.from(chunk);
  if (!chunk || typeof chunk === 'function') return undefined;
  throw new TypeError('A response takes a string, a Buffer or a Uint8Array.');
}

const callbackIn = (args: unknown[]) => args.find((each): each is () => void => typeof each === 'function');

/**
 * Keeps all that is written to a response from the wire, and sends what the filter leaves of it. What wraps the
 * response later, such as a compressor, writes into the hold; what wrapped it earlier gets the filtered body.
 * Returns a function that lifts the hold if nothing has been written yet, and says whether it did.
 */
export function holdResponse(response: ServerResponse, filter: ResponseFilter, beforeSending = () => {}) {
  const { writeHead, write, end } = response;
  let state: 'holding' | 'passing' | 'discarding' = 'holding';
  let head: ResponseHead | undefined;
  let hasEnded = false;
  let size = 0;
  const chunks: Buffer[] = [];

  const seeming = { headersSent: () => head !== undefined, writableEnded: () => hasEnded };
  for (const [name, get] of Object.entries(seeming)) Object.defineProperty(response, name, { get, configurable: true });

  function lift() {
    state = 'passing';
    for (const name in seeming) Reflect.deleteProperty(response, name);
    beforeSending();
  }

  /** Sends a reply in place of the response or, when failing open, lets the response go as it is. */
  function settle(outcome: Reply | 'stream', original: ResponseHead) {
    const held = chunks.splice(0);
    lift();
    if (outcome === 'stream') {
      writeHead.call(response, original.status);
      for (const chunk of held) Reflect.apply(write, response, [chunk]);
      return;
    }
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    setHeaders(response, withCors(outcome, original.headers).headers);
    writeHead.call(response, outcome.status);
    Reflect.apply(end, response, outcome.body.length > 0 ? [outcome.body] : []);
    state = 'discarding';
  }

  function take(args: unknown[]) {
    const bytes = bytesOf(args);
    if (!bytes || !head) return;
    chunks.push(bytes);
    size += bytes.length;
    if (size > filter.maxBytes) settle(filter.overflow(), head);
  }

  function replace(name: keyof ServerResponse, held: (args: unknown[]) => unknown, opensHead = true) {
    const original = response[name];
    Reflect.set(response, name, (...args: unknown[]) => {
      // Through the outermost `writeHead`, as Node does it, so that those who wait for the head still add to it.
      if (opensHead && state === 'holding' && !head) response.writeHead(response.statusCode);
      const isPassing = state === 'passing' && typeof original === 'function';
      return isPassing ? Reflect.apply(original, response, args) : held(args);
    });
  }

  replace(
    'writeHead',
    ([status, ...rest]) => {
      if (head) return response;
      response.statusCode = Number(status);
      mergeHeaders(
        response,
        rest.find((each): each is OutgoingHttpHeaders => typeof each === 'object' && each !== null),
      );
      head = headOf(response);
      const outcome = filter.begin(head);
      if (outcome !== 'buffer') settle(outcome, head);
      return response;
    },
    false,
  );
  replace('write', (args) => {
    if (state === 'holding' && !hasEnded) take(args);
    const callback = callbackIn(args);
    if (callback) setImmediate(callback);
    return state !== 'discarding';
  });
  replace('end', (args) => {
    const callback = callbackIn(args);
    if (callback && state === 'discarding') setImmediate(callback);
    else if (callback) response.once('finish', callback);
    if (state !== 'holding' || hasEnded || !head) return response;
    // `finish` holds the last chunk to the limit.
    chunks.push(bytesOf(args) ?? Buffer.alloc(0));
    hasEnded = true;
    const original = head;
    filter
      .finish(original, Buffer.concat(chunks))
      .then((reply) => settle(reply, original))
      .catch((error) => response.destroy(error));
    return response;
  });
  replace('flushHeaders', () => {});
  replace('addTrailers', () => {}, false);
  response.once('close', filter.end);

  return (): boolean => {
    if (!head) lift();
    return !head;
  };
}
