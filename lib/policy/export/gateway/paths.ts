import { keyMethods, splitKey } from '@/lib/policy/endpoint/key';
import { cleanPath } from '@/lib/policy/endpoint/path';

function decoded(path: string): string {
  const clean = cleanPath(path);
  return typeof clean === 'string' ? clean : path;
}

/** A key with no trailing slash, a method in lower case, and no method at all for a hybrid id. */
export function plainKey(key: string): string {
  const { path, method } = splitKey(key);
  const isId = method === '' || (method === 'call' && path.indexOf('/') > 0);
  return isId && !decoded(path).includes('@') ? decoded(path) : `${decoded(path)}@${method || 'call'}`;
}

/** A decoded path as it is written, and as it is sent where that differs. */
export const spellingsOf = (path: string) => [
  ...new Set([path, path.replace(/[^!-~]+|["<>^`|]/gu, encodeURIComponent)]),
];

/** What a skip prefix exempts: its path, with one method or with any, and what lies below it. */
export function readPrefix(prefix: string) {
  const at = prefix.lastIndexOf('@');
  const method = prefix.slice(at + 1).toLowerCase();
  if (at > 0 && (method === '' || keyMethods.has(method)))
    return { path: decoded(prefix.slice(0, at)), itself: true, method };
  const path = decoded(prefix);
  return { path, itself: !prefix.endsWith('/'), method: '', below: path === '/' ? path : `${path}/` };
}
