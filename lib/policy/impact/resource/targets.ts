import { groupByKey } from '@/lib/policy/group-by';
import { inTurns } from '@/lib/policy/impact/search';
import { memoised } from '@/lib/policy/memoised';
import { permissionMatches } from '@/lib/policy/resource/roles';
import { permissionId, placeId, type Side, type Target } from './side';

/** Each action and type that a name could stand for: `tools.execute` is `execute` on a `tool`. */
const targetsNamed = (name: string): Target[] =>
  Array.from(name.matchAll(/(?<=.)s\.(?=.)/gs), ({ index }) => ({
    action: name.slice(index + 2),
    resourceType: name.slice(0, index),
  }));

/** Actions on types that a wildcard covers and that nobody has named. */
export function unnamedUnder(pattern: string): Target[] {
  const parts = pattern.split('*');
  const filled = (star: number, fill: string) =>
    parts.reduce((name, part, at) => `${name}${at === star ? fill : 'unnamed'}${part}`);
  const fills = ['unnamed', 'unnameds', 'unnameds.unnamed', 'unnameds.', 's.unnamed', '.unnamed'];
  return fills.flatMap((fill) => parts.slice(1).flatMap((_, at) => targetsNamed(filled(at + 1, fill))));
}

/** Every action on a type that either policy's permissions and roles name. */
export function knownTargets(sides: readonly Side[]) {
  const found = sides.flatMap(({ access: { permissions, roles } }) => [
    ...permissions.flatMap(({ name, action, resourceType }) => [
      ...(action && resourceType ? [{ action, resourceType }] : []),
      ...targetsNamed(name),
    ]),
    ...[...new Set(roles.flatMap((role) => role.permissions))]
      .filter((name) => !name.includes('*'))
      .flatMap(targetsNamed),
  ]);
  const all = [...new Map(found.map((target) => [permissionId(target), target])).values()];
  const byName = groupByKey(
    all.flatMap((target) =>
      [...new Set(sides.flatMap((side) => side.permissionsFor(target)))].map((name) => [name, target] as const),
    ),
  );
  /** Those that a permission, as a role lists it, grants in either policy. */
  const under = (pattern: string): Target[] =>
    pattern.includes('*')
      ? [...byName].flatMap(([name, targets]) => (permissionMatches(pattern, name) ? targets : []))
      : (byName.get(pattern) ?? []);

  /** What the side's roles and allow policies grant, and then the rest. */
  const grantedFirst = memoised(({ access, policies }: Side): Target[] => {
    const held = [...new Set(access.roles.flatMap((role) => role.permissions))].flatMap(under);
    const allowed = policies.flatMap(({ source, targets }) => (source.effect === 'allow' ? targets : []));
    const listed = [...inTurns([held, allowed]), ...all];
    return [...new Map(listed.map((target) => [permissionId(target) + placeId(target), target])).values()];
  });
  return { all, under, grantedFirst };
}

export type KnownTargets = ReturnType<typeof knownTargets>;
