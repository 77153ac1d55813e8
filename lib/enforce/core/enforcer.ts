import { httpCall } from '@/lib/policy/endpoint/call';
import { isHybridPath } from '@/lib/policy/endpoint/hybrid';
import { cleanPath } from '@/lib/policy/endpoint/path';
import type { Decision, PolicyRequest } from '@/lib/policy/question';
import { overrideProblem } from './ambiguity';
import { createAuthenticator } from './authenticate';
import { correlationIdOf, declaresBody } from './headers';
import { badRequest, judge } from './judge';
import { type ErrorKind, errorReply, type Fault } from './replies';
import { readRequestBody } from './request-body';
import { createResponseFilter } from './response-filter';
import { lackOfScope } from './scopes';
import { surveyOf } from './survey';
import type { Admission, Enforcer, EnforcerOptions, Identity, Incoming, Refused } from './types';

const DEFAULT_MAX_BODY_BYTES = 10 * 1024 * 1024;

const noPolicy: Fault = { kind: 'noRule', reason: 'No policy has been loaded yet, so every request is denied.' };
const preflight: Decision = { allowed: true, code: 'skipped', reason: 'CORS preflights are let through.' };
const kinds: Partial<Record<Decision['code'], ErrorKind>> = { 'bad-request': 'badRequest', 'no-rule': 'noRule' };

const refuse = (fault: Fault, correlationId: string): Refused => ({ refusal: errorReply(fault, correlationId) });

export const isPreflight = ({ method, headers }: Pick<Incoming, 'method' | 'headers'>) =>
  method === 'OPTIONS' && Boolean(headers.origin && headers['access-control-request-method']) && !declaresBody(headers);

/** Everything that enforcement decides about an HTTP exchange, free of any server or framework. */
export function createEnforcer<Native>(options: EnforcerOptions<Native>): Enforcer<Native> {
  const { policy, logger = console, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = options;
  if (typeof policy?.current !== 'function') {
    throw new TypeError('"policy" must be a source: fixedPolicy(...), watchFiles(...) or connectPortal(...).');
  }
  if (!(maxBodyBytes >= 1)) throw new RangeError('"maxBodyBytes" must be a number of bytes above zero.');
  // Only `true` opens anything: the text "false" from an environment variable must not.
  const [failOpen, caseSensitive] = [options.failOpen === true, options.caseSensitive === true];
  const settings = { policy, logger, maxBodyBytes, failOpen };
  const authenticate = createAuthenticator(options, logger);
  if (failOpen) logger.error({}, 'FAIL-OPEN is on: a response that cannot be filtered will be sent UNFILTERED.');

  const firstPolicy = () => policy.ready.then(() => policy.current());

  async function identify(incoming: Incoming<Native>): Promise<Identity | Refused> {
    const correlationId = correlationIdOf(incoming.headers);
    const caller = await authenticate(incoming);
    if ('kind' in caller) return refuse(caller, correlationId);
    const active = policy.current() ?? (await firstPolicy());
    return active ? { active, claims: caller.claims, correlationId } : refuse(noPolicy, correlationId);
  }

  async function admit(incoming: Incoming<Native>): Promise<Admission | Refused> {
    const { method, url, headers } = incoming;
    const correlationId = correlationIdOf(headers);
    const active = policy.current() ?? (await firstPolicy());
    if (!active) return refuse(noPolicy, correlationId);
    const survey = surveyOf(active.document);
    const clean = url[0] === '/' ? cleanPath(url) : undefined;
    // The policy refuses a path that cannot be cleaned, unless it is turned off.
    const path = typeof clean === 'string' ? clean : '';
    const verb = method.toLowerCase();
    const request: PolicyRequest = { method, path: url, headers, claims: undefined, correlationId };

    const override = overrideProblem(incoming);
    if (options.allowPreflight === true && path !== '' && !override && isPreflight(incoming)) {
      const admitted = { active, claims: undefined, correlationId, request, decision: preflight };
      return { ...admitted, filter: createResponseFilter(settings, admitted, true) };
    }

    const hybrid = isHybridPath(path);
    const skipped = path !== '' && !hybrid && survey.skips(path, verb);
    if (!skipped) {
      const caller = await authenticate(incoming);
      if ('kind' in caller) return refuse(caller, correlationId);
      request.claims = caller.claims;
    }

    const turnAway = (decision: Decision, kind = kinds[decision.code] ?? 'refused') => {
      policy.record({ active, question: { request }, decision });
      return refuse({ kind, reason: decision.reason }, correlationId);
    };
    const scopes = options.scopes ?? active.scopes;
    if (override && (survey.enabled || scopes)) return turnAway(badRequest(override));
    const unlessInScope = (asked: { path: string; method: string }) => {
      const lack = scopes && lackOfScope(scopes, { ...asked, claims: request.claims }, caseSensitive);
      return lack && turnAway({ allowed: false, code: 'rule-failed', reason: lack.reason }, lack.kind);
    };
    if (scopes && !skipped) {
      if (typeof clean !== 'string') return turnAway(badRequest(clean?.problem ?? 'The path must start with a slash.'));
      const refused = unlessInScope({ path, method: verb });
      if (refused) return refused;
    }
    if (hybrid ? survey.enabled || scopes : survey.enabled && !skipped && survey.readsBody(path, verb)) {
      const body = await readRequestBody(incoming, maxBodyBytes);
      if ('kind' in body) return turnAway(badRequest(body.reason), body.kind);
      request.bodyText = body.bodyText;
    }
    if (hybrid && scopes) {
      const call = httpCall(request);
      const refused = 'problem' in call ? turnAway(badRequest(call.problem)) : unlessInScope(call);
      if (refused) return refused;
    }

    const { decision, filtered } = judge(active, request, path, caseSensitive);
    if (!decision.allowed) return turnAway(decision);
    const admission: Admission = {
      active,
      claims: request.claims,
      correlationId,
      request,
      decision,
      filter: undefined,
    };
    if (filtered) admission.filter = createResponseFilter(settings, admission, verb === 'head');
    else policy.record({ active, question: { request }, decision });
    return admission;
  }

  return { ...settings, admit, identify };
}
