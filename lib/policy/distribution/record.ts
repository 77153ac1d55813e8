import type { PolicyDocument } from '@/lib/policy/document/types';
import { httpCall, requestKey, toolKey } from '@/lib/policy/endpoint/call';
import { scalarText } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import type { Claims, Decision } from '@/lib/policy/question';
import type { AccessDecision, Check, CheckQuestion, ExtraGrant } from '@/lib/policy/resource/check';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { checkReader } from './check-reads';
import { newDecisionId } from './decision-id';
import { keepMembers, type Path, startKeeping, wantedOf } from './keep';
import { type EndpointQuestion, ID_LENGTH, questionKeeper, withheldIn } from './keep-question';
import { holdsToken } from './secrets';
import type { DecisionRecord, LogSettings } from './types';

export const CALLER_LENGTH = 320;
export const REASON_LENGTH = 1000;
const MOST_LISTED = 100;

/** Builds a value once for each policy, for as long as the host's settings are the same object. */
function perPolicy<Source extends object, Built>(build: (source: Source | undefined, settings: LogSettings) => Built) {
  const known = new WeakMap<object, { settings: LogSettings; built: Built }>();
  return (source: Source | undefined, settings: LogSettings): Built => {
    const last = known.get(source ?? settings);
    if (last?.settings === settings) return last.built;
    const built = build(source, settings);
    known.set(source ?? settings, { settings, built });
    return built;
  };
}

export const keeperFor = perPolicy<PolicyDocument, ReturnType<typeof questionKeeper>>(questionKeeper);

const callerClaims = ['email', 'uid', 'user_id', 'sub', 'client_id', 'cid'];

function firstName(claims: Claims, names: readonly string[], { withheldClaims }: LogSettings): string {
  for (const name of names) {
    const text = scalarText(claims[name]);
    if (text && !withheldClaims.includes(name) && !holdsToken(text)) return text.slice(0, CALLER_LENGTH);
  }
  return '';
}

export const claimsOf = (question: EndpointQuestion): Claims =>
  ('request' in question ? question.request : 'tool' in question ? question.tool : question).claims ?? {};

function ownKey(question: EndpointQuestion): string {
  if ('tools' in question) return 'tools/list';
  if ('tool' in question) return toolKey(question.tool);
  const { path, method } = question.request;
  const call = httpCall(question.request);
  return 'problem' in call ? `${path}@${method.toLowerCase()}` : requestKey(call);
}

interface Occasion {
  /** When it was decided, in milliseconds. */
  at: number;
  revision?: number;
  settings: LogSettings;
}

interface EndpointOccasion extends Occasion {
  apiId: string;
  apiVersion: string;
  document: PolicyDocument;
  filterError?: string;
}

/** What the log keeps of a request or a tool call. It shares nothing with the question. */
export function endpointRecord(
  asked: EndpointQuestion,
  decision: Decision,
  occasion: EndpointOccasion,
): DecisionRecord {
  const { at, revision, apiId, apiVersion, document, settings, filterError } = occasion;
  const { question, omitted } = keeperFor(document, settings)(asked, decision.endpoint);
  return {
    decisionId: newDecisionId(at),
    at,
    revision,
    apiId,
    apiVersion,
    caller: firstName(claimsOf(asked), callerClaims, settings),
    target: decision.endpoint ?? ownKey(question).slice(0, limits.keyLength),
    allowed: decision.allowed,
    code: filterError === undefined ? decision.code : 'filter-failed',
    reason: (filterError ?? decision.reason).slice(0, REASON_LENGTH),
    correlationId: ('request' in question ? question.request : 'tool' in question ? question.tool : undefined)
      ?.correlationId,
    question,
    omitted,
  };
}

const checkPlan = perPolicy((access: AccessDocument | undefined, settings) => {
  const chosen = settings.claims.map((name): Path => ['subject', ...name.split('/')]);
  const parts = wantedOf([...checkReader()(access?.policies ?? []), ...chosen, ['context', 'ip']]);
  return { parts, withheld: withheldIn('subject', settings) };
});

export const actionName = ({ action }: Check) => (typeof action === 'string' ? action : action.name);

interface CheckOccasion extends Occasion {
  access: AccessDocument | undefined;
  correlationId?: string;
  /** What the runtime was given beside the check. */
  extras?: readonly ExtraGrant[];
}

/** With the memberships and temporary grants that counted then, so that a replay counts them too. */
export interface LoggedCheck extends CheckQuestion {
  extras?: readonly ExtraGrant[];
}

/** What the log keeps of a check. The host's choice of claims applies to the subject's properties. */
export function checkRecord(check: Check, decision: AccessDecision, occasion: CheckOccasion): DecisionRecord {
  const { at, revision, settings, access, correlationId, extras = [] } = occasion;
  const { parts, withheld } = checkPlan(access, settings);
  const keeping = startKeeping(withheld);
  const part = (name: string, value: Readonly<Record<string, unknown>>) =>
    keepMembers(value, parts.get(name), name, keeping);
  const name = actionName(check).slice(0, limits.nameLength);
  if (name !== actionName(check)) keeping.omitted.push('action');
  const kept: Check = {
    subject: part('subject', check.subject),
    action: typeof check.action === 'string' ? name : { ...part('action', check.action), name },
    resource: part('resource', check.resource),
    context: check.context && part('context', check.context),
  };
  if (extras.length > MOST_LISTED) keeping.omitted.push('extras');
  const question: LoggedCheck = { check: kept, extras: extras.length > 0 ? extras.slice(0, MOST_LISTED) : undefined };
  return {
    decisionId: newDecisionId(at),
    at,
    revision,
    caller: firstName(check.subject, ['email', 'id'], settings),
    target: `${name} ${kept.resource.type ?? ''}`.slice(0, limits.keyLength),
    allowed: decision.allowed,
    code: 'check',
    reason: decision.reason.slice(0, REASON_LENGTH),
    matchingPolicies: decision.matchingPolicies.slice(0, MOST_LISTED),
    correlationId: correlationId?.slice(0, ID_LENGTH),
    question,
    omitted: keeping.omitted,
  };
}
