import { sortedBy } from '@/lib/policy/export/order';
import { createCatalog } from '@/lib/policy/resource/catalog';
import { ANY } from '@/lib/policy/resource/matching';
import { createSearches } from '@/lib/policy/resource/searches';
import type { AccessDocument } from '@/lib/policy/resource/types';

export interface Target {
  resourceType: string;
  action: string;
  /** Without it, the question is about every resource of the type. */
  resourceId?: string;
}

/** Every action on every type that the policy names, with the permission that grants it. */
export function targetsIn(access: AccessDocument): (Target & { permission: string })[] {
  const { planFor } = createCatalog({ ...access, policies: [], resourceRules: [], subjects: [], resources: [] });
  const { candidates } = createSearches(access, {
    checkAccess: () => ({ allowed: false, reason: '', matchingPolicies: [] }),
  });
  const described = new Set(access.permissions.flatMap(({ name, resourceType }) => (resourceType ? name : [])));
  const names = [...access.permissions.map(({ name }) => name), ...access.roles.flatMap((role) => role.permissions)];
  const types = new Set([
    ...names.flatMap((name) => (described.has(name) ? [] : (/^([^*]+?)s\./.exec(name)?.[1] ?? []))),
    ...[...access.permissions, ...access.resourceRules].map(({ resourceType }) => resourceType),
    ...access.policies.flatMap(({ resourceTypes }) => resourceTypes),
    ...access.resources.map(({ type }) => type),
  ]);
  const targets = [...types]
    .filter((type) => type && type !== ANY)
    .flatMap((resourceType) =>
      candidates({ for: 'action', subject: {}, resource: { type: resourceType } }).flatMap(({ found }) => {
        if (!('name' in found)) return [];
        const { permissions, switchedOff } = planFor(resourceType, found.name);
        return { resourceType, action: found.name, permission: permissions[0] ?? switchedOff[0] ?? '' };
      }),
    );
  return sortedBy(targets, ({ permission }) => permission);
}
