import type { ScopeRequirement } from '@/lib/policy/api/scopes';
import type { Policy } from '@/lib/policy/compile';
import type { PolicyDocument } from '@/lib/policy/document/types';
import type { Decision, Question } from '@/lib/policy/question';

/** One compiled policy. A request holds on to the one that admitted it until its response is sent. */
export interface ActivePolicy {
  policy: Policy;
  document: PolicyDocument;
  /** Absent for a policy from files. */
  revision?: number;
  digest: string;
  /** What an API description among the policy's files asks of a token. */
  scopes?: readonly ScopeRequirement[];
}

/** A decision as it is made. Whoever records it decides what of `question` may be kept. */
export interface DecisionEvent {
  active: ActivePolicy;
  question: Question;
  decision: Decision;
  /** The request was allowed, and its response could not be filtered. */
  filterError?: string;
}

/** Where an enforcement point's policy comes from, and where its decisions go. */
export interface LivePolicy {
  /** Undefined until a good policy has loaded. Everything is denied meanwhile. */
  current(): ActivePolicy | undefined;
  /** Settles when the first attempt to load has ended, whether or not it found a policy. */
  ready: Promise<void>;
  /** What the status route shows. It holds no secret. */
  status(): object;
  /** Returns at once, and never throws. */
  record(event: DecisionEvent): void;
  /** Stops watching, and sends what decisions are left. */
  close(): Promise<void>;
}

/** The part of pino's logger that enforcement uses. `console` is one too. */
export type Logger = Record<'info' | 'warn' | 'error', (facts: object, message: string) => void>;
