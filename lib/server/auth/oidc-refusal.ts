import type { Failure } from '@/lib/contracts/sso/flow';
import { logFailure } from '@/lib/server/log';

/** Ends a trip to a provider, for a reason that the visitor is told. */
export class Refusal extends Error {
  constructor(readonly code: Failure) {
    super(code);
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return error.code;
  logFailure(error, 'A sign-in through a provider');
  return 'internal';
}
