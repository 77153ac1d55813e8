import { isPortalError, portalError } from '@/lib/contracts/errors';
import { checkRecord } from '@/lib/policy/distribution/record';
import type { DecisionRecord } from '@/lib/policy/distribution/types';
import { limits } from '@/lib/policy/limits';
import type { Check } from '@/lib/policy/resource/check';
import { type Body, checkIn, invalid, objectAt, optionalObjectAt } from './request';
import type { Sitting } from './sitting';

/** The verdict that ends a batch, under each semantic. */
const endsOn = new Map<unknown, boolean | undefined>([
  ['execute_all', undefined],
  ['deny_on_first_deny', false],
  ['permit_on_first_permit', true],
]);

const parts = ['subject', 'action', 'resource', 'context'];

/** Decides checks, and logs them all before any answer leaves. */
async function logged<Answer>(
  { portal, machine, published, decider, at, requestId }: Sitting,
  work: (decide: (check: Check) => Promise<{ decision: boolean }>) => Promise<Answer>,
): Promise<Answer> {
  const settings = await portal.decisions.settings(machine.hostId);
  const about = { at, settings, revision: published?.revision, access: published?.access, correlationId: requestId };
  const records: DecisionRecord[] = [];
  const answer = await work(async (asked) => {
    const { check, decision, extras } = await decider.decide(asked, at);
    const record = settings.enabled ? checkRecord(check, decision, extras ? { ...about, extras } : about) : undefined;
    if (record) records.push(record);
    const { allowed, reason, matchingPolicies } = decision;
    return {
      decision: allowed,
      context: { audit_id: record?.decisionId, reason, matching_policies: matchingPolicies },
    };
  });
  if (records.length === 0 || portal.decisions.append(machine.hostId, machine.name, records)) return answer;
  throw portalError('unreachable', 'The decision log is behind, so no decision is given. Try again in a moment.');
}

export function evaluation(sitting: Sitting, body: Body) {
  const check = checkIn(body);
  return logged(sitting, (decide) => decide(check));
}

/** An item's own parts replace the defaults whole. One that cannot be read counts as a denial. */
function readItem(defaults: Body, item: unknown, index: number) {
  try {
    const given = objectAt(item, `evaluations.${index}`);
    return { check: checkIn(Object.fromEntries(parts.map((part) => [part, given[part] ?? defaults[part]]))) };
  } catch (error) {
    if (!isPortalError(error)) throw error;
    return { refusal: { decision: false, context: { error: { status: 400, message: error.message } } } };
  }
}

export function evaluations(sitting: Sitting, body: Body) {
  const items = body.evaluations ?? [];
  const semantic = optionalObjectAt(body.options, 'options')?.evaluations_semantic ?? 'execute_all';
  if (!Array.isArray(items)) throw invalid('evaluations must be a list.');
  if (items.length > limits.pageSize) throw invalid(`A batch holds at most ${limits.pageSize} evaluations.`);
  if (!endsOn.has(semantic))
    throw invalid(`options.evaluations_semantic must be one of ${[...endsOn.keys()].join(', ')}.`);
  if (items.length === 0) return evaluation(sitting, body);
  for (const part of parts) optionalObjectAt(body[part], part);

  return logged(sitting, async (decide) => {
    const answers = [];
    for (const [index, item] of items.entries()) {
      const { check, refusal } = readItem(body, item, index);
      const answer = refusal ?? (await decide(check));
      answers.push(answer);
      if (answer.decision === endsOn.get(semantic)) break;
    }
    return { evaluations: answers };
  });
}
