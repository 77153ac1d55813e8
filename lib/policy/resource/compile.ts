import { refuseErrors } from '@/lib/policy/findings';
import { type Admitted, admit } from './admit';
import { createCatalog } from './catalog';
import type { AccessDecision, AccessExplanation, Check, CheckOptions } from './check';
import { utcClock } from './clock';
import { decide, policiesOn, rulesOn } from './decide';
import { explain } from './explain';
import { accessibleResources, noResources } from './list/accessible';
import { type ListArguments, listCheck } from './list/query';
import type { ListQuery, ResourceFilter } from './list/types';
import { wholeOf } from './scope';
import type { AccessDocument, AccessPolicy } from './types';
import { accessErrors } from './validate';

/** A compiled resource policy. No method throws: a malformed check is denied, and `reason` says what is wrong. */
export interface AccessRuntime {
  /** May this subject do this to this resource? */
  checkAccess(check: Check, options?: CheckOptions): AccessDecision;
  /** The same decision, by the same code, with every policy and why it did or did not apply. */
  explainAccess(check: Check, options?: CheckOptions): AccessExplanation;
  /** The resources of a type that `checkAccess` would allow, as a filter for `toSql` or `toPrismaWhere`. */
  getAccessibleResources(query: ListQuery, options?: CheckOptions): ResourceFilter;
  getAccessibleResources(
    subject: Check['subject'],
    resourceType: string,
    action: Check['action'],
    context?: Check['context'],
    options?: CheckOptions,
  ): ResourceFilter;
  /** The check as conditions see it: with the directory's properties, inherited roles and the clock in UTC. */
  complete(check: Check, options?: CheckOptions): Check;
  /** The policies that cover the check and need an entry in `options.answers`. */
  outsidePolicies(check: Check): AccessPolicy[];
}

const refusal = (reason: string): AccessDecision => ({ allowed: false, reason, matchingPolicies: [] });

function completed(check: Admitted): Check {
  const whole = (variable: string) => wholeOf(variable, check, { properties: {}, clock: utcClock });
  const [subject, { time, ...context }] = [whole('subject'), whole('context')];
  return {
    // The runtime keeps its lists and the directory's values, so the caller gets copies.
    subject: copyOf(subject),
    action: { ...whole('action'), name: check.action },
    resource: copyOf(whole('resource')),
    context: { ...context, time: time instanceof Date ? time.toISOString() : time },
  };
}

function copyOf<T>(value: T): T;
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]));
}

/** The runtime of a document that is known to have no errors. */
export function createRuntime(access: AccessDocument, now: () => number = Date.now): AccessRuntime {
  const catalog = createCatalog(copyOf(access));

  /** Any doubt denies, be it a getter that throws or a clock that gives no time. */
  const guarded =
    <T, Given>(run: (check: Admitted, options?: CheckOptions) => T, refuse: (reason: string, check: Given) => T) =>
    (check: Given, options?: CheckOptions): T => {
      try {
        const admitted = admit(catalog, check, now, options);
        if (typeof admitted === 'string') return refuse(`The check is malformed: ${admitted}.`, check);
        return run(admitted, options);
      } catch {
        return refuse('The check holds a value that cannot be read.', check);
      }
    };

  const list = guarded((check, options) => accessibleResources(catalog, check, options), noResources);

  return Object.freeze<AccessRuntime>({
    checkAccess: guarded(decide, refusal),
    explainAccess: guarded(
      (check, options) => explain(catalog, check, options),
      (reason) => ({ ...refusal(reason), trace: [] }),
    ),
    getAccessibleResources: (...given: ListArguments) => list(...listCheck(given)),
    complete: guarded(completed, (_, check: Check) => check),
    outsidePolicies: guarded(
      (check) => policiesOn(check, rulesOn(check)).flatMap(({ source }) => (source.engine ? [copyOf(source)] : [])),
      () => [],
    ),
  });
}

/** Compiles a document, or throws a `PolicyError`. Changing the document afterwards does not change the result. */
export function compileAccess(access: AccessDocument, { now }: { now?: () => number } = {}): AccessRuntime {
  refuseErrors(accessErrors(access));
  return createRuntime(access, now);
}
