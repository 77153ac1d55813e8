import type { ActivePolicy } from '@/lib/enforce/types';
import { httpCall } from '@/lib/policy/endpoint/call';
import { isHybridPath } from '@/lib/policy/endpoint/hybrid';
import type { Decision, PolicyRequest } from '@/lib/policy/question';
import { caseProblem, escapeProblem } from './ambiguity';
import { surveyOf } from './survey';

interface Judgement {
  decision: Decision;
  filtered: boolean;
}

export const badRequest = (reason: string): Decision => ({ allowed: false, code: 'bad-request', reason });

/** The policy's decision, tightened where the service could route the request differently. `path` is clean. */
export function judge(active: ActivePolicy, request: PolicyRequest, path: string, caseSensitive: boolean): Judgement {
  const decision = active.policy.authorizeRequest(request);
  if (!decision.allowed || decision.code === 'disabled') return { decision, filtered: false };
  const survey = surveyOf(active.document);
  const call = isHybridPath(path) ? httpCall(request) : { path, method: request.method.toLowerCase() };
  if ('problem' in call) return { decision: badRequest(call.problem), filtered: false };

  // A service answers HEAD with its handler for GET.
  const methods = call.method === 'head' ? ['head', 'get'] : [call.method];
  let filtered = false;
  for (const method of methods) {
    const found = survey.find(call.path, method);
    const problem = caseSensitive
      ? undefined
      : (caseProblem(survey, call.path, method, found?.key) ?? escapeProblem(survey, request.path, method, found?.key));
    if (problem !== undefined) return { decision: badRequest(problem), filtered: false };
    filtered ||= found?.filtered === true && !survey.skips(call.path, method);
  }
  if (call.method === 'head' && decision.code === 'default-allow') {
    const asGet = active.policy.authorizeRequest({ ...request, method: 'GET' });
    if (!asGet.allowed) return { decision: asGet, filtered: false };
  }
  return { decision, filtered };
}
