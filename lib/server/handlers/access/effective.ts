import type { EffectivePermission } from '@/lib/contracts/access/items';
import { sortedBy } from '@/lib/policy/export/order';
import { holdingOf, permissionMatches, roleFinder } from '@/lib/policy/resource/roles';
import type { AccessDocument } from '@/lib/policy/resource/types';

/** What each role grants, by the runtime's own matching. A wildcard is listed itself, since it covers undeclared ones too. */
export function effectivePermissions({ roles, permissions }: AccessDocument) {
  const roleNamed = roleFinder(roles);
  const switchedOff = new Set(permissions.filter(({ active }) => !active).map(({ name }) => name));

  return (roleName: string): EffectivePermission[] => {
    const role = roleNamed(roleName);
    const patterns = role.wildcards.map(({ permission }) => permission);
    const covered = permissions.filter(({ name }) => patterns.some((pattern) => permissionMatches(pattern, name)));
    const names = new Set([...patterns, ...role.exact.keys(), ...covered.map(({ name }) => name)]);
    return sortedBy([...names], (name) => name).flatMap((name) => {
      const holding = holdingOf(role, name);
      return holding ? { name, role: holding.role, listedAs: holding.permission, active: !switchedOff.has(name) } : [];
    });
  };
}
