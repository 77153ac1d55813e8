import type { IncomingMessage } from 'node:http';
import { portalError } from '@/lib/contracts/errors';

/** Over plain HTTP a browser sends no `Sec-Fetch-Site`, but it still names the origin of a POST. */
function comesFromElsewhere({ method, headers }: IncomingMessage): boolean {
  const site = headers['sec-fetch-site'];
  // `none` is an address that the visitor typed.
  if (site) return site !== 'same-origin' && !(site === 'none' && method === 'GET');
  const ownNames = [headers.host, headers['x-forwarded-host']];
  return headers.origin !== undefined && !ownNames.includes(URL.parse(headers.origin)?.host ?? '');
}

const JSON_TYPE = /^application\/json\s*(?:;|$)/i;

export const sendsJson = ({ headers }: IncomingMessage) => JSON_TYPE.test(headers['content-type'] ?? '');

/**
 * Refuses a request that another site could have made with the visitor's cookie. A browser sends a JSON content type
 * across origins only after a preflight, which the portal never grants. That holds for any `types` but a form's.
 */
export function requireSameSite(request: IncomingMessage, types = JSON_TYPE): void {
  const preflighted = types.test(request.headers['content-type'] ?? '');
  if (comesFromElsewhere(request) || (request.method === 'POST' && !preflighted)) {
    throw portalError(
      'refused',
      "Without a bearer token, a request must come from the portal's own pages, and a POST must be application/json.",
    );
  }
}

/** A page elsewhere can point its own name at 127.0.0.1. The demo signs anyone in, so it answers only to local names. */
export const namesLoopback = (host = '') => /^(?:localhost|127(?:\.\d{1,3}){3}|\[::1\])(?::\d+)?$/i.test(host);
