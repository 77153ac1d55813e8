import { sameJson } from '@/lib/policy/draft/same';
import { groupByKey } from '@/lib/policy/group-by';
import { type AccessDocument, type AccessRole, emptyAccess } from '@/lib/policy/resource/types';
import { type AccessItem, type AccessList, accessEditKey, namesOf } from './keys';
import type { Pending } from './types';
import { changedFields } from './words';

const nouns: Record<AccessList, string> = {
  permissions: 'Permission',
  roles: 'Role',
  policies: 'Policy',
  resourceRules: 'Resource rule for',
  subjects: 'Subject',
  resources: 'Resource',
};

const lists = Object.keys(nouns) as AccessList[];

/** What a role inherits is a change of its own, since endpoint policy follows it too. */
function ownParts(items: readonly AccessItem[] = []): AccessItem[] {
  return items.flatMap((item) => ('inherits' in item ? { ...item, inherits: [] } : item));
}

/** A role that is in the document only because it inherits, or is inherited from, says nothing of its own. */
export function withoutBystanders(access: AccessDocument): AccessDocument {
  const linked = new Set(
    access.roles.flatMap(({ name, inherits }) => (inherits.length > 0 ? [name, ...inherits] : [])),
  );
  const speaks = ({ name, scope, permissions }: AccessRole) =>
    !linked.has(name) || scope !== 'global' || permissions.length > 0;
  return { ...access, roles: access.roles.filter(speaks) };
}

const byKey = (list: AccessList, access: AccessDocument) =>
  groupByKey<string, AccessItem>(access[list].map((item) => [accessEditKey(list, item), item]));

export function* pendingAccess(published = emptyAccess(), draft = emptyAccess()): Iterable<Pending> {
  const own = [byKey('roles', withoutBystanders(published)), byKey('roles', withoutBystanders(draft))];
  for (const list of lists) {
    const [before, after] = [byKey(list, published), byKey(list, draft)];
    for (const key of new Set([...before.keys(), ...after.keys()])) {
      const [was, now] = [ownParts(before.get(key)), ownParts(after.get(key))];
      const item = now[0] ?? was[0];
      if (!item || sameJson(was, now)) continue;
      if (list === 'roles' && was.length !== now.length && !own.some((roles) => roles.has(key))) continue;
      const name = namesOf(item).filter(Boolean).join(' ');
      const how = was[0] ? (now[0] ? 'changed' : 'removed') : 'added';
      const what = was[0] && was.length === 1 && now.length === 1 ? `: ${changedFields(was[0], item)}` : ` ${how}`;
      yield { key, now, change: { part: 'access', list, name, how, text: `${nouns[list]} ${name}${what}` } };
    }
  }
}

/** The draft with the items of these keys as they are published. */
export function withPublishedItems(keys: ReadonlySet<string>, published = emptyAccess(), draft = emptyAccess()) {
  const restored = <List extends AccessList>(list: List) => {
    const isChosen = (item: AccessItem) => keys.has(accessEditKey(list, item));
    return [list, [...draft[list].filter((item) => !isChosen(item)), ...published[list].filter(isChosen)]];
  };
  return Object.fromEntries(lists.map(restored)) as AccessDocument;
}
