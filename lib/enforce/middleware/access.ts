import { correlationIdOf } from '@/lib/enforce/core/headers';
import { errorReply } from '@/lib/enforce/core/replies';
import type { Admission, Enforcer, HeaderMap, Incoming, Refused, Reply } from '@/lib/enforce/core/types';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';

/** What a handler may know of the request that it serves. `claims` is absent on a skipped path. */
export type Access = Pick<Admission, 'claims' | 'decision' | 'correlationId'>;

const admitted = new WeakMap<object, Access>();

/** The verified claims and the decision for a handler's request, or for Hono's context. Throws if no guard saw it. */
export function accessOf(request: object): Access {
  const access = admitted.get(request);
  if (!access) throw new Error('No guard has admitted this request. Put the guard before its handler.');
  // A copy, because one token's claims serve all of its requests.
  const claims = access.claims && parseJson(stringifyJson(access.claims));
  return { ...access, claims: isRecord(claims) ? claims : undefined };
}

export function remember({ claims, decision, correlationId }: Access, ...requests: object[]) {
  for (const request of requests) admitted.set(request, { claims, decision, correlationId });
}

/** Logs a fault of the service's own, and gives the reply that stands in for it. */
export function internalError({ logger }: Pick<Enforcer, 'logger'>, err: unknown, correlationId: string): Reply {
  logger.error({ err, correlationId }, 'A request failed inside the service.');
  const reason = 'The request failed. The log gives the cause under this correlation id.';
  return errorReply({ kind: 'internal', reason }, correlationId);
}

/** Never rejects, so that no framework's error handling can lead on to the handler. */
export const admit = <Native>(enforcer: Enforcer<Native>, incoming: Incoming<Native>): Promise<Admission | Refused> =>
  enforcer
    .admit(incoming)
    .catch((error) => ({ refusal: internalError(enforcer, error, correlationIdOf(incoming.headers)) }));

/** An error in place of a response keeps its CORS headers, or a browser could not read the error. */
export function withCors(reply: Reply, original: HeaderMap): Reply {
  const cors = Object.entries(original).filter(([name]) => name.startsWith('access-control-'));
  return { ...reply, headers: { ...Object.fromEntries(cors), ...reply.headers } };
}
