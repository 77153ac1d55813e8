import { sameJson, stableJson } from '@/lib/policy/draft/same';
import { groupBy } from '@/lib/policy/group-by';
import { type AccessItem, namesOf } from '@/lib/policy/pending/keys';

/** As an address or a sentence has it: `tools.read`, `tool/search`. */
export const itemName = (item: AccessItem) =>
  namesOf(item)
    .filter((name) => name !== undefined)
    .join('/');

export const identityOf = (item: AccessItem) => JSON.stringify(namesOf(item));

/** Matches each new item with the old one that it is a version of. Of resource rules that share a name, equal ones pair first. */
export function pairItems<Item extends AccessItem>(before: readonly Item[], after: readonly Item[]) {
  const equal = groupBy(before, stableJson);
  const kept = new Set<Item>();
  const differing = after.filter((item) => {
    const twin = equal.get(stableJson(item))?.pop();
    if (twin) kept.add(twin);
    return !twin;
  });
  const left = groupBy(
    before.filter((item) => !kept.has(item)),
    identityOf,
  );
  const pairs = differing.map((item) => ({ was: left.get(identityOf(item))?.pop(), item }));
  return { written: pairs, removed: [...left.values()].flat(), unchanged: kept.size };
}

/** The fields in which two versions of an item differ. */
export function differingFields(was: AccessItem, item: AccessItem): string[] {
  const [a, b] = [new Map(Object.entries(was)), new Map(Object.entries(item))];
  return [...new Set([...a.keys(), ...b.keys()])].filter((field) => !sameJson(a.get(field), b.get(field)));
}
