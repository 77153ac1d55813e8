// What passes between the portal and an enforcement point, as JSON.
import type { PolicyDocument } from '@/lib/policy/document/types';
import type { TemporaryGrant } from '@/lib/policy/grants/types';
import type { Question } from '@/lib/policy/question';
import type { AccessDocument } from '@/lib/policy/resource/types';

/** What a service token may be used for. */
export const tokenUses = ['pull', 'report', 'decide'] as const;
export type TokenUse = (typeof tokenUses)[number];

/** What a host lets its decision log keep of a request. Tokens, cookies and response bodies are never kept. */
export interface LogSettings {
  enabled: boolean;
  /** Claims kept besides those that the policy reads. */
  claims: string[];
  /** Claims that are never kept, even if the policy reads them. */
  withheldClaims: string[];
}

/** All that an enforcement point needs for one API version. */
export interface PolicyBundle {
  apiId: string;
  apiVersion: string;
  revision: number;
  digest: string;
  document: PolicyDocument;
  /** Only for a token that may also decide. */
  access?: AccessDocument;
  grants: TemporaryGrant[];
  log: LogSettings;
}

export interface DecisionRecord {
  /** A UUID, made where the decision was, so that a batch sent twice is stored once. */
  decisionId: string;
  /** In milliseconds. */
  at: number;
  revision?: number;
  /** Absent for a check. */
  apiId?: string;
  apiVersion?: string;
  /** The caller's email or id, or the check's subject. Empty if there is none. */
  caller: string;
  /** The key that matched, or else the request's own. For a check, `action type`. */
  target: string;
  allowed: boolean;
  /** A `DecisionCode`, `filter-failed`, or `check`. */
  code: string;
  reason: string;
  matchingPolicies?: string[];
  correlationId?: string;
  /** What is needed to ask it again. It never has a response. */
  question: Question;
  /** What the question lacks of the real request: `claims.ssn`, `headers.cookie`, `body`. */
  omitted?: string[];
}
