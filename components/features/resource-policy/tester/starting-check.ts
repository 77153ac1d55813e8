import { vocabularyOf } from '@/components/features/resource-policy/vocabulary';
import { hasErrors } from '@/lib/policy/findings';
import { createRuntime } from '@/lib/policy/resource/compile';
import type { AccessDocument, AccessPolicy, DirectoryEntry } from '@/lib/policy/resource/types';
import { accessErrors } from '@/lib/policy/resource/validate';
import { type CheckForm, checkOfForm } from './check-form';

/** How many subjects, and how many resources, are tried. */
const TRIED = 25;

/** How many hours ahead a policy that reads the clock is tried. */
const WEEK = 7 * 24;
const HOUR_MS = 3_600_000;

const named = ({ type, id }: DirectoryEntry): DirectoryEntry => ({ type, id, properties: [] });
const firstOf = (names: readonly string[] = []) => names.find((name) => name !== '*');

/** A check to begin with. For a policy it is one that the policy covers and, if the directory has one, holds for. */
export function startingCheck(access: AccessDocument, policy?: AccessPolicy): CheckForm {
  const { actions, types } = vocabularyOf(access, []);
  const rule = access.resourceRules.find((one) => policy && one.active && one.policy === policy.name);
  const type =
    rule?.resourceType ??
    firstOf(policy?.resourceTypes) ??
    access.resources[0]?.type ??
    access.permissions[0]?.resourceType;
  const permitted = access.permissions.find(({ resourceType, active }) => active && resourceType === type)?.action;
  const action = { name: firstOf(policy?.actions) || permitted || actions[0] || 'read', properties: [] };

  const subjects = access.subjects.slice(0, TRIED);
  const resources = access.resources
    .filter((one) => one.type === type && (rule?.resourceId ?? one.id) === one.id)
    .slice(0, TRIED);
  const anyone = { type: 'user', id: '', properties: [] };
  const anything = { type: type || types[0] || 'tool', id: rule?.resourceId ?? '', properties: [] };
  const formOf = (subject: DirectoryEntry = anyone, resource: DirectoryEntry = anything): CheckForm => ({
    ...{ subject: named(subject), action, resource: named(resource), context: [] },
  });
  const usual = formOf(subjects[0], resources[0]);
  if (!policy) return usual;

  const alone = { ...access, subjects, resources, resourceRules: [], policies: [{ ...policy, active: true }] };
  if (hasErrors(accessErrors(alone))) return usual;
  const runtime = createRuntime(alone);
  function heldFor(form: CheckForm, at?: number): number {
    const step = runtime.explainAccess(checkOfForm(form), { at }).trace.find((one) => one.step === 'policy');
    return step?.conditions.filter(({ result }) => result === 'met').length ?? 0;
  }
  const forms = [
    usual,
    ...subjects.flatMap((subject) =>
      [resources[0], ...resources.slice(1)].map((resource) => formOf(subject, resource)),
    ),
  ];
  const scores = forms.map((form) => heldFor(form));
  const most = Math.max(...scores);
  const best = forms[scores.indexOf(most)] ?? usual;

  const thisHour = Math.floor(Date.now() / HOUR_MS);
  const later = Array.from({ length: WEEK }, (_, hours) => (thisHour + hours + 1) * HOUR_MS);
  const at = later.find((moment) => heldFor(best, moment) > most);
  return at ? { ...best, context: [{ name: 'time', json: JSON.stringify(new Date(at)) }] } : best;
}
