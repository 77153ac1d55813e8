import { get, isMap, textOf, tryParse } from './json';

const DEFAULT_CLAIMS = {
  role: ['role', 'roles'],
  group: ['scp', 'grp', 'group', 'groups'],
  position: ['pos', 'position', 'positions'],
  attribute: ['att', 'attribute', 'attributes'],
  user: ['uid', 'user_id', 'sub'],
};

const words = (text) => text.split(/[, \t\r\n]+/).filter(Boolean);

export function tokens(value) {
  if (value === undefined || value === null || isMap(value)) return [];
  const list = typeof value === 'string' ? tryParse(value) : value;
  return Array.isArray(list) ? list.map((item) => textOf(item).trim()).filter(Boolean) : words(textOf(value));
}

export const claimAt = (claims, path) =>
  path.split('/').reduce((at, step) => get(at, step.replaceAll('~1', '/').replaceAll('~0', '~')), claims);

export const visibleClaims = (claims = {}) => ({
  ...claims,
  uid: claims.uid ?? claims.user_id ?? claims.sub,
  client_id: claims.client_id ?? claims.cid,
});

/** The names that a caller holds in a dimension. */
export function held(gateway, claims, dimension, read = claimAt) {
  const defaults = get(DEFAULT_CLAIMS, dimension);
  const mapped = get(gateway.mappings, defaults ? `${dimension}s` : dimension);
  const names = mapped?.length ? mapped : (defaults ?? [dimension]);
  return names.flatMap((name) => tokens(read(claims, name))).flatMap(words);
}
