import type { Finding } from './findings';
import type { CheckQuestion } from './resource/check';
import type { TraceStep } from './trace';

export type Claims = Readonly<Record<string, unknown>>;
export type TextValues = Readonly<Record<string, string | readonly string[] | undefined>>;

export interface PolicyRequest {
  method: string;
  /** As sent: not yet decoded. */
  path: string;
  query?: TextValues;
  headers?: TextValues;
  /** The parsed JSON body. */
  body?: unknown;
  /** The body as sent, where the caller has it. */
  bodyText?: string;
  /** The verified token's claims. Absent means no caller. */
  claims?: Claims;
  correlationId?: string;
}

export interface PolicyResponse {
  status: number;
  bodyText: string;
}

export interface ToolRef {
  name: string;
  /** The tool's key in `endpointRules`. By default, `name@call`. */
  endpoint?: string;
}

export interface ToolCall extends ToolRef {
  arguments?: unknown;
  claims?: Claims;
  headers?: TextValues;
  correlationId?: string;
}

export type DecisionCode =
  'disabled' | 'skipped' | 'default-allow' | 'rule-passed' | 'rule-failed' | 'no-rule' | 'bad-request';

export interface Decision {
  allowed: boolean;
  /** Why, in plain words. It quotes nothing from the caller's claims, headers or body, so it is safe to log. */
  reason: string;
  code: DecisionCode;
  /** The key that matched. */
  endpoint?: string;
  /** The rule that settled it, where one did. */
  ruleId?: string;
}

export type FilterResult =
  { bodyText: string; filterError?: never } | { filterError: true; reason: string; bodyText?: never };

export interface HttpQuestion {
  request: PolicyRequest;
  response?: { status: number; body?: unknown; bodyText?: string };
}

export interface ToolQuestion {
  tool: ToolCall;
  /** The tool's MCP result. */
  result?: unknown;
}

export interface ToolListQuestion {
  tools: ToolRef[];
  claims?: Claims;
  headers?: TextValues;
}

export type Question = HttpQuestion | ToolQuestion | ToolListQuestion | CheckQuestion;

/** What a question gets. It has `body` or `bodyText` as it was asked, `result` for a tool and `visible` for a list. */
export interface Outcome extends Partial<Decision> {
  body?: unknown;
  bodyText?: string;
  result?: unknown;
  visible?: string[];
  /** For a check: the policies whose conditions held, and the denies that could not be evaluated. */
  matchingPolicies?: string[];
  /** The caller gets an error and none of the data. `reason` says why. */
  filterError?: true;
  trace?: TraceStep[];
}

export interface LoadFailure {
  loadError: true;
  findings: readonly Finding[];
}
