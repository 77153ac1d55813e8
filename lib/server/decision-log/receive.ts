import { z } from 'zod';
import { isDecisionId, timeOfId } from '@/lib/policy/distribution/decision-id';
import type { EndpointQuestion } from '@/lib/policy/distribution/keep-question';
import { claimsOf, keeperFor } from '@/lib/policy/distribution/record';
import { holdsToken, withoutTokens } from '@/lib/policy/distribution/secrets';
import type { LogSettings } from '@/lib/policy/distribution/types';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { scalarText } from '@/lib/policy/json/values';
import { questionProblem } from '@/lib/policy/question-problem';
import type { Logged } from './row';
import { usedHolders } from './used-holders';

/** A record from the future would stay at the top of the log, and outlive its retention. */
const MOST_AHEAD_MS = 3_600_000;

const reported = z.object({
  decisionId: z.string().refine(isDecisionId, 'It must be a version 7 UUID in lower case.'),
  revision: z.int32().positive(),
  apiId: z.string(),
  apiVersion: z.string(),
  caller: z.string(),
  target: z.string(),
  allowed: z.boolean(),
  code: z.string(),
  reason: z.string(),
  correlationId: z.string().optional(),
  question: z.custom<EndpointQuestion>().superRefine((value, context) => {
    const message = questionProblem(value) ?? ('check' in value && 'Only the portal logs a check.');
    if (message) context.addIssue({ code: 'custom', message });
  }),
  omitted: z.array(z.string().max(2000)).max(100).default([]),
});
type Reported = z.output<typeof reported>;

/** An enforcement point may not have had the newest settings when it named the caller. */
function callerToKeep({ caller, question }: Reported, { withheldClaims }: LogSettings): string {
  const claims = claimsOf(question);
  const isWithheld = (name: string) =>
    scalarText(claims[name]) === caller || (name === 'email' && caller.includes('@'));
  return holdsToken(caller) || withheldClaims.some(isWithheld) ? '' : caller;
}

export interface Receiving {
  settings: LogSettings;
  mayUse(apiId: string): boolean;
  policyAt(revision: number): Promise<HostPolicy | undefined>;
}

/** A reported record as the host's settings let it be kept, or else why it is refused. */
export async function receive(value: unknown, { settings, mayUse, policyAt }: Receiving): Promise<Logged | string> {
  const { data: record, error } = reported.safeParse(value);
  if (!record) return `"${error.issues[0]?.path.join('.') || 'record'}" is wrong. ${error.issues[0]?.message}`;
  const { decisionId, revision, apiId, apiVersion, target, allowed, code, reason, correlationId } = record;
  const at = timeOfId(decisionId);
  if (!mayUse(apiId)) return 'The token is not for this API.';
  if (at > Date.now() + MOST_AHEAD_MS) return "It is dated over an hour ahead. Set the sender's clock.";
  const api = (await policyAt(revision))?.apis.find((each) => each.apiId === apiId && each.apiVersion === apiVersion);
  if (!api) return `Revision ${revision} does not exist, or lacks this API version.`;

  const kept = keeperFor(api.document, settings)(record.question, target);
  const omitted = kept.omitted.length > 0 ? [...new Set([...record.omitted, ...kept.omitted])] : record.omitted;
  return {
    decisionId,
    at,
    revision,
    apiId,
    apiVersion,
    allowed,
    code,
    reason,
    correlationId,
    caller: callerToKeep(record, settings),
    target: withoutTokens(target),
    question: kept.question,
    omitted,
    used: allowed ? usedHolders(api.document, target, claimsOf(kept.question), omitted) : undefined,
  };
}
