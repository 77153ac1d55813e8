import type { IncomingMessage, ServerResponse } from 'node:http';
import type { EnforcerOptions, HeaderMap } from '@/lib/enforce/core/types';
import { admitNode } from './node';
import { enforcerOf } from './options';

interface FastifyRequest {
  raw: IncomingMessage;
  body?: unknown;
}

interface FastifyReply {
  raw: ServerResponse;
  code(status: number): unknown;
  headers(headers: HeaderMap): unknown;
  send(body: unknown): unknown;
}

/**
 * A hook for Fastify: `app.addHook('onRequest', guardFastify(options))`. It filters the raw response, so streams and
 * hijacked replies are filtered too.
 */
export function guardFastify<Request extends FastifyRequest>(options: EnforcerOptions<Request>) {
  const enforcer = enforcerOf(options);
  // Not async: Fastify would go on to the handler while a refusal was still in its onSend hooks.
  return (request: Request, reply: FastifyReply, done: (error?: Error) => void): void => {
    admitNode(enforcer, request, request.raw, reply.raw)
      .then(({ refusal }) => {
        if (!refusal) return done();
        reply.code(refusal.status);
        reply.headers(refusal.headers);
        reply.send(refusal.body);
      })
      .catch(done);
  };
}
