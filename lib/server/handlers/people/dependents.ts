import type { PrincipalKind } from '@/lib/contracts/principal';
import { inWords } from '@/lib/policy/document/describe';
import type { Store } from '@/lib/server/policy-store/store';

const MOST_NAMED = 5;

const some = (names: string[]) =>
  inWords(names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names);

/** What stands on a principal besides endpoints, each with what to do before it can be deleted. */
export async function dependentsOf(kind: PrincipalKind, name: string, store: Store) {
  const { children, providerGroups } = await store.principals.dependents(kind, name);
  const owned = kind === 'position' ? await store.ownership.ownedByPosition(name) : [];
  const records = owned.map(({ count, noun, plural }) => `${count} ${count === 1 ? noun : plural}`);
  const keptBy = [
    children.length > 0 &&
      (kind === 'role'
        ? `It is inherited by ${some(children)}. End that inheritance first.`
        : `It is above ${some(children)}. Move or delete what is below it first.`),
    records.length > 0 && `It owns ${inWords(records)}. Transfer what it owns first.`,
    providerGroups.length > 0 &&
      `Single sign-on gives it to those in ${some(providerGroups.map((group) => `"${group}"`))}. Remove that mapping first.`,
  ].filter((reason) => reason !== false);
  return { children, keptBy };
}
