import type { ActivePolicy } from '@/lib/enforce/types';
import { isRecord } from '@/lib/policy/json/values';
import type { Guard } from './guard';
import type { Memory } from './memory';
import { clientId, isAlias, isId, isRequest, isResponse, type Message, rpcCodes, rpcError } from './message';
import { bareError } from './results';
import { type Asked, keyFor, type Peer, sizeOf, type Ticket } from './ticket';

interface ExchangeParts {
  guard: Guard;
  /** Requests whose answer may come on a later stream. */
  resumable: Memory<Asked>;
  current(): ActivePolicy | undefined;
}

/** The messages of one HTTP request and of its reply. */
export function openExchange(sent: readonly unknown[], peer: Peer, { guard, resumable, current }: ExchangeParts) {
  const forwarded: Message[] = [];
  const refusals: Message[] = [];
  const tickets = new Map<unknown, Ticket>();
  /** The ids that the server was given and has not answered. */
  const unanswered = new Set<unknown>();
  let isResumable = false;

  for (const message of sent) {
    const admission = isRecord(message)
      ? guard.admit(message, peer)
      : { refusal: rpcError(null, rpcCodes.request, 'A message must be a JSON object.') };
    if ('refusal' in admission) refusals.push(admission.refusal);
    else {
      forwarded.push(admission.message);
      if (isRequest(admission.message)) unanswered.add(admission.message.id);
      if (admission.ticket) tickets.set(admission.ticket.alias, admission.ticket);
    }
  }
  const hasFilter = [...tickets.values()].some(({ filtered }) => filtered);

  return {
    forwarded,
    refusals,
    /** What the client gets in place of a message, or `undefined` if it is not JSON-RPC. */
    release(message: unknown): Message | undefined {
      if (!isRecord(message) || message.jsonrpc !== '2.0') return undefined;
      if (!isResponse(message)) return typeof message.method === 'string' ? guard.release(message) : undefined;
      const { id } = message;
      const ticket = tickets.get(id);
      const wasAsked = unanswered.delete(id);
      if (ticket) return guard.release(message, ticket);
      // A stream may stay open for hours, so the policy is the latest and not the one that admitted the stream.
      if (isAlias(id))
        return guard.releaseLate(message, resumable.get(keyFor(peer, id)), { ...peer, active: current() });
      if (wasAsked || !hasFilter) return guard.release(message);
      return 'error' in message ? bareError(isId(id) ? id : null, message.error) : undefined;
    },
    /** Notes that the client can resume this stream, and so may come back for its answers. */
    allowResuming() {
      if (isResumable) return;
      isResumable = true;
      for (const { alias, method, invocation } of tickets.values()) {
        resumable.set(keyFor(peer, alias), { alias, method, invocation }, sizeOf(invocation));
      }
    },
    /** Gives up on the reply, with an error for each request that is still unanswered. */
    fail(reason: string): Message[] {
      for (const id of unanswered) tickets.get(id)?.record(reason);
      return [...unanswered].map((id) => rpcError(clientId(id), rpcCodes.internal, reason));
    },
    close() {
      for (const ticket of tickets.values()) ticket.record();
    },
  };
}

export type Exchange = ReturnType<typeof openExchange>;
