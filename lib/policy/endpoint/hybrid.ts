import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord, own } from '@/lib/policy/json/values';
import type { TextValues } from '@/lib/policy/question';
import type { Problem } from './path';

export const isHybridPath = (path: string) => path === '/portal/query' || path === '/portal/command';

interface Operation {
  /** `host/service/action/version`. */
  id: string;
  data: unknown;
}

const parts = ['host', 'service', 'action', 'version'];

const unnamed = { problem: 'The request must name one operation by its host, service, action and version.' };
const twoOperations = { problem: 'The request names two different operations.' };
const miscased = { problem: 'A key of the envelope, such as "action" or "data", is not in lower case.' };

const envelopeKeys = [...parts, 'data', 'method', 'params', 'cmd'];
const inAnyCase = new RegExp(`^(?:${envelopeKeys.join('|')})$`, 'iu');

// Go's and .NET's readers take "Action" for "action", and so could run another operation than the one that was judged.
const hasMiscasedKey = (holder: object) =>
  Object.keys(holder).some((key) => !envelopeKeys.includes(key) && inAnyCase.test(key));

// A part that holds a slash could pass itself off as an operation below another key.
const isPart = (part: unknown) => typeof part === 'string' && /^(?!\.\.?$)[^/\\@%;{}\s\p{Cc}]+$/u.test(part);

function fromEnvelope(envelope: unknown): Operation | Problem {
  if (!isRecord(envelope)) return unnamed;
  if (hasMiscasedKey(envelope)) return miscased;
  const stated = parts.map((part) => own(envelope, part));
  const method = own(envelope, 'method');
  const called = typeof method === 'string' && method.includes('/') ? method.split('/') : undefined;
  const named = called ?? stated;
  if (named.length !== parts.length || !named.every(isPart)) return unnamed;
  if (stated.some((part, index) => part !== undefined && part !== named[index])) return twoOperations;
  const [data, params] = [own(envelope, 'data'), own(envelope, 'params')];
  const id = named.join('/');
  if (!called) return { id, data };
  if (stated.includes(undefined)) return { id, data: params };
  return params === undefined ? { id, data } : { problem: 'The request gives its data in two forms.' };
}

function fromQuery(query: TextValues): Operation | Problem | undefined {
  const json = (name: string) => {
    const text = own(query, name);
    return typeof text === 'string' ? tryParseJson(text) : undefined;
  };
  const stated = parts.map((part) => own(query, part));
  const spelledOut = !stated.includes(undefined);
  if (own(query, 'cmd') !== undefined) {
    const operation = fromEnvelope(json('cmd'));
    return spelledOut && 'id' in operation && operation.id !== stated.join('/') ? twoOperations : operation;
  }
  if (!spelledOut) return undefined;
  if (!stated.every(isPart)) return unnamed;
  const rest = Object.entries(query).filter(([name]) => !parts.includes(name));
  const data = own(query, 'data') === undefined ? Object.fromEntries(rest) : json('data');
  return data === undefined ? { problem: 'The "data" parameter is not JSON.' } : { id: stated.join('/'), data };
}

/** The operation that a request to the hybrid router names, in its body or else in its query. */
export function readOperation(body: unknown, query: TextValues): Operation | Problem {
  if (hasMiscasedKey(query)) return miscased;
  const inQuery = fromQuery(query);
  if (body === undefined) return inQuery ?? unnamed;
  const inBody = fromEnvelope(body);
  if (!inQuery || 'problem' in inBody) return inBody;
  return 'id' in inQuery && inQuery.id === inBody.id ? inBody : twoOperations;
}
