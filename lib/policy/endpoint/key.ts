import { nearest } from '@/lib/policy/findings';
import type { Claims, HttpQuestion, ToolQuestion } from '@/lib/policy/question';
import { cleanPath, type Problem, segmentsOf } from './path';
import { captureSegment, parseSegment, type Segment, segmentShape } from './segment';

/** The method under which tools and hybrid operations are matched. */
export const CALL = 'call';

export const keyMethods: ReadonlySet<string> = new Set([
  ...['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace', 'connect', 'query', CALL],
  ...['copy', 'lock', 'mkcol', 'move', 'propfind', 'proppatch', 'purge', 'report', 'search', 'unlock'],
]);

export interface ParsedKey {
  kind: 'http' | 'hybrid' | 'tool';
  /** In lower case, and `call` for a hybrid id. */
  method: string;
  /** Decoded, with no trailing slash, and with `{}` for each parameter. */
  path: string;
  segments: Segment[];
}

/** A key's path as written, and its method in lower case: `''` for a hybrid id and `call` for a tool. */
export function splitKey(key: string): { path: string; method: string } {
  const at = key.lastIndexOf('@');
  const path = at < 0 ? key : key.slice(0, at);
  const method = at < 0 ? '' : key.slice(at + 1).toLowerCase();
  if (path.startsWith('/')) return { path, method };
  if (path.includes('/')) return { path, method: method === 'post' ? '' : method };
  return { path, method: at < 0 ? CALL : method };
}

function readKey(key: string): ParsedKey | Problem {
  const { path: written, method } = splitKey(key);
  const absolute = written.startsWith('/');
  if (written === '') return { problem: 'The key has no path.' };
  if (written !== written.trim()) return { problem: 'The path starts or ends with white space.' };
  if (key.endsWith('@') || (absolute && method === '')) return { problem: 'The key has no method, such as "@get".' };
  if (method !== '' && !keyMethods.has(method)) {
    const near = nearest(method, keyMethods);
    return { problem: `"${method}" is not a method.${near ? ` Did you mean "${near}"?` : ''}` };
  }
  if (written.includes('?')) return { problem: 'The path holds a "?", but a query is no part of a key.' };
  if (/%7[bd]/i.test(written)) return { problem: 'The path holds an encoded brace.' };
  const path = cleanPath(written);
  if (typeof path !== 'string') return path;
  const segments = segmentsOf(path).map(parseSegment);
  if (!segments.every((segment) => segment !== undefined)) {
    return { problem: 'Each parameter needs a name in a pair of braces, and text between it and the next.' };
  }
  return {
    kind: method === '' ? 'hybrid' : absolute && method !== CALL ? 'http' : 'tool',
    method: method || CALL,
    path: (absolute ? '/' : '') + segments.map(segmentShape).join('/'),
    segments,
  };
}

/** The parts of a key, or `undefined` if it is malformed. */
export function parseKey(key: string): ParsedKey | undefined {
  const parsed = readKey(key);
  return 'problem' in parsed ? undefined : parsed;
}

export function keyProblem(key: string): string | undefined {
  const parsed = readKey(key);
  return 'problem' in parsed ? parsed.problem : undefined;
}

const plainKey = /^(?:\/(?:[\w-]+|\{\w+\}))+@(?:get|post|put|patch|delete)$/;

/** Equal for keys that match the same requests. A malformed key is its own shape. */
export function keyShape(key: string): string {
  // An import asks for each key's shape many times, and most keys need nothing but their parameters blanked.
  if (plainKey.test(key)) return key.replace(/\{\w+\}/g, '{}');
  const parsed = parseKey(key);
  return parsed ? `${parsed.path}@${parsed.method}` : key;
}

/** What a path gives the parameters of the key that it matched. A name given two different values gets neither. */
export function pathParameters(segments: readonly Segment[], path: string): Record<string, string> {
  const texts = segmentsOf(path);
  const pairs = segments.flatMap((segment, index) => {
    const values = captureSegment(segment, texts[index] ?? '') ?? [];
    return values.map((value, at) => [segment.parameters[at] ?? '', value] as const);
  });
  const found = new Map(pairs);
  for (const [name, value] of pairs) if (found.get(name) !== value) found.delete(name);
  return Object.fromEntries(found);
}

/** An ordinary question that the key matches, with `1` for each parameter. */
export function sampleQuestion(key: string, claims?: Claims): HttpQuestion | ToolQuestion {
  const caller = claims && { claims };
  const { path: written, method } = splitKey(key);
  const path = written.replaceAll(/\{[^{}]*\}/g, '1');
  const kind = parseKey(key)?.kind;
  if (kind === 'tool') return { tool: { name: written, endpoint: key, arguments: {}, ...caller } };
  if (kind !== 'hybrid') return { request: { method: method.toUpperCase(), path, ...caller } };
  const [host, service = 'service', action = 'action', version = '0.1.0'] = path.split('/').filter(Boolean);
  const body = { host, service, action, version, data: {} };
  return { request: { method: 'POST', path: '/portal/query', body, ...caller } };
}
