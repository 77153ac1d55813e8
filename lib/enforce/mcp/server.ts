import { refuseUnknownOptions } from '@/lib/enforce/core/known-options';
import type { LivePolicy } from '@/lib/enforce/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import { memoised } from '@/lib/policy/memoised';
import type { Claims, TextValues } from '@/lib/policy/question';
import { createGuard } from './guard';
import { createMemory } from './memory';
import { clientId, isRequest, isResponse, type Message, paramsOf, rpcCodes, rpcError } from './message';
import type { GuardOptions, Invocation, Peer, Ticket } from './ticket';

/** What the SDK's transport knows of the request that carried a message. */
export interface McpRequestInfo {
  authInfo?: { token: string; clientId: string; scopes: string[]; extra?: Record<string, unknown> };
  requestInfo?: { headers: TextValues };
}

export interface McpServerOptions extends GuardOptions {
  /** The caller's verified claims. By default they come from `authInfo`. If this throws, the message is refused. */
  claims?: (info: McpRequestInfo) => Claims | undefined | Promise<Claims | undefined>;
}

const known: Record<keyof McpServerOptions, true> = { policy: true, claims: true, endpoints: true, logger: true };

interface Transport {
  sessionId?: string;
  send(message: object, options?: { relatedRequestId?: unknown }): Promise<void>;
  onerror?(error: Error): void;
}

interface Connectable {
  connect(transport: Transport): Promise<void>;
  readonly transport?: unknown;
}

interface Waiting {
  /** The id that the server was given. */
  sentAs?: unknown;
  ticket?: Ticket;
}

type Receive = (message: Message, info?: McpRequestInfo) => void;

function claimsOfAuthInfo({ authInfo }: McpRequestInfo): Claims | undefined {
  if (!authInfo) return undefined;
  const { clientId, scopes, extra } = authInfo;
  return { client_id: clientId, scope: scopes.join(' '), ...(isRecord(extra?.claims) ? extra.claims : extra) };
}

// A server without sessions is made anew for each request, and its tasks outlive it.
const tasksUnder = memoised((_: LivePolicy) => createMemory<Invocation>());

function guardTransport(transport: Transport, options: McpServerOptions): Transport {
  const { policy, claims = claimsOfAuthInfo, logger = console } = options;
  const guard = createGuard(options, tasksUnder(policy));
  /** The requests that await an answer, by the client's id. */
  const open = new Map<string, Waiting>();
  const keyOf = (id: unknown) => stringifyJson(clientId(id));
  let turn = policy.ready;

  function close(id: unknown) {
    open.get(keyOf(id))?.ticket?.record();
    open.delete(keyOf(id));
  }

  async function peerOf(info: McpRequestInfo): Promise<Peer | undefined> {
    try {
      const caller = { claims: await claims(info), headers: info.requestInfo?.headers };
      return { ...caller, active: policy.current(), session: transport.sessionId };
    } catch (error) {
      // The error's text may quote the token.
      logger.warn({ error: error instanceof Error ? error.name : typeof error }, 'The claims function threw.');
      return undefined;
    }
  }

  /** The message to hand to the server, if any. */
  async function admit(message: Message, peer: Peer | undefined, waiting: Waiting | undefined) {
    if (waiting && open.get(keyOf(message.id)) !== waiting) return undefined;
    const admission = peer
      ? guard.admit(message, peer)
      : { refusal: rpcError(message.id, rpcCodes.denied, 'Access denied. The caller could not be identified.') };
    if ('refusal' in admission) {
      if (!waiting) return undefined;
      close(message.id);
      await transport.send(admission.refusal);
      return undefined;
    }
    if (waiting) Object.assign(waiting, { sentAs: admission.message.id, ticket: admission.ticket });
    if (message.method === 'notifications/cancelled') close(paramsOf(message).requestId);
    return admission.message;
  }

  const guardedReceive =
    (receive: Receive): Receive =>
    (message, info) => {
      const waiting = isRequest(message) ? {} : undefined;
      if (waiting) {
        // The transport now sends this id's answer to the newer request, which may be another caller's.
        close(message.id);
        open.set(keyOf(message.id), waiting);
      }
      const peer = policy.ready.then(() => peerOf(info ?? {}));
      // Messages keep their order, however long each one's claims take.
      turn = turn
        .then(async () => {
          const admitted = await admit(message, await peer, waiting);
          if (admitted) receive(admitted, info);
        })
        .catch((error) => transport.onerror?.(error));
    };

  async function send(message: Message, how?: { relatedRequestId?: unknown }) {
    const related = how && { ...how, relatedRequestId: clientId(how.relatedRequestId) };
    if (!isResponse(message)) return transport.send(guard.release(message), related);
    const waiting = open.get(keyOf(message.id));
    if (!waiting || waiting.sentAs !== message.id) return;
    open.delete(keyOf(message.id));
    return transport.send(waiting.ticket ? guard.release(message, waiting.ticket) : message, related);
  }

  const guardedClose = (closed: () => void) => () => {
    for (const { ticket } of open.values()) ticket?.record();
    open.clear();
    closed();
  };

  return new Proxy(transport, {
    get(target, name) {
      const value: unknown = name === 'send' ? send : Reflect.get(target, name);
      return typeof value === 'function' ? value.bind(target) : value;
    },
    set(target, name, value) {
      const wrap = name === 'onmessage' ? guardedReceive : name === 'onclose' ? guardedClose : undefined;
      return Reflect.set(target, name, value && wrap ? wrap(value) : value);
    },
  });
}

/**
 * Guards an `McpServer` or a `Server` of the official SDK, on any transport, and returns it. Call it before `connect`.
 * Tools are guarded whenever they are registered.
 */
export function guardMcpServer<Server extends { server: Connectable } | Connectable>(
  server: Server,
  options: McpServerOptions,
): Server {
  const inner: Connectable = 'server' in server ? server.server : server;
  if (!options?.policy?.ready) throw new TypeError('"policy" must come from connectPortal, watchFiles or fixedPolicy.');
  refuseUnknownOptions(options, known);
  if (inner.transport) throw new Error('The MCP server is already connected. Call guardMcpServer before connect.');
  const connect = inner.connect.bind(inner);
  inner.connect = (transport) => connect(guardTransport(transport, options));
  return server;
}
