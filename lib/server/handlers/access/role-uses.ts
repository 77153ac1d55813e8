import { parseJson } from '@/lib/policy/json/parse';
import { isRecord } from '@/lib/policy/json/values';
import type { DirectoryEntry } from '@/lib/policy/resource/types';
import { itemName } from '@/lib/server/policy-store/access/pair-items';
import type { Store } from '@/lib/server/policy-store/store';

function holds({ properties }: DirectoryEntry, role: string) {
  const lists = properties
    .filter(({ name }) => name === 'roles' || name === 'team_roles')
    .map(({ json }) => parseJson(json));
  return lists.flatMap((list) => (isRecord(list) ? Object.values(list).flat() : list)).includes(role);
}

const quotes = (condition: string, role: string) =>
  condition.includes('roles') && [`"${role}"`, `'${role}'`].some((quoted) => condition.includes(quoted));

/** Where the draft's resource policy uses one of the host's roles. */
export async function resourceUses({ access }: Store, role: string) {
  const { roles, policies, resourceRules } = (await access.withoutDirectory()).access;
  return {
    permissions: roles.find(({ name }) => name === role)?.permissions ?? [],
    policies: policies.filter(({ conditions }) => conditions.some((text) => quotes(text, role))).map(itemName),
    rules: resourceRules.filter(({ allowedRoles }) => allowedRoles?.includes(role)).map(itemName),
    subjects: (await access.items('subject').all()).filter((entry) => holds(entry, role)).map(({ id }) => id),
  };
}
