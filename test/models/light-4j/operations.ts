import querystring from 'node:querystring';
import { callOf } from '@/test/models/light-fabric/keys';

export const decoded = (path) => querystring.unescape(path);

const patternOf = (path) =>
  new RegExp(`^${path.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replace(/\{[^}]*\}/g, '[^/]+')}/?$`);

// The OpenAPI router prefers, from the left, a literal segment, then one with literal text in it.
const rankOf = (key) =>
  key
    .replace(/@\w+$/, '')
    .split('/')
    .map((segment) => (/^\{[^}]*\}$/.test(segment) ? 2 : Number(segment.includes('{'))))
    .join('');

/** The key that the handler looks up. A path that none of `operations` matches is taken to be an operation itself. */
export function operationOf(request, operations) {
  if (/^\/portal\/(query|command)$/.test(request.path)) return callOf(request)?.key;
  const suffix = `@${request.method.toLowerCase()}`;
  const [best] = operations
    .filter((key) => key.endsWith(suffix) && patternOf(key.slice(0, -suffix.length)).test(decoded(request.path)))
    .sort((a, b) => rankOf(a).localeCompare(rankOf(b)));
  return best ?? request.path + suffix;
}
