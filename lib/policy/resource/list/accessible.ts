import { groupBy, groupByKey } from '@/lib/policy/group-by';
import { isRecord, own } from '@/lib/policy/json/values';
import { type Admitted, holdingsOn, idText } from '@/lib/policy/resource/admit';
import type { Catalog, CompiledPolicy, CompiledRule } from '@/lib/policy/resource/catalog';
import type { CheckOptions } from '@/lib/policy/resource/check';
import { grantOf, refusalBy, takesPart } from '@/lib/policy/resource/decide';
import { propertyOf } from '@/lib/policy/resource/scope';
import { splitPolicy } from './residual';
import type { ResourceFilter, Where } from './types';
import { ALWAYS, absent, allOf, among, anyOf, constant, NEVER, outside, present, untranslatedIn } from './where';

/** The resources that some rules cover, and those that they do not. */
function coverage(rules: readonly CompiledRule[]): { inside: Where; beyond: Where } {
  const ids = [...new Set(rules.map(({ source }) => source.resourceId))];
  if (!ids.every((id) => id !== undefined)) return { inside: ALWAYS, beyond: NEVER };
  return { inside: among('id', ids), beyond: outside('id', ids) };
}

/** The six rules, for a subject whose roles are the same on every resource. */
function allowedWhere(check: Admitted): Where {
  const rules = [...(check.plan.rules?.values() ?? [])].flat();
  const named = groupByKey(
    rules.flatMap((rule) => (rule.policy && takesPart(rule.policy, check) ? [[rule.policy, rule] as const] : [])),
  );
  const grants = [constant(grantOf(check) !== undefined)];
  const passes = [coverage(rules.filter((rule) => refusalBy(rule, check) !== undefined)).beyond];
  const add = (policy: CompiledPolicy, { inside, beyond }: ReturnType<typeof coverage>) => {
    const { yes, no } = splitPolicy(policy, check);
    // A deny lets a resource past only where it is false, and not where it cannot be evaluated.
    if (policy.source.effect === 'deny') passes.push(anyOf([beyond, no]));
    else grants.push(allOf([inside, yes]));
  };
  for (const policy of check.plan.policies) add(policy, { inside: ALWAYS, beyond: NEVER });
  for (const [policy, naming] of named) add(policy, coverage(naming));
  return allOf([anyOf(grants), ...passes]);
}

/** Resources on which the subject holds the same, and one value of the property that stands for them all. */
interface Case {
  where: Where;
  sample: string | undefined;
}

function teamCases({ subject, plan }: Admitted): Case[] {
  const byTeam = propertyOf(subject, 'team_roles');
  const teams = isRecord(byTeam) ? Object.entries(byTeam) : [];
  const listed = Array.from(plan.directory ?? [], ([id, entry]) => ({ id, team: idText(own(entry, 'team_id')) }));
  const listedIn = (names: string[]) => {
    const wanted = new Set<string | undefined>(names);
    return listed.flatMap(({ id, team }) => (wanted.has(team) ? [id] : []));
  };
  const cases = Array.from(groupBy(teams, ([, roles]) => JSON.stringify(roles)).values(), (alike) => {
    const names = alike.map(([team]) => team);
    const byDirectory = allOf([absent('team_id'), among('id', listedIn(names))]);
    return { where: anyOf([among('team_id', names), byDirectory]), sample: names[0] };
  });
  const all = teams.map(([team]) => team);
  const notListed = listedIn(all).length > 0 ? anyOf([present('team_id'), outside('id', listedIn(all))]) : ALWAYS;
  return [...cases, { where: allOf([outside('team_id', all), notListed]), sample: undefined }];
}

function idCases({ resource }: Admitted, { extras = [] }: CheckOptions = {}): Case[] {
  const ids = new Set(extras.flatMap(({ resource: limit }) => (limit?.type === resource.type ? (limit.id ?? []) : [])));
  const cases = Array.from(ids, (id) => ({ where: among('id', [id]), sample: id }));
  return [...cases, { where: outside('id', [...ids]), sample: undefined }];
}

export const noResources = (reason: string): ResourceFilter => ({
  kind: 'none',
  where: NEVER,
  untranslated: [],
  reason,
});

/** `check` has a resource with a type and nothing else. */
export function accessibleResources(catalog: Catalog, check: Admitted, options?: CheckOptions): ResourceFilter {
  // Every case is about the same moment.
  const at = check.at ?? check.now();
  const parts = teamCases(check).flatMap((team) =>
    idCases(check, options).map((id) => {
      const sample = { ...check.resource, id: id.sample, given: { team_id: team.sample } };
      const held = holdingsOn(catalog, check.subject, sample, options);
      const allowed = typeof held === 'string' ? NEVER : allowedWhere({ ...check, ...held, at });
      return { within: allOf([team.where, id.where]), allowed };
    }),
  );
  // The cases cover every resource, so where they agree none need be told apart.
  const alike = [...groupBy(parts, ({ allowed }) => JSON.stringify(allowed)).values()];
  const where = anyOf(
    alike.map((group) =>
      allOf([alike.length > 1 ? anyOf(group.map(({ within }) => within)) : ALWAYS, group[0]?.allowed ?? NEVER]),
    ),
  );
  const kind = where.op === 'true' ? 'all' : where.op === 'false' ? 'none' : 'some';
  return { kind, where, untranslated: untranslatedIn(where) };
}
