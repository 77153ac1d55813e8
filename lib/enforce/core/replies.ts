import type { HeaderMap, Reply } from './types';

/** Status, code and name. Where light-4j or the portal has a code for the same fault, it is that one. */
const errors = {
  badRequest: [400, 'ERR11004', 'INVALID_REQUEST'],
  badToken: [401, 'ERR10000', 'INVALID_AUTH_TOKEN'],
  expiredToken: [401, 'ERR10001', 'AUTH_TOKEN_EXPIRED'],
  noToken: [401, 'ERR10002', 'MISSING_AUTH_TOKEN'],
  noScope: [403, 'ERR10005', 'AUTH_TOKEN_SCOPE_MISMATCH'],
  refused: [403, 'ERR10067', 'ACCESS_CONTROL_ERROR'],
  noRule: [403, 'ERR10069', 'ACCESS_CONTROL_MISSING'],
  tooLarge: [413, 'ERR10068', 'TOO_LARGE'],
  unreadable: [415, 'ERR19030', 'UNREADABLE_BODY'],
  internal: [500, 'ERR10010', 'INTERNAL_ERROR'],
  filterFailed: [500, 'ERR19031', 'FILTER_FAILED'],
  upstreamFailed: [502, 'ERR19032', 'UPSTREAM_FAILED'],
  upstreamSlow: [504, 'ERR19033', 'UPSTREAM_TIMEOUT'],
} as const;

export type ErrorKind = keyof typeof errors;

/** Why a request goes no further, in words that are safe to send and to log. */
export interface Fault {
  kind: ErrorKind;
  reason: string;
}

const challenges: Partial<Record<ErrorKind, string>> = {
  noToken: 'Bearer',
  badToken: 'Bearer error="invalid_token"',
  expiredToken: 'Bearer error="invalid_token"',
  noScope: 'Bearer error="insufficient_scope"',
};

export const CORRELATION_HEADER = 'x-correlation-id';

export function jsonReply(status: number, value: unknown, extra?: HeaderMap): Reply {
  const body = Buffer.from(JSON.stringify(value));
  const headers = {
    'content-type': 'application/json',
    'content-length': `${body.length}`,
    'cache-control': 'no-store',
  };
  return { status, headers: { ...headers, ...extra }, body };
}

export function errorReply({ kind, reason }: Fault, correlationId: string): Reply {
  const [statusCode, code, message] = errors[kind];
  const challenge = challenges[kind];
  const headers = { [CORRELATION_HEADER]: correlationId, ...(challenge && { 'www-authenticate': challenge }) };
  return jsonReply(statusCode, { statusCode, code, message, description: reason }, headers);
}
