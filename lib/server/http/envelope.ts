import { z } from 'zod';
import { type ErrorBody, portalError } from '@/lib/contracts/errors';
import { isRecord } from '@/lib/policy/json/values';
import { parseInput } from '@/lib/server/rpc/parse-input';

const part = z.string().max(200);
const data = z.custom<Record<string, unknown>>(isRecord, 'Give an object.').nullish();
const envelope = z.object({ host: part, service: part, action: part, version: part, data });
const jsonRpc = z.object({ jsonrpc: z.literal('2.0'), method: z.string().max(800), params: data });

export const isJsonRpc = (body: unknown): body is Record<string, unknown> =>
  isRecord(body) && Object.hasOwn(body, 'jsonrpc');

/** The operation that a body names, and its data. */
export function openEnvelope(body: unknown): { id: string; data: unknown } {
  if (!isRecord(body)) throw portalError('invalid', 'Send one JSON object. There are no batches.');
  if (!isJsonRpc(body)) {
    const { host, service, action, version, data } = parseInput(envelope, body);
    return { id: [host, service, action, version].join('/'), data: data ?? {} };
  }
  if (Object.hasOwn(body, 'action'))
    throw portalError('invalid', 'Name the operation once: by method, or by service and action.');
  const { method, params } = parseInput(jsonRpc, body);
  return { id: method, data: params ?? {} };
}

/** The body of a call to an operation's own address. */
export function plainData(body: unknown): unknown {
  if (isRecord(body) && !isJsonRpc(body)) return body;
  throw portalError('invalid', "Send the operation's data as one JSON object, with no envelope.");
}

/** An error keeps its HTTP status as its code. Only `params` of the wrong kind has one of JSON-RPC's own. */
export function jsonRpcError(request: Record<string, unknown>, error: ErrorBody) {
  const code = error.fields?.[0]?.field === 'params' ? -32602 : error.statusCode;
  return { jsonrpc: '2.0', error: { code, message: error.message, data: error }, id: request.id ?? null };
}
