import type { ActivePolicy, LivePolicy, Logger } from '@/lib/enforce/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { own } from '@/lib/policy/json/values';
import type { Decision, ToolCall, ToolRef } from '@/lib/policy/question';
import { clientId, type Message, rpcCodes, rpcError } from './message';
import { decideTool, isFilteredTool } from './tools';

export interface GuardOptions {
  policy: LivePolicy;
  /** The key of each tool whose key is not `name@call`, such as `{ find_books: '/books@get' }`. */
  endpoints?: Readonly<Record<string, string>>;
  /** `console` by default. */
  logger?: Logger;
}

/** Who sends or receives a message, and under which policy. */
export interface Peer extends Pick<ToolCall, 'claims' | 'headers' | 'correlationId'> {
  active: ActivePolicy | undefined;
  session: string | undefined;
}

/** A call without its caller. */
export type Invocation = Pick<ToolCall, 'name' | 'arguments'>;

/** A guarded request. One about a task has the invocation that started the task, and a list has none. */
export interface Asked {
  alias: string;
  method: string;
  invocation: Invocation | undefined;
}

/** Leave for a guarded request to be answered. */
export interface Ticket extends Asked {
  peer: Peer;
  active: ActivePolicy;
  /** The call, if its result must be filtered. */
  filtered?: ToolCall;
  /** Records the decision, if that still waits on the filter. Call it when no answer will come. */
  record(filterError?: string): void;
}

const identityClaims = ['iss', 'sub', 'uid', 'user_id', 'client_id', 'cid', 'azp'];

/** A key that only the same caller in the same session arrives at, even with a renewed token. */
export const keyFor = ({ session, claims = {} }: Peer, id: unknown) =>
  stringifyJson([session, identityClaims.map((name) => own(claims, name)), id]);

export const sizeOf = (invocation: Invocation | undefined) => stringifyJson(invocation).length;

export function toolNamed({ endpoints = {} }: GuardOptions, name: string): ToolRef {
  const endpoint = own(endpoints, name);
  return endpoint === undefined ? { name } : { name, endpoint };
}

function denial({ alias }: Asked, { code, reason }: Pick<Decision, 'code' | 'reason'>) {
  const id = clientId(alias);
  if (code === 'bad-request') return { refusal: rpcError(id, rpcCodes.params, reason) };
  const data = { code: code === 'no-rule' ? 'ERR10069' : 'ERR10067' };
  return { refusal: rpcError(id, rpcCodes.denied, `Access denied. ${reason}`, data) };
}

/** Decides a request, or decides it again for a caller who comes back for its answer. */
export function issueTicket(options: GuardOptions, asked: Asked, peer: Peer): Ticket | { refusal: Message } {
  const { active, claims, headers, correlationId } = peer;
  const { invocation, method } = asked;
  if (!active) return denial(asked, { code: 'no-rule', reason: 'No policy has loaded yet.' });
  if (!invocation) return { ...asked, peer, active, record() {} };

  const tool = { ...invocation, ...toolNamed(options, invocation.name), claims, headers, correlationId };
  const decision = decideTool(active, tool);
  // Polling a task is no new call.
  let isDue = method === 'tools/call' || !decision.allowed;
  const record = (filterError?: string) => {
    if (isDue || filterError) options.policy.record({ active, question: { tool }, decision, filterError });
    isDue = false;
  };
  if (decision.allowed && isFilteredTool(active, tool)) return { ...asked, peer, active, filtered: tool, record };
  record();
  return decision.allowed ? { ...asked, peer, active, record } : denial(asked, decision);
}
