import { checkReader } from '@/lib/policy/distribution/check-reads';
import { dotted, firstMissing } from '@/lib/policy/distribution/reads';
import { actionName, type LoggedCheck } from '@/lib/policy/distribution/record';
import type { Check } from '@/lib/policy/resource/check';
import { compileAccess } from '@/lib/policy/resource/compile';
import { isTarget } from '@/lib/policy/resource/matching';
import { type AccessDocument, emptyAccess } from '@/lib/policy/resource/types';
import type { Answerer } from './answer';

const MOST_TARGETS = 10_000;

/** Answers checks, each at the moment when it was made. It throws if the document does not compile. */
export function checkAnswerer(access: AccessDocument = emptyAccess()): Answerer {
  const runtime = compileAccess(access);
  const hasEngines = access.policies.some(({ engine }) => engine);
  const readsOf = checkReader();
  const known = new Map<string, string[]>();

  function readsFor(target: string, check: Check): string[] {
    const covering = access.policies.filter(
      ({ actions, resourceTypes }) =>
        isTarget(actions, actionName(check)) && isTarget(resourceTypes, check.resource.type ?? ''),
    );
    const reads = ['extras', ...dotted(readsOf(covering))];
    if (known.size < MOST_TARGETS) known.set(target, reads);
    return reads;
  }

  return ({ question, omitted, at }) => {
    if (!('check' in question)) return { cause: 'omitted', detail: 'check' };
    const { check, extras }: LoggedCheck = question;
    const target = `${actionName(check)}\0${check.resource.type}`;
    const missing = omitted.length > 0 && firstMissing(omitted, known.get(target) ?? readsFor(target, check));
    if (missing) return { cause: 'omitted', detail: missing };
    const [outside] = hasEngines ? runtime.outsidePolicies(check) : [];
    return outside ? { cause: 'outside-engine', detail: outside.name } : runtime.checkAccess(check, { at, extras });
  };
}
