import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';

const HEADER = 'content-security-policy';

function policyFor(nonce: string): string {
  // React rebuilds server stacks with eval, in development only.
  const evaluation = process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '';
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${evaluation}`,
    "worker-src 'self'",
    // Monaco writes style elements and attributes, and takes no nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** Lets only this response's own scripts run. Next and the root layout take the nonce from the request. */
export function setContentPolicy(request: IncomingMessage, response: ServerResponse): void {
  const nonce = randomBytes(18).toString('base64');
  const policy = policyFor(nonce);
  Object.assign(request.headers, { [HEADER]: policy, 'x-nonce': nonce });
  response.setHeader(HEADER, policy);
}
