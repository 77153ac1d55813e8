import type { HeaderMap, Reply, RequestBody, ResponseFilter } from '@/lib/enforce/core/types';
import { withCors } from './access';

export function headerMapOf(headers: Headers): HeaderMap {
  const cookies = headers.getSetCookie();
  return { ...Object.fromEntries(headers), ...(cookies.length > 0 && { 'set-cookie': cookies }) };
}

export function responseOf({ status, headers, body }: Reply): Response {
  const pairs = Object.entries(headers).flatMap(([name, value = []]) =>
    [value].flat().map((each): [string, string] => [name, each]),
  );
  return new Response(body.length > 0 ? new Uint8Array(body) : null, { status, headers: pairs });
}

/** Reads to the end, or to the first chunk past the limit. The rest can still be read. */
async function readUpTo(stream: ReadableStream<Uint8Array> | null, maxBytes: number) {
  const chunks: Uint8Array[] = [];
  const reader = stream?.getReader();
  for (let size = 0; reader && size <= maxBytes; ) {
    const { done, value } = await reader.read();
    if (done) return { bytes: Buffer.concat(chunks), isWhole: true };
    chunks.push(value);
    size += value.length;
  }
  reader?.releaseLock();
  return { bytes: Buffer.concat(chunks), isWhole: !reader };
}

// Not awaited, since cancelling a clone settles only once the original is cancelled too. Not at once, since a stream
// from Node's `Readable.toWeb` throws out of reach if it is cancelled in the tick in which it resumes.
const discard = (stream: ReadableStream | null) => setImmediate(() => stream?.cancel().catch(() => {}));

/** Reads a copy of a request's body, and leaves the original to the handler. */
export async function copyBody(request: Request, maxBytes: number): Promise<RequestBody> {
  const { body } = request.clone();
  const { bytes, isWhole } = await readUpTo(body, maxBytes);
  if (isWhole) return { bytes };
  discard(body);
  return { tooLarge: true };
}

export async function filterResponse(response: Response, filter: ResponseFilter): Promise<Response> {
  const head = { status: response.status, headers: headerMapOf(response.headers) };
  if (head.headers['x-middleware-next'] || head.headers['x-middleware-rewrite']) {
    throw new Error("Next's middleware never sees a response, so it cannot filter one. Guard the route's handler.");
  }
  let outcome = filter.begin(head);
  if (outcome === 'stream') return response;
  const { body } = response;
  if (outcome === 'buffer') {
    const { bytes, isWhole } = await readUpTo(body, filter.maxBytes);
    outcome = isWhole ? await filter.finish(head, bytes) : filter.overflow();
    if (outcome === 'stream') {
      return new Response(body?.pipeThrough(new TransformStream({ start: (out) => out.enqueue(bytes) })), response);
    }
  }
  discard(body);
  return responseOf(withCors(outcome, head.headers));
}
