import { pipeline } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { decodeBody, pastLimit } from '@/lib/enforce/core/decode';
import { codingsOf, filteredHeaders, isEventStream } from '@/lib/enforce/core/headers';
import { textOf } from '@/lib/enforce/core/request-body';
import type { HeaderMap, ResponseHead } from '@/lib/enforce/core/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { relayEvents, releaseAll } from './event-stream';
import type { Exchange } from './exchange';
import { type Message, rpcCodes, rpcError } from './message';

export interface ServerReply extends ResponseHead {
  body: AsyncIterable<Uint8Array>;
}

export interface McpReply extends ResponseHead {
  body: string | AsyncIterable<string>;
}

interface Relaying {
  exchange: Exchange;
  method: string;
  isBatch: boolean;
  maxBytes: number;
  warn(reason: string): void;
}

export function messagesReply(
  status: number,
  messages: Message[],
  isBatch = false,
  original: HeaderMap = {},
): McpReply {
  const body = stringifyJson(isBatch || messages.length > 1 ? messages : messages[0]);
  const described = { 'content-type': 'application/json', 'content-length': `${Buffer.byteLength(body)}` };
  return { status, headers: { ...filteredHeaders(original), ...described }, body };
}

/** The messages of a JSON reply as the client may see them, or why they cannot be read. */
async function readMessages({ headers, body }: ServerReply, { exchange, maxBytes }: Relaying) {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) return pastLimit(maxBytes);
    chunks.push(chunk);
  }
  if (size === 0) return [];
  const bytes = await decodeBody(Buffer.concat(chunks), codingsOf(headers), maxBytes);
  if (typeof bytes === 'string') return bytes;
  return releaseAll(exchange, textOf(bytes) ?? '') ?? 'It is not JSON-RPC in UTF-8, or repeats a key.';
}

/** A coding that is not undone here ends the stream with an error, which reaches whoever reads it. */
function decodeStream({ headers, body }: ServerReply): AsyncIterable<Uint8Array> {
  const [coding] = codingsOf(headers);
  return coding ? pipeline(body, coding === 'br' ? createBrotliDecompress() : createUnzip(), () => {}) : body;
}

/** What the client gets in place of the server's reply. No byte of the body is passed on unread. */
export async function relay(reply: ServerReply, relaying: Relaying): Promise<McpReply> {
  const { exchange, method, isBatch, maxBytes, warn } = relaying;
  const { status, headers } = reply;
  const { refusals } = exchange;

  function giveUp(cause: string) {
    const reason = `The MCP server's reply is withheld. ${cause}`;
    warn(reason);
    const errors = exchange.fail(reason);
    return errors.length > 0 ? errors : [rpcError(null, rpcCodes.internal, reason)];
  }

  if (isEventStream(headers)) {
    const described = { 'content-type': 'text/event-stream', 'cache-control': 'private, no-store, no-transform' };
    const body = relayEvents(exchange, decodeStream(reply), maxBytes, giveUp);
    return { status, headers: { ...filteredHeaders(headers), ...described }, body };
  }
  const read = await readMessages(reply, relaying);
  if (status >= 300) {
    // Clients act on the status and headers of an error, such as 401 or 405, whatever its body says.
    const isRead = typeof read !== 'string' && read.length > 0;
    const errors = isRead
      ? read
      : [rpcError(null, rpcCodes.internal, `The MCP server answered with status ${status}.`)];
    return messagesReply(status, errors, false, headers);
  }
  // These bodies mean nothing, and some servers put a word such as "Accepted" in them.
  const messages = status === 202 || method === 'DELETE' ? [] : read;
  if (typeof messages === 'string') return messagesReply(502, [...refusals, ...giveUp(messages)], isBatch, headers);
  if (refusals.length + messages.length === 0) return { status, headers: filteredHeaders(headers), body: '' };
  return messagesReply(200, [...refusals, ...messages], isBatch, headers);
}
