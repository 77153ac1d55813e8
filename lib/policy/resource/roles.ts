import type { AccessRole } from './types';

/** Whether a permission as a role lists it covers a name. `*` stands for any run of characters. */
export function permissionMatches(pattern: string, name: string): boolean {
  if (!pattern.includes('*')) return pattern === name;
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop() ?? '';
  if (!name.startsWith(first)) return false;
  let at = first.length;
  for (const part of middle) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}

/** A permission as written, and the role that lists it. */
export interface Holding {
  permission: string;
  role: string;
  reason: string;
}

/** A role with all that it inherits. */
export interface Role {
  name: string;
  /** Itself, then its ancestors, nearest first. */
  lineage: string[];
  exact: ReadonlyMap<string, Holding>;
  wildcards: Holding[];
}

const NOTHING: ReadonlyMap<string, Holding> = new Map();

/** Finds a role by name. One that is not declared holds nothing, but still passes a gate that names it. */
export function roleFinder(declared: readonly AccessRole[]): (name: string) => Role {
  const byName = new Map(declared.map((role) => [role.name, role]));
  // Settling every role of a long chain at load would cost the square of its length.
  const settled = new Map<string, Role>();

  function settle(name: string): Role {
    const lineage = new Set([name]);
    const exact = new Map<string, Holding>();
    const wildcards: Holding[] = [];
    for (const role of lineage) {
      const { inherits = [], permissions = [] } = byName.get(role) ?? {};
      for (const parent of inherits) lineage.add(parent);
      for (const permission of permissions) {
        const source = role === name ? '' : `, from "${role}"`;
        const holding = { permission, role, reason: `Role "${name}" has the permission "${permission}"${source}.` };
        if (permission.includes('*')) wildcards.push(holding);
        else if (!exact.has(permission)) exact.set(permission, holding);
      }
    }
    const role = { name, lineage: [...lineage], exact, wildcards };
    settled.set(name, role);
    return role;
  }

  return (name) =>
    settled.get(name) ?? (byName.has(name) ? settle(name) : { name, lineage: [name], exact: NOTHING, wildcards: [] });
}

export const inheritedNames = (roles: readonly Role[]): readonly string[] =>
  roles.length === 1 && roles[0] ? roles[0].lineage : [...new Set(roles.flatMap((role) => role.lineage))];

export const holdingOf = ({ exact, wildcards }: Role, name: string): Holding | undefined =>
  exact.get(name) ?? wildcards.find(({ permission }) => permissionMatches(permission, name));
