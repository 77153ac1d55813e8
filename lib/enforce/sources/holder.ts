import type { ActivePolicy, Logger } from '@/lib/enforce/types';
import type { Problem, RegistryFacts } from '@/lib/policy/distribution/pull';
import { type Finding, isPolicyError, placeOf } from '@/lib/policy/findings';
import type { TemporaryGrant } from '@/lib/policy/grants/types';
import { messageOf } from '@/lib/policy/text';
import { timeline } from './timeline';

const SHOWN = 20;

export const problemsIn = (findings: readonly Finding[], severity: Finding['severity']): Problem[] =>
  findings
    .filter((finding) => finding.severity === severity)
    .slice(0, SHOWN)
    .map((finding) => ({
      code: finding.code,
      message: finding.message,
      advice: finding.advice,
      place: placeOf(finding) || undefined,
    }));

/** Why a load threw. `otherwise` names a failure that is not among the policy's own findings. */
export const problemsOf = (error: unknown, otherwise: Omit<Problem, 'message'>): Problem[] =>
  isPolicyError(error) ? problemsIn(error.findings, 'error') : [{ ...otherwise, message: messageOf(error) }];

/** The policy in force, and how the last attempt to replace it went. */
export function createHolder(logger?: Logger) {
  let active: ActivePolicy | undefined;
  let current: (() => ActivePolicy) | undefined;
  let lastReload: RegistryFacts['lastReload'];
  let errors: Problem[] = [];

  function refuse(problems: Problem[]) {
    errors = problems;
    lastReload = { status: 'failed', at: new Date().toISOString() };
    const outcome = active ? 'The last good one stays in force.' : 'Every request is denied.';
    logger?.error({ errors }, `The policy could not be loaded. ${outcome}`);
  }

  return {
    current: () => current?.(),
    refuse,

    swap(next: ActivePolicy, grants: readonly TemporaryGrant[] = []) {
      const { revision, digest, document } = next;
      if (revision !== active?.revision || digest !== active?.digest || errors.length > 0) {
        logger?.info({ revision, digest }, 'The policy is in force.');
        if (!document.config.enabled) logger?.warn({ revision }, 'This policy turns access control off.');
      }
      current = timeline(next, grants);
      active = next;
      errors = [];
      lastReload = { status: 'ok', at: new Date().toISOString() };
    },

    withdraw(problem: Problem) {
      active = current = undefined;
      refuse([problem]);
    },

    facts: (): RegistryFacts => ({
      enabled: active?.document.config.enabled ?? true,
      rulesLoaded: active !== undefined,
      ruleBodies: active?.document.rules.length ?? 0,
      endpointMappings: active?.document.endpoints.length ?? 0,
      revision: active?.revision,
      digest: active?.digest,
      lastReload,
      errors,
    }),
  };
}
