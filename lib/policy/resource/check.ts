/** A subject or a resource. Its properties stand directly on it. */
export interface Entity {
  type?: string;
  id?: string;
  [property: string]: unknown;
}

/** May this subject do this to this resource? */
export interface Check {
  subject: Entity;
  action: string | { name: string; [property: string]: unknown };
  resource: Entity;
  context?: Readonly<Record<string, unknown>>;
}

export interface CheckQuestion {
  check: Check;
}

export interface AccessDecision {
  allowed: boolean;
  /** Why, in plain words. It quotes no property of the check, so it is safe to log. */
  reason: string;
  /** The names of the policies whose conditions held, and of the denies that could not be evaluated. */
  matchingPolicies: string[];
}

/** `skipped` did not take part: it is switched off, or is about other actions, types or resources. */
export type Met = 'met' | 'not-met' | 'error' | 'skipped';

/** What the enforcing code found. Each `message` is a sentence for an administrator and may quote the check. */
export type AccessStep = { message: string } & (
  | { step: 'subject'; roles: string[] }
  | { step: 'extra'; source: string; role?: string; permission?: string }
  | { step: 'permission'; permission: string; role?: string; result: Met }
  | { step: 'resource-rule'; resourceType: string; resourceId?: string; result: 'passed' | 'denied' }
  | {
      step: 'policy';
      policy: string;
      effect: 'allow' | 'deny';
      result: Met;
      conditions: { text: string; result: Met; error?: string }[];
    }
);

export interface AccessExplanation extends AccessDecision {
  trace: AccessStep[];
}

/** A role or a permission that the subject holds for this check only, such as by a temporary grant. */
export type ExtraGrant = ({ role: string; permission?: never } | { permission: string; role?: never }) & {
  /** Limits it to one resource, or without `id` to one type. */
  resource?: { type: string; id?: string };
  /** Where it comes from, to follow "through" in the trace and the reason: `a temporary grant`. */
  source: string;
};

export interface CheckOptions {
  /** The moment to decide for, in milliseconds. By default the policy's clock. `context.time` never sets it. */
  at?: number;
  /** Whether each policy that another engine decides applies, by its name. A text says why one gave no answer. */
  answers?: ReadonlyMap<string, boolean | string>;
  extras?: readonly ExtraGrant[];
}
