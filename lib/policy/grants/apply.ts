import { describeHolder, inWords } from '@/lib/policy/document/describe';
import type { AccessConfig, Holder } from '@/lib/policy/document/types';
import type { Policy } from '@/lib/policy/endpoint/policy';
import { isRecord, own } from '@/lib/policy/json/values';
import type { Claims, Decision } from '@/lib/policy/question';
import type { Check, CheckOptions } from '@/lib/policy/resource/check';
import { type ListArguments, listCheck } from '@/lib/policy/resource/list/query';
import type { ListQuery } from '@/lib/policy/resource/list/types';
import type { TraceStep } from '@/lib/policy/trace';
import { claimEditor } from './claims';
import { extrasAt, grantsOf, isInForce } from './people';
import type { TemporaryGrant } from './types';

function checksWith(policy: Policy, grants: readonly TemporaryGrant[]): Partial<Policy> {
  function optionsFor(check: unknown, options: CheckOptions = {}): CheckOptions {
    const subject = isRecord(check) && check.subject;
    const theirs = isRecord(subject) ? grantsOf(grants, [subject.id, subject.email]) : [];
    return { ...options, extras: [...(options.extras ?? []), ...extrasAt(theirs, options.at ?? Date.now())] };
  }
  return {
    checkAccess: (check, options) => policy.checkAccess(check, optionsFor(check, options)),
    explainAccess: (check, options) => policy.explainAccess(check, optionsFor(check, options)),
    complete: (check: Check, options) => policy.complete(check, optionsFor(check, options)),
    getAccessibleResources(...given: ListArguments) {
      const [query, options] = listCheck(given);
      return policy.getAccessibleResources(query as ListQuery, optionsFor(query, options));
    },
  };
}

const told = (holders: readonly Holder[]) =>
  `The caller has a temporary grant of ${inWords(holders.map(describeHolder))}.`;

/**
 * The policy with these grants beside it. Requests and tool calls are all judged as of `at`: a response that was
 * filtered after its request's grant had ended would escape that role's filters. A check is judged for its own moment.
 */
export function withGrants(
  policy: Policy,
  config: AccessConfig,
  grants: readonly TemporaryGrant[],
  at: number,
): Policy {
  if (grants.length === 0) return policy;
  const { namesIn, adding } = claimEditor(config);

  function lent(asked: { claims?: Claims } | undefined): Holder[] {
    const claims = isRecord(asked) && own(asked, 'claims');
    const theirs = isRecord(claims) ? grantsOf(grants, namesIn(claims)) : [];
    return theirs.flatMap((grant) => ('holder' in grant.gives && isInForce(grant, at) ? grant.gives.holder : []));
  }

  const lifted = <Asked extends { claims?: Claims } | undefined>(asked: Asked, holders = lent(asked)): Asked =>
    holders.length > 0 && asked?.claims ? { ...asked, claims: adding(asked.claims, holders) } : asked;

  /** Decides with the caller's grants, and says so in the reason and the trace. */
  function judged<
    Asked extends { claims?: Claims } | undefined,
    Answer extends Partial<Decision & { trace: TraceStep[] }>,
  >(asked: Asked, judge: (asked: Asked) => Answer): Answer {
    const holders = lent(asked);
    const answer = judge(lifted(asked, holders));
    if (holders.length === 0) return answer;
    const message = told(holders);
    return {
      ...answer,
      ...(answer.code === 'rule-passed' && { reason: `${answer.reason} ${message}` }),
      ...(answer.trace && { trace: [{ step: 'setting', message }, ...answer.trace] }),
    };
  }

  return Object.freeze<Policy>({
    ...policy,
    ...checksWith(policy, grants),
    authorizeRequest: (request) => judged(request, policy.authorizeRequest),
    filterResponse: (request, response) => policy.filterResponse(lifted(request), response),
    explainRequest: (request, response) => judged(request, (asked) => policy.explainRequest(asked, response)),
    authorizeTool: (call) => judged(call, policy.authorizeTool),
    filterMcpResponse: (call, result) => policy.filterMcpResponse(lifted(call), result),
    explainTool: (call, result) => judged(call, (asked) => policy.explainTool(asked, result)),
    listTools: (tools, caller) => policy.listTools(tools, lifted(caller)),
    explainToolList: (tools, caller) => judged(caller, (asked) => policy.explainToolList(tools, asked)),
  });
}
