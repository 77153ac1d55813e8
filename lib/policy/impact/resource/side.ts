import { groupBy, groupByKey } from '@/lib/policy/group-by';
import type { Formula } from '@/lib/policy/impact/logic/formula';
import type { ImpactLine } from '@/lib/policy/impact/types';
import { type AccessRuntime, createRuntime } from '@/lib/policy/resource/compile';
import { ANY, isTarget, targetsOf } from '@/lib/policy/resource/matching';
import { roleFinder } from '@/lib/policy/resource/roles';
import type { AccessDocument, AccessPolicy, ResourceRule } from '@/lib/policy/resource/types';
import { favourOf } from './conditions';
import { lineageOf } from './lineage';

/** Some checks. An absent field stands for any value, and for one that no policy names. */
export type Target = NonNullable<ImpactLine['covers']>;

export const placeId = ({ resourceType, resourceId }: Target) => JSON.stringify([resourceType, resourceId]);

export const permissionId = ({ resourceType, action }: Target) => JSON.stringify([resourceType, action]);

/** A policy that is switched on. */
export interface InForce {
  source: AccessPolicy;
  targets: Target[];
  covers(target: Target): boolean;
  favour(): Formula;
}

function once<T>(work: () => T): () => T {
  let known: [T] | undefined;
  return () => {
    known ??= [work()];
    return known[0];
  };
}

/** `limits` are the resource rules that name the policy, if any do. */
function reachOf({ actions, resourceTypes }: AccessPolicy, limits: ResourceRule[] | undefined) {
  const places: Target[] =
    limits
      ?.filter(({ active, resourceType }) => active && isTarget(resourceTypes, resourceType))
      .map(({ resourceType, resourceId }) => ({ resourceType, ...(resourceId !== undefined && { resourceId }) })) ??
    targetsOf(resourceTypes).map((resourceType) => (resourceType === ANY ? {} : { resourceType }));
  const ids = new Set(places.map(placeId));
  return {
    targets: places.flatMap((place) =>
      targetsOf(actions).map((action) => (action === ANY ? place : { action, ...place })),
    ),
    covers: ({ action = ANY, resourceType, resourceId }: Target) =>
      isTarget(actions, action) &&
      [{}, { resourceType }, { resourceType, resourceId }].some((place) => ids.has(placeId(place))),
  };
}

/** One of the two resource policies. Conditions are read, and the runtime is built, only when they are needed. */
export function createSide(access: AccessDocument) {
  const lineage = lineageOf(access.roles);
  const limits = groupBy(access.resourceRules, ({ policy }) => policy);
  const policies = access.policies
    .filter(({ active }) => active)
    .map(
      (source): InForce => ({
        source,
        ...reachOf(source, limits.get(source.name)),
        favour: once(() => favourOf(source, lineage)),
      }),
    );
  const byType = groupByKey(
    policies.flatMap((policy) =>
      [...new Set(policy.targets.map(({ resourceType }) => resourceType))].map((type) => [type, policy] as const),
    ),
  );
  const declared = groupBy(access.permissions, permissionId);
  const named = new Map(access.permissions.map((permission) => [permission.name, permission]));
  const rules = groupBy(
    access.resourceRules.filter(({ active }) => active),
    placeId,
  );

  return {
    access,
    lineage,
    policies,
    rules,
    role: roleFinder(access.roles),
    policiesOn: (target: Target, effect: AccessPolicy['effect']) =>
      [...new Set([undefined, target.resourceType])]
        .flatMap((type) => byType.get(type) ?? [])
        .filter((policy) => policy.source.effect === effect && policy.covers(target)),
    /** The names of the permissions that grant an action on a type. */
    permissionsFor(target: Target): string[] {
      const name = `${target.resourceType}s.${target.action}`;
      const found = declared.get(permissionId(target)) ?? [named.get(name) ?? { name, active: true }];
      return found.filter(({ active }) => active).map((permission) => permission.name);
    },
    runtime: once((): AccessRuntime | undefined => {
      try {
        return createRuntime(access);
      } catch {
        // A draft with errors has no runtime, and so its lines have no examples.
        return undefined;
      }
    }),
  };
}

export type Side = ReturnType<typeof createSide>;
