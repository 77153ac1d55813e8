import type { Reference } from '@/lib/policy/cel/syntax';
import { describeHolder, inWords } from '@/lib/policy/document/describe';
import { isRecord } from '@/lib/policy/json/values';
import { type Admitted, admit } from '@/lib/policy/resource/admit';
import { createCatalog } from '@/lib/policy/resource/catalog';
import type { Entity, ExtraGrant } from '@/lib/policy/resource/check';
import { decide, grantOf } from '@/lib/policy/resource/decide';
import { compileTest } from '@/lib/policy/resource/evaluate';
import { ANY } from '@/lib/policy/resource/matching';
import { holdingOf } from '@/lib/policy/resource/roles';
import { type CheckScope, propertyOf } from '@/lib/policy/resource/scope';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { boundOf, type Value } from './bounds';
import type { Target } from './targets';
import { type Asker, answerOf, noReach, type Reach } from './types';

/** Stands for an id that the question leaves open. No policy can name it. */
export const SOMEONE = '\0';

/** A check can bring any property, so only those that the question or the directory gives are known. */
function isKnown({ variable, fields: [name] }: Reference, scope: CheckScope): boolean {
  if (variable === 'policy') return true;
  if (variable === 'action') return name === 'name';
  if ((variable !== 'subject' && variable !== 'resource') || name === undefined) return false;
  if (name === 'type' || (variable === 'subject' && name === 'roles')) return true;
  if (name === 'id') return scope[variable].id !== SOMEONE && scope[variable].given.open === undefined;
  return scope[variable].given.open === undefined && (propertyOf(scope[variable], name) ?? SOMEONE) !== SOMEONE;
}

/** The policy with each open condition, and each outside engine, deciding for the subject or against them. */
function leaning(access: AccessDocument, forSubject: boolean) {
  const catalog = createCatalog(access);
  const answers = new Map<string, boolean>();
  for (const { source, setting, conditions } of catalog.policies) {
    const allows = source.effect === 'allow';
    answers.set(source.name, allows === forSubject);
    for (const condition of conditions) {
      const bound = boundOf(condition.term, (atom, reads) => {
        const test = compileTest(atom, setting);
        return (scope: CheckScope): Value => {
          if (!reads.every((reference) => isKnown(reference, scope))) return 'unknown';
          const value = test(scope);
          return typeof value === 'boolean' ? value : 'error';
        };
      });
      // An allow grants only if it is true, and a deny lets past only if it is false.
      condition.test = (scope) => bound(scope, allows, !forSubject) === allows;
    }
  }
  return (check: unknown, extras?: readonly ExtraGrant[]) => {
    const admitted = admit(catalog, check, () => 0, { extras });
    if (typeof admitted === 'string')
      return { allowed: false, reason: `The subject is malformed: ${admitted}.`, matchingPolicies: [] };
    return { ...decide(admitted, { answers }), admitted };
  };
}

function grantsIn(check: Admitted, { holds }: Asker): string[] {
  const byRoles = check.roles.flatMap((role) => {
    const holding = check.plan.permissions.map((name) => holdingOf(role, name)).find(Boolean);
    if (!holding) return [];
    const held = { dimension: 'role', name: role.name };
    const parts = [
      describeHolder(held),
      holding.role !== role.name && `which inherits from ${holding.role}`,
      holding.permission.includes(ANY) && `by ${holding.permission}`,
      holds.find(({ dimension, name }) => dimension === 'role' && name === role.name)?.how,
    ];
    return parts.filter(Boolean).join(', ');
  });
  const byExtras = check.extras.filter((extra) => grantOf({ ...check, roles: [], extras: [extra] }));
  return [...byRoles, ...byExtras.map(({ source }) => source)];
}

/** Asks the runtime what a subject may do, once with all that is open going their way and once with none of it. */
export function permissionReach(access: AccessDocument) {
  const [best, worst] = [leaning(access, true), leaning(access, false)];
  const effects = new Map(access.policies.map(({ name, effect }) => [name, effect]));

  return ({ resourceType: type, action, resourceId }: Target) => {
    // Resources under the same rules get the same answer, so one of them stands for the rest.
    const ruled = new Map<string, string>();
    for (const { resourceId: id, ...rule } of access.resourceRules) {
      if (id !== undefined && rule.resourceType === type) ruled.set(id, (ruled.get(id) ?? '') + JSON.stringify(rule));
    }
    const typical = [...new Map(Array.from(ruled, ([id, rules]) => [rules, id])).values()];

    return (subject: Entity, asker: Asker): Reach => {
      const { extras = [] } = asker;
      const ids = resourceId
        ? [resourceId]
        : [SOMEONE, ...typical, ...extras.flatMap(({ resource }) => resource?.id ?? [])];
      const cases = ids.flatMap((id) => {
        const resource = { type, id, ...(!resourceId && { open: true, team_id: SOMEONE }) };
        const first = { resource, at: best({ subject, action, resource }, extras) };
        const { admitted } = first.at as { admitted?: Admitted };
        const teams = admitted && propertyOf(admitted.subject, 'team_roles');
        if (!isRecord(teams) || (resourceId && admitted && propertyOf(admitted.resource, 'team_id'))) return [first];
        const inTeams = Object.keys(teams).map((team) => ({ ...resource, team_id: team }));
        return [
          first,
          ...inTeams.map((each) => ({ resource: each, at: best({ subject, action, resource: each }, extras) })),
        ];
      });
      const possible = cases.filter(({ at }) => at.allowed);
      if (possible.length === 0) return noReach(cases[0]?.at.reason ?? '');

      const [held, policies, doubts] = [new Set<string>(), new Set<string>(), new Set<string>()];
      let surely = possible.length === cases.length;
      for (const { resource, at } of possible) {
        const against = worst({ subject, action, resource }, extras);
        const grants = 'admitted' in at ? grantsIn(at.admitted, asker) : [];
        const sureAllows = against.matchingPolicies.filter((name) => effects.get(name) === 'allow');
        const isGranted = grants.length + sureAllows.length > 0;
        const allows = isGranted ? sureAllows : at.matchingPolicies;
        for (const grant of grants) held.add(grant);
        for (const name of allows) policies.add(`policy ${name}`);
        if (against.allowed) continue;
        surely = false;
        const denies = against.matchingPolicies.filter((name) => effects.get(name) === 'deny');
        for (const name of [...(isGranted ? [] : allows), ...denies]) doubts.add(`"${name}"`);
      }
      const notes = [
        possible.length < cases.length && 'Only on some resources.',
        doubts.size > 0 && `The conditions of ${inWords([...doubts])} decide each check.`,
      ];
      const note = notes.filter(Boolean).join(' ');
      return { answer: answerOf(surely, true), through: [...held, ...policies], rows: '', columns: '', note };
    };
  };
}
