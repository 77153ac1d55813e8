import { headerText } from '@/lib/enforce/core/headers';
import { foldCase } from '@/lib/enforce/core/key-index';
import type { HeaderMap, Identity } from '@/lib/enforce/core/types';
import type { ActivePolicy } from '@/lib/enforce/types';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { parseKey } from '@/lib/policy/endpoint/key';
import { cleanPath } from '@/lib/policy/endpoint/path';
import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { memoised } from '@/lib/policy/memoised';
import { openExchange } from './exchange';
import { createGuard } from './guard';
import { createMemory } from './memory';
import { paramsOf, rpcCodes, rpcError } from './message';
import { type McpReply, messagesReply, relay, type ServerReply } from './relay';
import type { Asked, GuardOptions } from './ticket';

export interface McpEndpointOptions extends GuardOptions {
  /** The most that is buffered of a reply, or of one event. */
  maxBytes: number;
  /** Where the service speaks MCP. By default that is `/mcp`, for as long as the policy has a tool's key. */
  path?: string;
}

interface McpRequest extends Identity {
  method: string;
  headers: HeaderMap;
  bodyText: string | undefined;
}

export interface McpForward {
  /** What to send to the server in place of the request's body. */
  bodyText: string;
  relay(reply: ServerReply): Promise<McpReply>;
  /** Call it when the exchange is over, however it ended. It records the decisions that no other step has. */
  end(): void;
}

const factsOf = memoised(({ endpoints }: PolicyDocument) => ({
  hasTools: endpoints.some(({ key }) => parseKey(key)?.kind === 'tool'),
}));

/** A server may route by these headers, so they must say what the body says. */
function contradictsHeaders(message: unknown, headers: HeaderMap): boolean {
  if (!isRecord(message)) return false;
  const method = headerText(headers, 'mcp-method');
  const name = headerText(headers, 'mcp-name').replace(/^=\?base64\?(.*)\?=$/, (_, encoded) =>
    Buffer.from(encoded, 'base64').toString(),
  );
  if (method !== '' && method !== message.method) return true;
  return name !== '' && message.method === 'tools/call' && name !== paramsOf(message).name;
}

const refuse = (status: number, code: number, reason: string) => ({
  reply: messagesReply(status, [rpcError(null, code, reason)]),
});

function readMessages({ method, headers, bodyText = '' }: McpRequest) {
  if (method !== 'POST') {
    return bodyText === '' ? { sent: [], isBatch: false } : refuse(400, rpcCodes.request, 'Send messages with POST.');
  }
  if (!/^application\/json\s*(;\s*charset="?utf-?8"?\s*)?$/i.test(headerText(headers, 'content-type'))) {
    return refuse(415, rpcCodes.request, 'Send messages as application/json, in UTF-8.');
  }
  const body = tryParseJson(bodyText);
  if (body === undefined) return refuse(400, rpcCodes.parse, 'The body is not JSON, or repeats a key.');
  const sent: unknown[] = Array.isArray(body) ? body : [body];
  if (sent.length === 0 || sent.length > limits.pageSize) {
    return refuse(400, rpcCodes.request, `A batch holds from 1 to ${limits.pageSize} messages.`);
  }
  if (sent.some((message) => contradictsHeaders(message, headers))) {
    return refuse(400, rpcCodes.request, 'The Mcp-Method and Mcp-Name headers must agree with the body.');
  }
  return { sent, isBatch: Array.isArray(body) };
}

/** MCP's Streamable HTTP transport, as a proxy must guard it. */
export function createMcpEndpoint(options: McpEndpointOptions) {
  const { policy, maxBytes, logger = console, path, endpoints = {} } = options;
  const base = cleanPath(path ?? '/mcp');
  if (typeof base !== 'string' || base[0] !== '/') throw new TypeError('The MCP path must be a path, such as /mcp.');
  const below = foldCase(base === '/' ? base : `${base}/`);
  const isAlwaysOn = path !== undefined || Object.keys(endpoints).length > 0;
  const parts = {
    guard: createGuard(options, createMemory()),
    resumable: createMemory<Asked>(),
    current: () => policy.current(),
  };

  return {
    /** Takes every spelling that a router may take for the endpoint, and whatever lies below it. */
    covers({ document }: ActivePolicy, url: string): boolean {
      if (!document.config.enabled || !(isAlwaysOn || factsOf(document).hasTools)) return false;
      const clean = cleanPath(url);
      return typeof clean === 'string' && foldCase(`${clean}/`).startsWith(below);
    },
    admit(request: McpRequest): { reply: McpReply } | McpForward {
      const read = readMessages(request);
      if ('reply' in read) return read;
      const { sent, isBatch } = read;
      const { active, claims, headers, correlationId } = request;
      const session = headerText(headers, 'mcp-session-id');
      const exchange = openExchange(sent, { active, claims, headers: { ...headers }, correlationId, session }, parts);
      const { forwarded, refusals } = exchange;
      if (refusals.length > 0 && forwarded.length === 0) {
        // A client reads an error as the answer to its call only if the status is 200.
        return { reply: messagesReply(refusals.some(({ id }) => id !== null) ? 200 : 400, refusals, isBatch) };
      }
      const warn = (reason: string) => logger.warn({ correlationId }, reason);
      return {
        bodyText: sent.length === 0 ? '' : stringifyJson(isBatch ? forwarded : forwarded[0]),
        relay: (reply) => relay(reply, { exchange, method: request.method, isBatch, maxBytes, warn }),
        end: exchange.close,
      };
    },
  };
}
