import type { IncomingMessage } from 'node:http';
import { portalError } from '@/lib/contracts/errors';

/**
 * Refuses a POST that another site could have made with the visitor's cookie. A browser sends a JSON content type
 * across origins only after a preflight, which the portal never grants.
 */
export function requireSameSite({ method, headers }: IncomingMessage): void {
  if (method !== 'POST' || headers.authorization !== undefined) return;
  const site = headers['sec-fetch-site'] ?? 'same-origin';
  if (site !== 'same-origin' || !/^application\/json\b/i.test(headers['content-type'] ?? '')) {
    throw portalError(
      'refused',
      "Without a bearer token, a request must be application/json from the portal's own pages.",
    );
  }
}

/** A page elsewhere can point its own name at 127.0.0.1. The demo signs anyone in, so it answers only to local names. */
export const namesLoopback = (host = '') => /^(?:localhost|127(?:\.\d{1,3}){3}|\[::1\])(?::\d+)?$/i.test(host);
