import type { z } from 'zod';
import type { Contract, Scope } from '@/lib/contracts/define';
import type { Caller } from '@/lib/server/auth/caller';
import type { Services } from '@/lib/server/live';
import type { AuditDetails } from '@/lib/server/policy-store/audit';
import type { Store } from '@/lib/server/policy-store/store';
import type { Right } from './rights';

export interface HandlerContext {
  /** Bound to the trusted host, the caller's scope and the transaction. */
  store: Store;
  /** With the trusted host. */
  caller: Caller;
  demo: boolean;
  /** How far the caller's right to another operation reaches. */
  scopeOf(contract: Contract): Scope;
  /** What anyone in this host gets from an operation, as the dispatcher would decide it for an empty input. */
  rightOf(contract: Contract, subject: Caller): Right;
  contracts: readonly Contract[];
  /** A handler runs in a transaction, so it may use only the parts that read no database. */
  services: Services;
}

export interface Handler {
  contract: Contract;
  /** Runs once the caller is let in, before the transaction opens. */
  before?(input: unknown, context: Omit<HandlerContext, 'store'>): Promise<void>;
  /** See `remembered`. */
  variesWith?(store: Store): Promise<string>;
  run(input: unknown, context: HandlerContext): Promise<{ result: unknown; audit?: AuditDetails | null }>;
}

type Run<C extends Contract, Result> = (input: z.output<C['input']>, context: HandlerContext) => Promise<Result>;

// The dispatcher parses with the same contract, so the input has the type that `run` expects.
const parsed = <C extends Contract>(input: unknown) => input as z.output<C['input']>;

export const answer = <C extends Contract & { kind: 'query' }>(
  contract: C,
  run: Run<C, z.input<C['output']>>,
): Handler => ({
  contract,
  run: async (input, context) => ({ result: await run(parsed<C>(input), context) }),
});

/**
 * Has a query's answer kept until the host's next command, and given to all who may see the whole host. It may depend
 * only on the input, the draft, the revisions and what `variesWith` tells apart: never on the caller or the clock.
 */
export const remembered = (handler: Handler, variesWith: Handler['variesWith'] = async () => ''): Handler => ({
  ...handler,
  variesWith,
});

/** A command must say what it changed, or it does not compile. `audit` is null if it changed nothing, or wrote its own event. */
export const perform = <C extends Contract & { kind: 'command' }>(
  contract: C,
  run: Run<C, { result: z.input<C['output']>; audit: AuditDetails | null }>,
): Handler => ({ contract, run: (input, context) => run(parsed<C>(input), context) });
