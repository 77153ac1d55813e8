import type { Question } from '@/lib/policy/question';
import type { SkipCause } from './result';

/** What a replay needs of a logged decision. */
export interface Replayed {
  decisionId: string;
  at: number;
  revision: number | null;
  apiId: string;
  apiVersion: string;
  caller: string;
  target: string;
  allowed: boolean;
  question: Question;
  omitted: readonly string[];
}

/** Why a policy's answer to a logged question might not be its answer to the real one. */
export interface Doubt {
  cause: SkipCause;
  detail: string;
}

export interface Answer {
  allowed: boolean;
  reason: string;
  filters?: Filters;
}

/** The filters of the key that allowed a request. Equal texts leave the same of any response. */
export interface Filters {
  forAnyone: string;
  forCaller(decision: Replayed): string | Doubt;
}

/** A policy that logged decisions are put to. */
export type Answerer = (decision: Replayed) => Answer | Doubt;

export const isDoubt = (value: object | string): value is Doubt => typeof value === 'object' && 'cause' in value;
