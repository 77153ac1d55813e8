import { get, isMap, tryParse } from './json';

const PARTS = ['host', 'service', 'action', 'version'];

function fromEnvelope(body) {
  if (!isMap(body)) return undefined;
  if (PARTS.every((part) => typeof body[part] === 'string')) {
    return { key: PARTS.map((part) => body[part]).join('/'), data: body.data ?? {} };
  }
  return body.method?.split?.('/').length === 4 ? { key: body.method, data: body.params ?? {} } : undefined;
}

function hybridCall(body, query) {
  if (body !== undefined) return fromEnvelope(body);
  if (query.cmd !== undefined) return fromEnvelope(tryParse(query.cmd));
  const rest = Object.fromEntries(Object.entries(query).filter(([name]) => !PARTS.includes(name)));
  return fromEnvelope({ ...query, data: query.data === undefined ? rest : tryParse(query.data) });
}

/** The key and data of a request, or nothing for a 400. */
export function callOf({ method, path, body, query = {} }) {
  const sent = /^(post|put|patch|delete)$/i.test(method) ? body : undefined;
  if (path === '/portal/query' || path === '/portal/command') return hybridCall(sent, query);
  return { key: `${path}@${method.toLowerCase()}`, data: sent ?? {} };
}

function split(key) {
  const at = key.lastIndexOf('@');
  return at < 0 ? [key, 'call'] : [key.slice(0, at), key.slice(at + 1).toLowerCase()];
}

function covers(entryKey, requestKey) {
  const [[pattern, entryMethod], [path, method]] = [split(entryKey), split(requestKey)];
  if (entryMethod !== method) return false;
  const [wanted, given] = [pattern, path].map((text) => text.split('/').filter(Boolean));
  const fits = (segment, index) => segment === given[index] || /^\{.*\}$/.test(segment);
  return (wanted.length === given.length && wanted.every(fits)) || path.startsWith(`${pattern}/`);
}

/** The exact key, or else the longest that covers the request. Of equals, the last in byte order. */
export function matchKey(entries, requestKey) {
  if (get(entries, requestKey)) return requestKey;
  return Object.keys(entries)
    .filter((key) => covers(key, requestKey))
    .map((key) => Buffer.from(key))
    .sort((a, b) => a.length - b.length || Buffer.compare(a, b))
    .at(-1)
    ?.toString();
}
