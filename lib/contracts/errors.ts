import type { Cell } from '@/lib/policy/draft/types';
import type { Finding } from '@/lib/policy/findings';

const kinds = {
  invalid: [400, 'ERR11004', 'INVALID_REQUEST'],
  unknownOperation: [400, 'ERR11200', 'UNKNOWN_OPERATION'],
  unauthenticated: [401, 'ERR10002', 'NOT_SIGNED_IN'],
  refused: [403, 'ERR10067', 'ACCESS_CONTROL_ERROR'],
  noRule: [403, 'ERR10069', 'ACCESS_CONTROL_MISSING'],
  notFound: [404, 'ERR11637', 'NOT_FOUND'],
  wrongMethod: [405, 'ERR10008', 'METHOD_NOT_ALLOWED'],
  stale: [409, 'ERR19001', 'STALE_EDIT'],
  exists: [409, 'ERR19002', 'ALREADY_EXISTS'],
  inUse: [409, 'ERR19003', 'IN_USE'],
  hostChanged: [409, 'ERR19010', 'HOST_CHANGED'],
  testsFail: [409, 'ERR19020', 'TESTS_FAIL'],
  needsApproval: [403, 'ERR19021', 'APPROVAL_REQUIRED'],
  tooLarge: [413, 'ERR10068', 'TOO_LARGE'],
  tooMany: [429, 'ERR19011', 'TOO_MANY_ATTEMPTS'],
  internal: [500, 'ERR10010', 'INTERNAL_ERROR'],
  unreachable: [503, 'ERR19004', 'UNREACHABLE'],
} as const;

export type ErrorKind = keyof typeof kinds;

export interface FieldError {
  /** The path within `data`, joined by dots: `edits.0.cell.rows.1.value`. */
  field: string;
  message: string;
}

interface Details {
  fields?: FieldError[];
  findings?: readonly Finding[];
  /** For a stale edit of a cell, the cell as it is now. */
  current?: Cell;
}

export interface ErrorBody extends Details {
  statusCode: number;
  code: string;
  message: string;
  /** A sentence for the person who made the request. */
  description: string;
}

/** A failure that is the caller's to see. The server throws it, and the client throws it again from the reply. */
export class PortalError extends Error {
  override readonly name = 'PortalError';

  constructor(readonly body: ErrorBody) {
    super(body.description);
  }
}

export function portalError(kind: ErrorKind, description: string, details?: Details): PortalError {
  const [statusCode, code, message] = kinds[kind];
  return new PortalError({ statusCode, code, message, description, ...details });
}

export const fieldError = (field: string, message: string, kind: ErrorKind = 'invalid') =>
  portalError(kind, message, { fields: [{ field, message }] });

// Next and the HTTP server are separate bundles, so `instanceof` fails between them.
export const isPortalError = (error: unknown, kind?: ErrorKind): error is PortalError =>
  error instanceof Error &&
  error.name === 'PortalError' &&
  (kind === undefined || (error as PortalError).body.code === kinds[kind][1]);
