import { randomUUID } from 'node:crypto';
import { CORRELATION_HEADER } from './replies';
import type { HeaderMap } from './types';

export function headerText(headers: HeaderMap, name: string): string {
  const value = headers[name] ?? '';
  return typeof value === 'string' ? value : value.join(', ');
}

/** The items of a header that is a list, in lower case. */
export const headerItems = (headers: HeaderMap, name: string): string[] =>
  headerText(headers, name)
    .toLowerCase()
    .match(/[^,\s]+/g) ?? [];

export const codingsOf = (headers: HeaderMap) =>
  headerItems(headers, 'content-encoding').filter((coding) => coding !== 'identity');

export const isEventStream = (headers: HeaderMap) => /event-stream/i.test(headerText(headers, 'content-type'));

export const declaresBody = (headers: HeaderMap) =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;

/** The caller's own id if it is fit for a log, or else a new one. */
export function correlationIdOf(headers: HeaderMap): string {
  const given = headerText(headers, CORRELATION_HEADER);
  return /^[!-~]{1,128}$/.test(given) ? given : randomUUID();
}

const partial = ['range', 'if-range', 'if-modified-since'];
const conditional = [...partial, 'if-none-match', 'if-match', 'if-unmodified-since'];

/** A write keeps its preconditions, or it would overwrite what they protect. */
export function askForWholeBody(headers: HeaderMap, method: string) {
  for (const name of method === 'GET' || method === 'HEAD' ? conditional : partial) {
    if (headers[name] !== undefined) delete headers[name];
  }
  headers['accept-encoding'] = 'identity';
}

const ofOriginal = new Set([
  ...['content-length', 'content-encoding', 'transfer-encoding', 'trailer', 'accept-ranges', 'content-range'],
  ...['etag', 'last-modified', 'content-md5', 'digest', 'content-digest', 'repr-digest'],
  // Each of these can outrank Cache-Control in a shared cache, or have a server in front send the original.
  ...['expires', 'surrogate-control', 'edge-control', 'x-accel-expires', 'x-accel-redirect', 'x-sendfile'],
]);

/** A response's headers without those that describe its unfiltered body, and closed to shared caches. */
export function filteredHeaders(original: HeaderMap): HeaderMap {
  const headers: HeaderMap = {};
  for (const name in original) {
    if (!ofOriginal.has(name) && !name.endsWith('-cache-control')) headers[name] = original[name];
  }
  const vary = headerText(original, 'vary');
  headers.vary = /\*|\bauthorization\b/i.test(vary) ? vary : `${vary}${vary && ', '}Authorization`;
  headers['cache-control'] = 'private, no-store';
  return headers;
}
