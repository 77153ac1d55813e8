import { sameValue } from '@/lib/policy/formats/same-value';
import { type Holding, holdingOf, type Role } from '@/lib/policy/resource/roles';
import type { Difference, Passage } from './difference';
import { permissionId, type Side, type Target } from './side';
import { type KnownTargets, unnamedUnder } from './targets';

export const holdingFor = (side: Side, role: Role, target: Target): Holding | undefined =>
  side.permissionsFor(target).flatMap((name) => holdingOf(role, name) ?? [])[0];

/** The actions and types that a wildcard is sure to stay within, leaving aside permissions that are declared. */
function reachOf(pattern: string): Target {
  const [, resourceType, action] = /^(?:([^*.]+)s\.\*|\*\.([^*.]+))$/.exec(pattern) ?? [];
  return { ...(resourceType && { resourceType }), ...(action && { action }) };
}

const isWithin = (target: Target, { action, resourceType }: Target) =>
  (action ?? target.action) === target.action && (resourceType ?? target.resourceType) === target.resourceType;

/** The permissions that roles gain, by their own lists, by inheritance or by a change to the permission itself. */
export function* roleChanges({ effect, from, to }: Passage, known: KnownTargets): Generator<Difference> {
  const redefined = known.all.filter((target) => !sameValue(from.permissionsFor(target), to.permissionsFor(target)));
  const old = new Map(from.access.roles.map((role) => [role.name, role]));
  const edited = to.access.roles.filter((role) => !sameValue(role, old.get(role.name))).map(({ name }) => name);
  const affected = redefined.length > 0 ? to.access.roles.map(({ name }) => name) : to.lineage.heirsOf(edited);

  for (const name of affected) {
    const [was, now] = [from.role(name), to.role(name)];
    const gained = (target: Target) => !holdingFor(from, was, target) && holdingFor(to, now, target);
    const line = (what: string, { role }: Holding, covers: Target, targets: Target[], cause = ''): Difference => ({
      text: `${name} ${effect === 'widens' ? 'gains' : 'loses'} ${what}${role === name ? '' : `, through ${role}`}.${cause}`,
      holder: { dimension: 'role', name },
      covers,
      trials: targets.map((target) => ({ target, grants: true, roles: [name] })),
    });

    const wildcards = now.wildcards.filter(
      ({ permission }) => !was.wildcards.some((each) => each.permission === permission),
    );
    const told: Target[] = [];
    for (const holding of wildcards) {
      const { permission } = holding;
      const unnamed = unnamedUnder(permission).filter(gained);
      if (unnamed.length === 0 || told.some((reach) => unnamed.every((target) => isWithin(target, reach)))) continue;
      const reach = reachOf(permission);
      const named = known.under(permission).filter((target) => isWithin(target, reach) && gained(target));
      const isPartial = known.under(permission).length > named.length;
      const what = `every ${isPartial ? 'other ' : ''}permission${permission === '*' ? '' : ` that fits ${permission}`}`;
      told.push(reach);
      yield line(what, holding, reach, [...named, ...unnamed]);
    }

    const added = [
      ...[...now.exact.keys()].filter((each) => !was.exact.has(each)),
      ...wildcards.map((each) => each.permission),
    ];
    const targets = new Map(
      [...added.flatMap(known.under), ...redefined].map((target) => [permissionId(target), target]),
    );
    for (const target of targets.values()) {
      const holding = gained(target);
      if (!holding || (wildcards.includes(holding) && told.some((reach) => isWithin(target, reach)))) continue;
      const [permission] = to.permissionsFor(target).filter((each) => holdingOf(now, each));
      const isPlain = permission === `${target.resourceType}s.${target.action}`;
      const what = isPlain ? permission : `${permission} (${target.action} on any ${target.resourceType})`;
      const isSwitched = from.access.permissions.some((each) => each.name === permission && !each.active);
      const cause = isSwitched ? ` The permission is switched ${effect === 'widens' ? 'on' : 'off'}.` : '';
      yield line(what, holding, target, [target], cause);
    }
  }
}
