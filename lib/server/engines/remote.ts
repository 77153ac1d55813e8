import { Agent, type Dispatcher, request } from 'undici';
import type { EngineKind } from '@/lib/contracts/engines/registry';
import { parseStrictJson } from '@/lib/policy/formats/parse-json';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, own } from '@/lib/policy/json/values';
import { idText } from '@/lib/policy/resource/admit';
import type { Check, Entity } from '@/lib/policy/resource/check';

export interface Engine {
  engineId: string;
  kind: EngineKind;
  url: string;
  secret: string | null;
  timeoutMs: number;
  aggregateVersion: number;
}

/** Whether the engine allows, or what it did in place of answering. A text never quotes the reply or the address. */
type Answer = boolean | string;

const MAX_REPLY_BYTES = 64 * 1024;
/** This also ends a loop, should an engine turn out to be the portal itself. */
const MAX_OPEN = 256;
const TIMEOUTS_BEFORE_REST = 3;
const REST_MS = 1000;

const entityOf = ({ type, id, ...properties }: Entity) => ({ type, id: idText(id) ?? '', properties });

interface Dialect {
  query: string;
  body(check: Check): unknown;
  read(reply: Record<string, unknown>): Answer;
}

const dialects: Record<EngineKind, Dialect> = {
  opa: {
    // Otherwise a built-in that fails merely leaves its rule undefined.
    query: '?strict-builtin-errors=true',
    body: (input) => ({ input }),
    read({ result, warning }) {
      if (warning !== undefined) return 'answered with a warning';
      const value = isRecord(result) ? own(result, 'allow') : result;
      if (value === undefined) return 'answered "undefined": no rule matched, or its address names no rule';
      return typeof value === 'boolean' ? value : 'gave a result that is neither true nor false';
    },
  },
  authzen: {
    query: '',
    body({ subject, action, resource, context }) {
      const { name, ...properties } = typeof action === 'string' ? { name: action } : action;
      return { subject: entityOf(subject), action: { name, properties }, resource: entityOf(resource), context };
    },
    read: ({ decision }) => (typeof decision === 'boolean' ? decision : 'gave no "decision" of true or false'),
  },
};

const OPA_CODES = ['internal_error', 'evaluation_error', 'invalid_parameter', 'unauthorized', 'undefined_document'];

function recordIn(text: string) {
  try {
    const { value } = parseStrictJson(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

async function answerIn({ statusCode, body }: Dispatcher.ResponseData, dialect: Dialect): Promise<Answer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of body) {
    size += part.length;
    if (size > MAX_REPLY_BYTES) return `sent more than ${MAX_REPLY_BYTES / 1024} kB`;
    parts.push(part);
  }
  const reply = recordIn(Buffer.concat(parts).toString());
  if (statusCode === 200) return reply ? dialect.read(reply) : 'sent a reply that is not a JSON object';
  if (statusCode >= 300 && statusCode < 400) return `answered ${statusCode}, and redirects are not followed`;
  const code = OPA_CODES.find((known) => known === reply?.code);
  return `answered ${statusCode}${code ? ` (${code})` : ''}`;
}

function failureOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : '';
  return `could not be reached${/^[A-Z_]+$/.test(code) ? ` (${code})` : ''}`;
}

/** Puts checks to registered engines. No call rejects. */
export function createRemotes() {
  const dispatcher = new Agent();
  const states = new Map<string, { version: number; open: number; timeouts: number; restsUntil: number }>();

  function stateOf({ engineId, aggregateVersion: version }: Engine) {
    const known = states.get(engineId);
    const state = known?.version === version ? known : { version, open: 0, timeouts: 0, restsUntil: 0 };
    states.set(engineId, state);
    return state;
  }

  async function post({ kind, url, secret }: Engine, check: Check, signal: AbortSignal): Promise<Answer> {
    const dialect = dialects[kind];
    const headers = {
      ...{ 'content-type': 'application/json', accept: 'application/json' },
      ...(secret && { authorization: `Bearer ${secret}` }),
    };
    const body = stringifyJson(dialect.body(check));
    return answerIn(await request(url + dialect.query, { method: 'POST', headers, body, signal, dispatcher }), dialect);
  }

  async function ask(engine: Engine, check: Check): Promise<Answer> {
    const state = stateOf(engine);
    // A batch would otherwise wait out the timeout once for each of its checks.
    if (performance.now() < state.restsUntil) return 'keeps timing out, so it is left alone for a second';
    if (state.open >= MAX_OPEN) return 'has too many checks waiting';
    state.open += 1;
    const abort = new AbortController();
    // A signal alone does not cut short a connection that is still being made.
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), engine.timeoutMs);
    });
    const answer = await Promise.race([post(engine, check, abort.signal).catch(failureOf), late]);
    clearTimeout(timer);
    state.open -= 1;
    state.timeouts = answer === undefined ? state.timeouts + 1 : 0;
    if (answer !== undefined) return answer;
    abort.abort();
    if (state.timeouts >= TIMEOUTS_BEFORE_REST) state.restsUntil = performance.now() + REST_MS;
    return `did not answer within ${engine.timeoutMs} ms`;
  }

  return { ask, close: () => dispatcher.destroy() };
}
