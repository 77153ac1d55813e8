import type { ServerResponse } from 'node:http';
import { type ErrorBody, isPortalError, portalError } from '@/lib/contracts/errors';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { logFailure } from '@/lib/server/log';

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  const text = stringifyJson(body);
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'content-length': Buffer.byteLength(text),
    'cache-control': 'no-store',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  });
  response.end(text);
}

/** What the caller is told of a failure. One that we did not foresee is logged, and they learn only that it happened. */
export function errorBody(error: unknown, during: string): ErrorBody {
  if (isPortalError(error)) return error.body;
  logFailure(error, during);
  return portalError(
    'internal',
    'Something went wrong on the server, and nothing was changed. Its log has the details.',
  ).body;
}
