import type { ActivePolicy, LivePolicy, Logger } from '@/lib/enforce/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, own } from '@/lib/policy/json/values';
import type { Decision, ToolCall, ToolRef } from '@/lib/policy/question';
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
import { decideTool, isFilteredTool } from './tools';

export interface GuardOptions {
  policy: LivePolicy;
  /** The key of each tool whose key is not `name@call`, such as `{ find_books: '/books@get' }`. */
  endpoints?: Readonly<Record<string, string>>;
  logger?: Logger;
}

/** Who sends or receives a message, and under which policy. */
export interface Peer extends Pick<ToolCall, 'claims' | 'headers' | 'correlationId'> {
  active: ActivePolicy | undefined;
  session: string | undefined;
}

/** A call without its caller. */
export type Invocation = Pick<ToolCall, 'name' | 'arguments'>;

/** Leave for one guarded request to be answered. */
export interface Ticket {
  alias: string;
  method: string;
  peer: Peer;
  active: ActivePolicy;
  /** Absent for a list. */
  invocation?: Invocation;
  isFiltered: boolean;
  /** Records the decision, if that still waits on the filter. Call it when no answer will come. */
  record(filterError?: string): void;
}

export type Admission = { refusal: Message } | { message: Message; ticket?: Ticket };

const identityClaims = ['iss', 'sub', 'uid', 'user_id', 'client_id', 'cid', 'azp'];

/** A key that only the same caller in the same session arrives at, even with a renewed token. */
export const keyFor = ({ session, claims = {} }: Peer, id: unknown) =>
  stringifyJson([session, identityClaims.map((name) => own(claims, name)), id]);

export const sizeOf = (invocation: Invocation | undefined) => stringifyJson(invocation).length;

/** Guards the JSON-RPC messages between an MCP client and server, whatever carries them. */
export function createGuard({ policy, endpoints = {}, logger = console }: GuardOptions, tasks: Memory<Invocation>) {
  const aliases = createMemory<string>();
  const refOf = (name: string): ToolRef =>
    Object.hasOwn(endpoints, name) ? { name, endpoint: endpoints[name] } : { name };
  const callOf = (invocation: Invocation, { claims, headers, correlationId }: Peer): ToolCall => ({
    ...invocation,
    ...refOf(invocation.name),
    claims,
    headers,
    correlationId,
  });

  function denial(id: unknown, { code, reason }: Decision): Message {
    if (code === 'bad-request') return rpcError(id, rpcCodes.params, reason);
    return rpcError(id, rpcCodes.denied, `Access denied. ${reason}`, {
      code: code === 'no-rule' ? 'ERR10069' : 'ERR10067',
    });
  }

  /** Decides a request, or decides it again for a caller who comes back for its answer. */
  function issue(
    alias: string,
    method: string,
    invocation: Invocation | undefined,
    peer: Peer,
  ): Ticket | { refusal: Message } {
    const { active } = peer;
    if (!active)
      return { refusal: rpcError(clientId(alias), rpcCodes.denied, 'Access denied. No policy has loaded yet.') };
    if (!invocation) return { alias, method, peer, active, isFiltered: false, record() {} };
    const tool = callOf(invocation, peer);
    const decision = decideTool(active, tool);
    // Polling a task is no new call.
    let isDue = method === 'tools/call' || !decision.allowed;
    const record = (filterError?: string) => {
      if (isDue || filterError)
        policy.record({ active, question: { tool }, decision, ...(filterError && { filterError }) });
      isDue = false;
    };
    const isFiltered = decision.allowed && isFilteredTool(active, tool);
    if (!isFiltered) record();
    return decision.allowed
      ? { alias, method, peer, active, invocation, isFiltered, record }
      : { refusal: denial(clientId(alias), decision) };
  }

  function admit(message: Message, peer: Peer): Admission {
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
    const ticket = issue(aliasFor(id), method, invocation, peer);
    if ('refusal' in ticket) return ticket;
    aliases.set(keyFor(peer, id), ticket.alias);
    return { message: { ...message, id: ticket.alias }, ticket };
  }

  function resultFor({ method, invocation, peer, active, isFiltered, record }: Ticket, result: Message): unknown {
    if (method === 'tools/list') return listedTools(result, active, peer, refOf);
    if (!invocation) {
      const mine = recordsIn(result.tasks).filter(({ taskId }) => tasks.get(keyFor(peer, taskId)));
      return { tasks: mine.map(bareStatus), nextCursor: result.nextCursor };
    }
    const task = isRecord(result.task) ? result.task : result;
    if (method === 'tools/call' && typeof task.taskId === 'string') {
      tasks.set(keyFor(peer, task.taskId), invocation, sizeOf(invocation));
      if (isFiltered && task !== result) return { task: bareStatus(task) };
    }
    if (!isFiltered) return result;
    if (method !== 'tools/call' && method !== 'tasks/result') return bareStatus(result);
    const filtered = active.policy.filterMcpResponse(callOf(invocation, peer), result);
    if (filtered.filterError) {
      logger.warn({ tool: invocation.name, correlationId: peer.correlationId }, filtered.reason);
      record(filtered.reason);
    }
    return filtered.result;
  }

  /** What the client gets in place of a message from the server. `ticket` is the one with the message's id. */
  function release(message: Message, ticket?: Ticket): Message {
    const { method, result, error } = message;
    if (!isResponse(message)) {
      const isTask = typeof method === 'string' && method.startsWith('notifications/tasks');
      return isTask ? { jsonrpc: '2.0', method, params: bareStatus(paramsOf(message)) } : message;
    }
    const id = clientId(message.id);
    if (!ticket) {
      if (!isAlias(message.id) && !looksGuarded(result)) return message;
      return rpcError(
        id,
        rpcCodes.denied,
        'The result is withheld, because it answers no known call of this caller. Call again.',
      );
    }
    const answer = isRecord(result)
      ? { jsonrpc: '2.0', id, result: resultFor(ticket, result) }
      : ticket.isFiltered
        ? bareError(id, error)
        : { jsonrpc: '2.0', id, error: error ?? rpcError(id, rpcCodes.internal, 'The server sent no result.').error };
    ticket.record();
    return answer;
  }

  return { admit, issue, release };
}

export type Guard = ReturnType<typeof createGuard>;
