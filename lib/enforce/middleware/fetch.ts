import { ServerResponse } from 'node:http';
import type {
  Admission,
  Enforcer,
  EnforcerOptions,
  HeaderMap,
  Incoming,
  ResponseFilter,
} from '@/lib/enforce/core/types';
import { admit, internalError, remember } from './access';
import { holdResponse } from './hold-response';
import { enforcerOf } from './options';
import { copyBody, filterResponse, headerMapOf, responseOf } from './web-bodies';

const incomingOf = <Native>(request: Request, native: Native): Incoming<Native> => ({
  method: request.method,
  // Not through `URL`, which would tidy a path that the framework routes as it is.
  url: request.url.replace(/^[^/]*\/\/[^/]*/, ''),
  headers: headerMapOf(request.headers),
  native,
  readBody: (maxBytes) => copyBody(request, maxBytes),
});

/** In place, so that the handler gets the framework's own kind of request. */
function changeHeaders({ headers }: Request, from: HeaderMap, to: HeaderMap) {
  for (const name of Object.keys({ ...from, ...to })) {
    const value = to[name];
    if (value === undefined) headers.delete(name);
    else if (value !== from[name]) headers.set(name, `${value}`);
  }
}

/** Runs a handler on a request for the whole, plain body. */
async function whilePrepared<T>(request: Request, filter: ResponseFilter, handle: () => T | Promise<T>): Promise<T> {
  const sent = headerMapOf(request.headers);
  const prepared = { ...sent };
  filter.prepare(prepared);
  changeHeaders(request, sent, prepared);
  try {
    return await handle();
  } catch (error) {
    filter.end();
    throw error;
  } finally {
    // A compressor in front of the guard may have the filtered body.
    changeHeaders(request, { 'accept-encoding': 'identity' }, { 'accept-encoding': sent['accept-encoding'] });
  }
}

const filtered = (
  enforcer: Pick<Enforcer, 'logger'>,
  { correlationId }: Admission,
  filter: ResponseFilter,
  response: Response,
) =>
  filterResponse(response, filter)
    .catch((error) => responseOf(internalError(enforcer, error, correlationId)))
    .finally(filter.end);

/** Makes a wrapper for handlers from `Request` to `Response`, such as Next's: `export const GET = guard(handler)`. */
export function guardFetch<Known extends Request = Request>(options: EnforcerOptions<Known>) {
  const enforcer = enforcerOf(options);
  return <Given extends Known, Rest extends unknown[]>(
    handler: (request: Given, ...rest: Rest) => Response | Promise<Response>,
  ) =>
    async (request: Given, ...rest: Rest): Promise<Response> => {
      const admission = await admit<Known>(enforcer, incomingOf(request, request));
      if (admission.refusal) return responseOf(admission.refusal);
      remember(admission, request);
      const { filter } = admission;
      if (!filter) return handler(request, ...rest);
      return filtered(
        enforcer,
        admission,
        filter,
        await whilePrepared(request, filter, () => handler(request, ...rest)),
      );
    };
}

interface HonoContext {
  req: { raw: Request; text(): Promise<string> };
  env: unknown;
  get res(): Response;
  set res(response: Response | undefined);
}

/** Middleware for Hono: `app.use(guardHono(options))`, before the routes that it guards. */
export function guardHono<Context extends HonoContext>(options: EnforcerOptions<Context>) {
  const enforcer = enforcerOf(options);
  return async (context: Context, next: () => Promise<void>): Promise<Response | undefined> => {
    const { req, env } = context;
    const incoming = incomingOf(req.raw, context);
    if (req.raw.bodyUsed) incoming.readBody = async () => ({ text: await req.text() });
    const admission = await admit(enforcer, incoming);
    if (admission.refusal) return responseOf(admission.refusal);
    remember(admission, context, req, req.raw);
    const { filter } = admission;
    if (!filter) return void (await next());

    // On Node a handler can write to `env.outgoing`, past Hono.
    const outgoing: unknown = Reflect.get(Object(env), 'outgoing');
    const lift = outgoing instanceof ServerResponse ? holdResponse(outgoing, filter) : undefined;
    await whilePrepared(req.raw, filter, next);
    if (lift && (context.res.headers.has('x-hono-already-sent') || !lift())) return undefined;
    const response = await filtered(enforcer, admission, filter, context.res);
    // Otherwise Hono would copy the original's headers onto it.
    context.res = undefined;
    context.res = response;
    return undefined;
  };
}
