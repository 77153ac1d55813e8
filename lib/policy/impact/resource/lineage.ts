import { groupByKey } from '@/lib/policy/group-by';
import type { AccessRole } from '@/lib/policy/resource/types';

export function lineageOf(roles: readonly AccessRole[]) {
  const pairs = roles.flatMap(({ name, inherits }) => inherits.map((parent) => [parent, name] as const));
  const children = groupByKey(pairs);
  let identity: string | undefined;
  return {
    /** The roles, with every role that inherits one of them. */
    heirsOf(names: Iterable<string>): Set<string> {
      const heirs = new Set(names);
      for (const name of heirs) for (const child of children.get(name) ?? []) heirs.add(child);
      return heirs;
    },
    /** The same for two policies whose roles inherit alike. */
    identity(): string {
      identity ??= `[${pairs.map((pair) => JSON.stringify(pair)).sort()}]`;
      return identity;
    },
  };
}

export type Lineage = ReturnType<typeof lineageOf>;
