import { groupBy, groupByKey } from '@/lib/policy/group-by';
import { wallClock } from './clock';
import { compileTest, type Test } from './evaluate';
import { ANY, isTarget, targetsOf, userKey } from './matching';
import { recordOfProperties } from './properties';
import { type Role, roleFinder } from './roles';
import type { Properties, Setting } from './scope';
import { parseCondition, type Term } from './syntax';
import type { AccessDocument, AccessPolicy, DirectoryEntry, ResourceRule } from './types';

export interface CompiledPolicy {
  source: AccessPolicy;
  /** Its place when policies are sorted by priority, then as written. */
  rank: number;
  setting: Setting;
  conditions: { text: string; term: Term; test: Test }[];
  /** A resource rule names it, so it covers only the resources of such rules. */
  limited: boolean;
  reason: string;
}

export interface CompiledRule {
  source: ResourceRule;
  gate: ReadonlySet<string> | undefined;
  denied: ReadonlySet<string>;
  policy: CompiledPolicy | undefined;
}

/** All that concerns one action on one type. */
export interface Plan {
  /** The names of the permissions that grant it, and of those that would if they were not switched off. */
  permissions: string[];
  switchedOff: string[];
  /** By rank, without those that resource rules limit. */
  policies: CompiledPolicy[];
  /** By resource id. Those under `undefined` cover the whole type. */
  rules: ReadonlyMap<string | undefined, CompiledRule[]> | undefined;
  directory: ReadonlyMap<string, Properties> | undefined;
}

/** A resource policy, indexed so that a check meets only what concerns it. */
export interface Catalog {
  policies: CompiledPolicy[];
  planFor(type: string, action: string): Plan;
  role(name: string): Role;
  subjects: ReadonlyMap<string, ReadonlyMap<string, Properties>>;
}

// Callers choose the types and actions, so what is kept of them is bounded.
const MAX_PLANS = 20_000;
const MAX_KEPT_NAME = 400;

export const byRank = (a: CompiledPolicy, b: CompiledPolicy) => a.rank - b.rank;

const mapValues = <K, A, B>(map: Map<K, A>, change: (value: A) => B) =>
  new Map(Array.from(map, ([key, value]) => [key, change(value)]));

const indexDirectory = (entries: readonly DirectoryEntry[]) =>
  mapValues(
    groupBy(entries, ({ type }) => type),
    (group) => new Map(group.map(({ id, properties }) => [id, recordOfProperties(properties)])),
  );

function compilePolicies({ policies, resourceRules }: AccessDocument): CompiledPolicy[] {
  const limited = new Set(resourceRules.map(({ policy }) => policy));
  const terms = new Map<string, Term | undefined>();
  return policies
    .toSorted((a, b) => b.priority - a.priority)
    .map((source, rank) => {
      const { name, effect, message } = source;
      const clock = wallClock(source.timezone);
      if (!clock) throw new Error(`Policy "${name}" has an unknown time zone.`);
      const setting = { clock, properties: { ...recordOfProperties(source.properties), name } };
      const conditions = source.conditions.map((text) => {
        const term = terms.get(text) ?? parseCondition(text);
        if (!term) throw new Error(`Policy "${name}" has a condition that cannot be read.`);
        terms.set(text, term);
        return { text, term, test: compileTest(term, setting) };
      });
      const reason = effect === 'deny' ? message || `Policy "${name}" denies this.` : `Policy "${name}" allows this.`;
      return { source, rank, setting, conditions, limited: limited.has(name), reason };
    });
}

function indexRules(rules: readonly ResourceRule[], policies: readonly CompiledPolicy[]) {
  const named = new Map(policies.map((policy) => [policy.source.name, policy]));
  const compiled = rules
    .filter(({ active }) => active)
    .map<CompiledRule>((source) => ({
      source,
      gate: source.allowedRoles && new Set(source.allowedRoles),
      denied: new Set(source.deniedUsers.map(userKey)),
      policy: source.policy === undefined ? undefined : named.get(source.policy),
    }));
  return mapValues(
    groupBy(compiled, ({ source }) => source.resourceType),
    (group) => groupBy(group, ({ source }) => source.resourceId),
  );
}

/** Finds the policies for a type and an action through whichever of the two has fewer. */
function policyFinder(policies: readonly CompiledPolicy[]) {
  const open = policies.filter(({ source, limited }) => source.active && !limited);
  const indexBy = (field: 'actions' | 'resourceTypes') => {
    const index = groupByKey(open.flatMap((policy) => targetsOf(policy.source[field]).map((name) => [name, policy])));
    return (name: string) => [index.get(name) ?? [], index.get(ANY) ?? []] as const;
  };
  const [ofType, ofAction] = [indexBy('resourceTypes'), indexBy('actions')];
  return (type: string, action: string) => {
    const [typed, acted] = [ofType(type), ofAction(action)];
    const fewer = typed[0].length + typed[1].length < acted[0].length + acted[1].length ? typed : acted;
    return [...new Set(fewer.flat())]
      .filter(({ source }) => isTarget(source.resourceTypes, type) && isTarget(source.actions, action))
      .sort(byRank);
  };
}

/** Indexes a document that `validateAccess` has passed. */
export function createCatalog(access: AccessDocument): Catalog {
  const policies = compilePolicies(access);
  const policiesFor = policyFinder(policies);
  const rules = indexRules(access.resourceRules, policies);
  const resources = indexDirectory(access.resources);
  const declared = groupBy(access.permissions, ({ resourceType, action }) => JSON.stringify([resourceType, action]));
  const named = new Map(access.permissions.map((permission) => [permission.name, permission]));
  const plans = new Map<string, Map<string, Plan>>();
  let kept = 0;

  function createPlan(type: string, action: string): Plan {
    const name = `${type}s.${action}`;
    const found = declared.get(JSON.stringify([type, action])) ?? [named.get(name) ?? { name, active: true }];
    const namesOf = (active: boolean) => found.flatMap((each) => (each.active === active ? [each.name] : []));
    const plan = {
      permissions: namesOf(true),
      switchedOff: namesOf(false),
      policies: policiesFor(type, action),
      rules: rules.get(type),
      directory: resources.get(type),
    };
    if (name.length > MAX_KEPT_NAME) return plan;
    if (++kept % MAX_PLANS === 0) plans.clear();
    plans.set(type, (plans.get(type) ?? new Map()).set(action, plan));
    return plan;
  }

  return {
    policies,
    planFor: (type, action) => plans.get(type)?.get(action) ?? createPlan(type, action),
    role: roleFinder(access.roles),
    subjects: indexDirectory(access.subjects),
  };
}
