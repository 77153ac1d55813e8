import { Pool } from 'undici';
import type { Fault } from '@/lib/enforce/core/replies';
import type { HeaderMap } from '@/lib/enforce/core/types';
import { endToEnd } from './hop-headers';

export type Upstream = ReturnType<typeof openUpstream>;

/** The service behind the gateway. A path in its URL goes before every request's. */
export function openUpstream(url: string | URL, timeoutMs: number) {
  const { origin, pathname } = new URL(url);
  const basePath = pathname.replace(/\/$/, '');
  const own = `${origin}${basePath}/`;
  return {
    pool: new Pool(origin, { connectTimeout: timeoutMs, headersTimeout: timeoutMs, bodyTimeout: timeoutMs }),
    basePath,
    timeoutMs,
    /** A response's headers as the caller should get them. A redirect must not lead past the gateway. */
    relayed(original: HeaderMap): HeaderMap {
      const headers = endToEnd(original);
      const { location } = headers;
      if (typeof location === 'string' && location.startsWith(own)) {
        headers.location = location.slice(own.length).replace(/^[/\\]*/, '/');
      }
      const length = headers['content-length'];
      if (length !== undefined && headers['content-disposition'] !== undefined) {
        // Node reads a Content-Disposition that follows a length as UTF-8, and so mangles or refuses the file's name.
        delete headers['content-length'];
        headers['content-length'] = length;
      }
      return headers;
    },
  };
}

export const codeOf = (error: unknown) => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const tooSlow: Fault = {
  kind: 'upstreamSlow',
  reason: 'The service behind the gateway took too long to answer.',
};

export const upstreamFault = (error: unknown): Fault =>
  /TIMEOUT|TIMEDOUT/.test(codeOf(error))
    ? tooSlow
    : { kind: 'upstreamFailed', reason: 'The service behind the gateway is down, or broke off its answer.' };
