import { isPolicyError } from '@/lib/policy/findings';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { type Answer, type Answerer, type Doubt, isDoubt, type Replayed } from './answer';
import { checkAnswerer } from './check-answerer';
import { endpointAnswerer } from './endpoint-answerer';
import type { Flip, Steady, Tally } from './result';

function orDoubt(compile: () => Answerer, detail: string): Answerer {
  try {
    return compile();
  } catch (error) {
    if (!isPolicyError(error)) throw error;
    return () => ({ cause: 'policy-error', detail });
  }
}

/** Answers any logged decision of a host. Each part of the policy is compiled when it is first needed. */
export function hostAnswerer({ apis, access }: HostPolicy): Answerer {
  const compiled = new Map<string, Answerer>();

  function compile({ apiId, apiVersion }: Replayed): Answerer {
    if (apiId === '') return orDoubt(() => checkAnswerer(access), 'the resource policy');
    const detail = `${apiId} ${apiVersion}`;
    const api = apis.find((each) => each.apiId === apiId && each.apiVersion === apiVersion);
    return api ? orDoubt(() => endpointAnswerer(api.document), detail) : () => ({ cause: 'api-gone', detail });
  }

  return (decision) => {
    const key = `${decision.apiId}/${decision.apiVersion}`;
    const answerer = compiled.get(key) ?? compile(decision);
    compiled.set(key, answerer);
    return answerer(decision);
  };
}

interface Policies {
  /** The one that is tried. */
  candidate: Answerer;
  published: Answerer | undefined;
  /** The revision that made the decision. */
  logged: Answerer | undefined;
}

const sure = (answer: Answer | Doubt | undefined) => (answer && !isDoubt(answer) ? answer : undefined);

function filtersDiffer(decision: Replayed, before: Answer | Doubt | undefined, after: Answer): boolean | Doubt {
  if (!before || !after.allowed || !after.filters) return false;
  if (isDoubt(before)) return before;
  if (!before.filters || before.filters.forAnyone === after.filters.forAnyone) return false;
  const [was, is] = [before.filters.forCaller(decision), after.filters.forCaller(decision)];
  return isDoubt(was) ? was : isDoubt(is) ? is : was !== is;
}

/** A flip is a change from today's answer, or from the logged one where today's cannot be told. */
function compare(decision: Replayed, after: Answer, { published, logged }: Policies): Flip | Steady | Doubt {
  // If its own revision answers otherwise, something outside the policy had a say, and may have one again.
  const then = logged?.(decision);
  if (sure(then)?.allowed === !decision.allowed) return { cause: 'not-reproduced', detail: '' };

  const today = published === logged ? undefined : sure(published?.(decision));
  if (after.allowed !== (today ?? decision).allowed) return after.allowed ? 'allow' : 'deny';
  const differs = filtersDiffer(decision, today ?? then, after);
  if (differs === false) return after.allowed === decision.allowed ? 'unchanged' : 'alreadyChanged';
  return differs === true ? 'filter' : differs;
}

/** Replays one decision, and counts what came of it. */
export function judge(decision: Replayed, policies: Policies, tally: Tally): void {
  const { decisionId: example, caller, apiId, apiVersion, target } = decision;
  const after = policies.candidate(decision);
  const outcome = isDoubt(after) ? after : compare(decision, after, policies);
  if (isDoubt(outcome)) tally.skip({ ...outcome, count: 1, example });
  else if (outcome === 'unchanged' || outcome === 'alreadyChanged') tally.count(outcome);
  else
    tally.flip({
      flip: outcome,
      caller,
      apiId,
      apiVersion,
      target,
      count: 1,
      example,
      reason: sure(after)?.reason ?? '',
    });
}
