import type { PrincipalKind } from '@/lib/contracts/principal';
import { inWords } from '@/lib/policy/document/describe';
import { firstFew } from '@/lib/policy/text';
import { resourceUses } from '@/lib/server/handlers/access/role-uses';
import type { Store } from '@/lib/server/policy-store/store';

const MOST_NAMED = 5;

export const someOf = (names: string[]) => inWords(firstFew(names, MOST_NAMED));

async function resourceReasons(store: Store, role: string) {
  const { permissions, policies, rules, subjects } = await resourceUses(store, role);
  return [
    permissions.length > 0 && `Resource policy gives it ${someOf(permissions)}. Take its permissions away first.`,
    policies.length > 0 && `The conditions of ${someOf(policies)} name it. Change those first.`,
    rules.length > 0 && `The resource rule on ${someOf(rules)} lets it through. Remove it there first.`,
    subjects.length > 0 && `The directory gives it to ${someOf(subjects)}. Remove it there first.`,
  ];
}

/** What stands on a principal besides endpoints, each with what to do before it can be deleted. */
export async function dependentsOf(kind: PrincipalKind, name: string, store: Store) {
  const { children, providerGroups } = await store.principals.dependents(kind, name);
  const owned = kind === 'position' ? await store.ownership.ownedByPosition(name) : [];
  const records = owned.map(({ count, noun, plural }) => `${count} ${count === 1 ? noun : plural}`);
  const lent = await store.grants.countOpen({ kind, name });
  const keptBy = [
    lent > 0 &&
      `Temporary grants or requests name it. Revoke or decline ${lent === 1 ? 'that one' : `those ${lent}`} first.`,
    children.length > 0 &&
      (kind === 'role'
        ? `It is inherited by ${someOf(children)}. End that inheritance first.`
        : `It is above ${someOf(children)}. Move or delete what is below it first.`),
    records.length > 0 && `It owns ${inWords(records)}. Transfer what it owns first.`,
    providerGroups.length > 0 &&
      `Single sign-on gives it to those in ${someOf(providerGroups.map((group) => `"${group}"`))}. Remove that mapping first.`,
    ...(kind === 'role' ? await resourceReasons(store, name) : []),
  ].filter((reason) => reason !== false);
  return { children, keptBy };
}
