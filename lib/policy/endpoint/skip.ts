import { CALL, keyMethods } from './key';
import { cleanPath, type Problem } from './path';

type Test = (path: string, method: string) => boolean;

function compilePrefix(prefix: string): Test | Problem {
  if (prefix.trim() === '') return { problem: 'An empty prefix would exempt every request.' };
  const at = prefix.lastIndexOf('@');
  const method = prefix.slice(at + 1).toLowerCase();
  const namesOnePath = at > 0 && (method === '' || keyMethods.has(method));
  const written = namesOnePath ? prefix.slice(0, at) : prefix;
  if (written.includes('?')) return { problem: 'A query is no part of a prefix.' };
  const base = cleanPath(written);
  if (typeof base !== 'string') return base;
  if (namesOnePath) {
    const only = method === 'post' && base.indexOf('/') > 0 ? CALL : method;
    return (path, asked) => path === base && (only === '' || only === asked);
  }
  const below = base === '/' ? base : `${base}/`;
  if (written.endsWith('/')) return (path) => path.startsWith(below);
  // Nearly every path fails on this one character, and `startsWith` costs a tenth of a whole decision.
  return (path) =>
    path.length === base.length ? path === base : path[below.length - 1] === '/' && path.startsWith(below);
}

export function prefixProblem(prefix: string): string | undefined {
  const test = compilePrefix(prefix);
  return typeof test === 'function' ? undefined : test.problem;
}

/** Finds the prefix that exempts a clean path. A prefix ends at a segment: `/adm` does not exempt `/admin`. */
export function compileSkips(prefixes: readonly string[]): (path: string, method: string) => string | undefined {
  const skips = prefixes.flatMap((prefix) => {
    const test = compilePrefix(prefix);
    return typeof test === 'function' ? [{ prefix, test }] : [];
  });
  return (path, method) => {
    for (const { prefix, test } of skips) if (test(path, method)) return prefix;
    return undefined;
  };
}
