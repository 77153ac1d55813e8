import type { ServerResponse } from 'node:http';
import { type ErrorBody, isPortalError, portalError } from '@/lib/contracts/errors';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isOutage } from '@/lib/server/db/outage';
import { logFailure } from '@/lib/server/log';
import { Written } from '@/lib/server/rpc/written';
import { requestIdOf } from './request-log';

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  const text = body instanceof Written ? body.bytes : stringifyJson(body);
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'content-length': Buffer.byteLength(text),
    'cache-control': 'no-store',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  });
  response.end(text);
}

/** What the caller is told of a failure. One that we did not foresee is logged, and they learn only that it happened. */
export function errorBody(error: unknown, during: string, response?: ServerResponse): ErrorBody {
  if (isPortalError(error)) return error.body;
  const requestId = response && requestIdOf(response);
  logFailure(error, during, requestId);
  if (isOutage(error)) {
    return portalError(
      'unreachable',
      'The database cannot be reached. Try again shortly, and check first whether your change was saved.',
    ).body;
  }
  return portalError(
    'internal',
    `Something went wrong on the server, and nothing was changed. Its log has the details${requestId ? `, under ${requestId}` : ''}.`,
  ).body;
}
