import type { SourcePath } from '@/lib/policy/findings';
import { isRecord } from '@/lib/policy/json/values';
import { permissionKeys, policyKeys, roleKeys, ruleKeys, spellingsOf } from '@/lib/policy/resource/keys';
import type { Part } from './part';

/** Where a policy means text: `true` for all below a key. `*` is any other key. */
type TextMap = boolean | ReadonlyMap<string, TextMap>;

const under = (entries: Record<string, TextMap>): TextMap => new Map(Object.entries(entries));
const all = (...keys: string[]): TextMap => new Map(keys.map((key) => [key, true]));

const each = (...keys: string[]) => under({ '*': all(...keys) });

// The other keys of `permission` keep their types, since CEL reads them.
const policyText = under({
  access: under({
    permissions: each(...spellingsOf(permissionKeys)),
    roles: each(...spellingsOf(roleKeys)),
    policies: each(...spellingsOf(policyKeys).filter((key) => key !== 'priority')),
    resource_rules: each(...spellingsOf(ruleKeys)),
    subjects: each('id', 'type', 'roles', 'team_roles'),
    resources: each('id', 'type'),
  }),
  config: all('skipPathPrefixes', 'claimMappings'),
  rules: under({
    ruleBodies: under({ '*': all('ruleId', 'ruleName', 'ruleDesc', 'description', 'version', 'ruleVersion') }),
    endpointRules: under({
      '*': under({ permission: all('roles', 'groups', 'positions', 'attributes', 'users', 'row', 'col'), '*': true }),
    }),
  }),
});

function retype(value: unknown, where: TextMap, path: SourcePath, part: Part): unknown {
  if (where === false || typeof value === 'string') return value;
  const child = (item: unknown, key: string | number) => {
    const below = where === true || (where.get(String(key)) ?? where.get('*') ?? false);
    return below && typeof item !== 'string' ? retype(item, below, [...path, key], part) : item;
  };
  if (Array.isArray(value)) return value.map(child);
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, child(item, key)]));
  if (where !== true) return value;
  // `colValue: True` must still equal a JSON true, and `roles: null` is no role, though `roles: [null]` is one.
  const isFilterValue = path.at(-1) === 'colValue' || path.at(-2) === 'colValue';
  if (isFilterValue && (value === null || typeof value === 'boolean')) return value;
  if (value === null && typeof path.at(-1) !== 'number') return value;
  const typed = part.textAt(path);
  return typed && typed !== '~' ? typed : value;
}

/** Gives back what was typed wherever a policy means text, so that `roles: [007]` grants "007" and never "7". */
export const keepTypedText = (source: Part): Part => ({
  ...source,
  value: retype(source.value, policyText, [], source),
});
