import { isAbsent } from '@/lib/policy/document/read-values';
import { isExactNumber } from '@/lib/policy/json/exact-number';
import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';

/** A JSON-RPC request, notification or response. */
export type Message = Record<string, unknown>;

export const rpcCodes = { parse: -32700, request: -32600, params: -32602, internal: -32603, denied: -32001 } as const;

export const rpcError = (id: unknown, code: number, message: string, data?: object): Message => ({
  jsonrpc: '2.0',
  id: id ?? null,
  error: { code, message, ...(data && { data }) },
});

export const isId = (id: unknown) => typeof id === 'string' || typeof id === 'number' || isExactNumber(id);

export const isRequest = (message: Message) => 'method' in message && isId(message.id);

export const isResponse = (message: Message) => 'result' in message || 'error' in message;

export const paramsOf = ({ params }: Message): Message => (isRecord(params) ? params : {});

/** Equal for names that a lenient server may take for one another. Go's JSON reader takes `Name` for `name`. */
const looseName = (name: string) =>
  name
    .normalize('NFKC')
    .replace(/[\s\p{C}_-]/gu, '')
    .toUpperCase()
    .toLowerCase();

export const isGuarded = (method: string) => method.startsWith('tools/') || method.startsWith('tasks/');

const PREFIX = 'lightkeeper:';

/**
 * The id under which the server sees a guarded request. The client cannot choose it, so reusing an id cannot make one
 * call's result pass for another's.
 */
export const aliasFor = (id: unknown) => `${PREFIX}${crypto.randomUUID()}:${stringifyJson(id)}`;

export const isAlias = (id: unknown): id is string => typeof id === 'string' && id.startsWith(PREFIX);

/** The id as the client wrote it. */
export const clientId = (id: unknown) =>
  isAlias(id) ? tryParseJson(id.slice(id.indexOf(':', PREFIX.length) + 1)) : id;

const envelope = new Set(['jsonrpc', 'id', 'method', 'params', 'result', 'error']);
const readParams = new Map(['name', 'arguments', 'taskId'].map((key) => [looseName(key), key]));

function guardedProblem(message: Message, method: string): string | undefined {
  if (!isRequest(message)) return `${method} needs an id.`;
  const params = paramsOf(message);
  for (const key of Object.keys(params)) {
    const meant = readParams.get(looseName(key)) ?? key;
    if (meant !== key) return `The parameter "${meant}" must be spelled exactly so.`;
  }
  if (method !== 'tools/call') return undefined;
  if (typeof params.name !== 'string') return 'tools/call needs "name" as text.';
  return isAbsent(params.arguments) || isRecord(params.arguments) ? undefined : '"arguments" must be an object.';
}

/** Why a client's message could mean one thing here and another to the server. */
export function messageProblem(message: Message): string | undefined {
  const { id, method } = message;
  if (!Object.keys(message).every((key) => envelope.has(key))) return 'The message has a key that JSON-RPC lacks.';
  if (method === undefined) return isResponse(message) ? undefined : 'The message needs "method".';
  if (typeof method !== 'string' || isResponse(message)) return 'The message must be a request or a response.';
  if (id !== undefined && !isId(id)) return '"id" must be text or a number.';
  if (isAlias(id)) return `An id may not start with "${PREFIX}".`;
  if (isGuarded(method) && /^[a-z]+\/[a-z]+$/.test(method)) return guardedProblem(message, method);
  const isPlain =
    /^[\w$][\w./-]*$/.test(method) && !/^(tools|tasks)[./]?(call|list|result|get)|^tasks\//.test(looseName(method));
  return isPlain ? undefined : 'The method is misspelled. Write it exactly, as in "tools/call".';
}
