import { isRecord } from '@/lib/policy/json/values';
import { createMemory, type Memory } from './memory';
import {
  aliasFor,
  clientId,
  isAlias,
  isGuarded,
  isId,
  isResponse,
  type Message,
  messageProblem,
  paramsOf,
  rpcCodes,
  rpcError,
} from './message';
import { bareError, bareStatus, listedTools, looksGuarded, recordsIn } from './results';
import {
  type Asked,
  type GuardOptions,
  type Invocation,
  issueTicket,
  keyFor,
  type Peer,
  sizeOf,
  type Ticket,
  toolNamed,
} from './ticket';

const unasked = 'The result is withheld, because it answers no known call of this caller. Call again.';

/** Guards the JSON-RPC messages between an MCP client and server, whatever carries them. */
export function createGuard(options: GuardOptions, tasks: Memory<Invocation>) {
  const { logger = console } = options;
  const aliases = createMemory<string>();

  /** What the server gets in place of a message from the client, or else what the client is told. */
  function admit(message: Message, peer: Peer): { message: Message; ticket?: Ticket } | { refusal: Message } {
    const { id, method } = message;
    const problem = messageProblem(message);
    if (problem !== undefined) return { refusal: rpcError(isId(id) ? id : null, rpcCodes.request, problem) };
    const params = paramsOf(message);
    if (method === 'notifications/cancelled') {
      const requestId = aliases.get(keyFor(peer, params.requestId)) ?? params.requestId;
      return { message: { ...message, params: { ...params, requestId } } };
    }
    if (typeof method !== 'string' || !isGuarded(method)) return { message };

    let invocation: Invocation | undefined;
    if (method === 'tools/call') invocation = { name: String(params.name), arguments: params.arguments ?? {} };
    else if (method !== 'tools/list' && method !== 'tasks/list') {
      invocation = tasks.get(keyFor(peer, params.taskId));
      if (!invocation) return { refusal: rpcError(id, rpcCodes.params, 'This caller has started no such task here.') };
    }
    const ticket = issueTicket(options, { alias: aliasFor(id), method, invocation }, peer);
    if ('refusal' in ticket) return ticket;
    aliases.set(keyFor(peer, id), ticket.alias, ticket.alias.length);
    return { message: { ...message, id: ticket.alias }, ticket };
  }

  function resultFor({ method, invocation, peer, active, filtered, record }: Ticket, result: Message): unknown {
    if (method === 'tools/list') return listedTools(result, active, peer, (name) => toolNamed(options, name));
    if (!invocation) {
      const mine = recordsIn(result.tasks).filter(({ taskId }) => tasks.get(keyFor(peer, taskId)));
      return { tasks: mine.map(bareStatus), nextCursor: result.nextCursor };
    }
    const task = isRecord(result.task) ? result.task : result;
    if (method === 'tools/call' && typeof task.taskId === 'string') {
      tasks.set(keyFor(peer, task.taskId), invocation, sizeOf(invocation));
      if (filtered && task !== result) return { task: bareStatus(task) };
    }
    if (!filtered) return result;
    if (method !== 'tools/call' && method !== 'tasks/result') return bareStatus(result);
    const left = active.policy.filterMcpResponse(filtered, result);
    if (left.filterError) {
      logger.warn({ tool: invocation.name, correlationId: peer.correlationId }, left.reason);
      record(left.reason);
    }
    return left.result;
  }

  /** What the client gets in place of a message from the server. `ticket` is the one with the message's id. */
  function release(message: Message, ticket?: Ticket): Message {
    const { method, result, error } = message;
    if (!isResponse(message)) {
      const isTask = typeof method === 'string' && method.startsWith('notifications/tasks');
      return isTask ? { jsonrpc: '2.0', method, params: bareStatus(paramsOf(message)) } : message;
    }
    const id = clientId(message.id);
    if (!ticket) return isAlias(message.id) || looksGuarded(result) ? rpcError(id, rpcCodes.denied, unasked) : message;
    const answer = isRecord(result) && { jsonrpc: '2.0', id, result: resultFor(ticket, result) };
    ticket.record();
    if (answer) return answer;
    if (!isRecord(error)) return rpcError(id, rpcCodes.internal, "The server's result is not an object.");
    return ticket.filtered ? bareError(id, error) : { jsonrpc: '2.0', id, error };
  }

  /** The same for an answer that comes on a later stream than its request, which is judged again. */
  function releaseLate(message: Message, asked: Asked | undefined, peer: Peer): Message {
    const ticket = asked && issueTicket(options, asked, peer);
    return ticket && 'refusal' in ticket ? ticket.refusal : release(message, ticket);
  }

  return { admit, release, releaseLate };
}

export type Guard = ReturnType<typeof createGuard>;
