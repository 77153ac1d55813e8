import type { IncomingMessage, ServerResponse } from 'node:http';
import { declaresBody } from '@/lib/enforce/core/headers';
import type { Admission, Enforcer, EnforcerOptions, Refused, Reply } from '@/lib/enforce/core/types';
import { admit, internalError, remember } from './access';
import { holdResponse, setHeaders } from './hold-response';
import { enforcerOf } from './options';
import { parsedBody, peekBody } from './peek-body';

/** A framework's request, which has `body` once a parser has run. */
type Parsed = object & { body?: unknown };

/** Judges a request and, if its response is to be filtered, takes hold of that. */
export async function admitNode<Native extends Parsed>(
  enforcer: Enforcer<Native>,
  native: Native,
  request: IncomingMessage & { originalUrl?: string },
  response: ServerResponse,
): Promise<Admission | Refused> {
  const headers = { ...request.headers };
  const admission = await admit(enforcer, {
    method: request.method ?? '',
    // A mounted router sees only the end of the path, and keys hold the whole of it.
    url: request.originalUrl ?? request.url ?? '',
    headers,
    native,
    async readBody(maxBytes) {
      // HTTP/2 needs no header to announce a body.
      if (request.httpVersionMajor < 2 && !declaresBody(headers)) return { bytes: new Uint8Array() };
      return request.readableEnded ? parsedBody(native.body) : peekBody(request, maxBytes);
    },
  });
  if (admission.refusal) return admission;
  remember(admission, native, request);
  const { filter } = admission;
  if (!filter) return admission;
  filter.prepare(request.headers);
  holdResponse(response, filter, () => {
    // A compressor in front of the guard may have the filtered body.
    request.headers['accept-encoding'] = headers['accept-encoding'];
  });
  return admission;
}

function send(response: ServerResponse, { status, headers, body }: Reply) {
  if (response.headersSent) return void response.destroy();
  setHeaders(response, headers);
  response.writeHead(status).end(body);
}

/** Middleware for Express and Connect: `app.use(guardExpress(options))`, before the routes that it guards. */
export function guardExpress<Request extends IncomingMessage>(options: EnforcerOptions<Request>) {
  const enforcer = enforcerOf(options);
  return async (request: Request, response: ServerResponse, next: () => void): Promise<void> => {
    const { refusal } = await admitNode(enforcer, request, request, response);
    if (refusal) send(response, refusal);
    else next();
  };
}

/** Makes a wrapper for `node:http` handlers: `createServer(guard(handler))`. A handler that throws gives 500. */
export function guardNode(options: EnforcerOptions<IncomingMessage>) {
  const enforcer = enforcerOf(options);
  return (handler: (request: IncomingMessage, response: ServerResponse) => unknown) =>
    async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
      const admission = await admitNode(enforcer, request, request, response);
      if (admission.refusal) return send(response, admission.refusal);
      try {
        await handler(request, response);
      } catch (error) {
        const reply = internalError(enforcer, error, admission.correlationId);
        if (!response.writableEnded) send(response, reply);
      }
    };
}
