import { pipeline } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { decodeBody, pastLimit } from '@/lib/enforce/core/decode';
import { codingsOf, filteredHeaders, headerText } from '@/lib/enforce/core/headers';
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

async function readText({ headers, body }: ServerReply, maxBytes: number): Promise<{ text: string } | string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) return pastLimit(maxBytes);
    chunks.push(chunk);
  }
  const bytes = await decodeBody(Buffer.concat(chunks), size > 0 ? codingsOf(headers) : [], maxBytes);
  if (typeof bytes === 'string') return bytes;
  const text = textOf(bytes);
  return text === undefined ? 'It is not UTF-8 text.' : { text };
}

/** A coding that is not undone here ends the stream with an error, which reaches whoever reads it. */
function decodeStream({ headers, body }: ServerReply): AsyncIterable<Uint8Array> {
  const [coding] = codingsOf(headers);
  return coding ? pipeline(body, coding === 'br' ? createBrotliDecompress() : createUnzip(), () => {}) : body;
}

/** What the client gets in place of the server's reply. No byte of the body is passed on unread. */
export async function relay(reply: ServerReply, { exchange, isBatch, maxBytes, warn }: Relaying): Promise<McpReply> {
  const { status, headers } = reply;
  const { refusals } = exchange;

  function giveUp(cause: string) {
    const reason = `The MCP server's reply is withheld. ${cause}`;
    warn(reason);
    const errors = exchange.fail(reason);
    return errors.length > 0 ? errors : [rpcError(null, rpcCodes.internal, reason)];
  }

  if (/^text\/event-stream/i.test(headerText(headers, 'content-type'))) {
    const described = { 'content-type': 'text/event-stream', 'cache-control': 'private, no-store, no-transform' };
    const body = relayEvents(exchange, decodeStream(reply), maxBytes, giveUp);
    return { status, headers: { ...filteredHeaders(headers), ...described }, body };
  }
  try {
    const read = await readText(reply, maxBytes);
    const messages =
      typeof read === 'string' ? undefined : read.text === '' || status === 202 ? [] : releaseAll(exchange, read.text);
    if (!messages) {
      // Clients act on the status and headers of an error, such as 401 or 405, whatever its body says.
      const errors =
        status >= 300
          ? [rpcError(null, rpcCodes.internal, `The MCP server answered with status ${status}.`)]
          : [...refusals, ...giveUp(typeof read === 'string' ? read : 'It is not JSON-RPC, or repeats a key.')];
      return messagesReply(status >= 300 ? status : 502, errors, isBatch && status < 300, headers);
    }
    const all = [...refusals, ...messages];
    if (all.length === 0) return { status, headers: filteredHeaders(headers), body: '' };
    return messagesReply(status < 300 ? 200 : status, all, isBatch && status < 300, headers);
  } finally {
    exchange.close();
  }
}
