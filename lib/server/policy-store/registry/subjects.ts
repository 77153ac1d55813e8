import type { PrincipalKind } from '@/lib/contracts/principal';
import type { Holder } from '@/lib/policy/document/types';
import { holderId } from '@/lib/policy/draft/holders';
import { callerByUserId } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { effectivePositions } from '@/lib/server/policy-store/holdings';

/** Those whose access an administrator asks about. */
export const subjectStore = ({ tx, hostId }: Bound) => ({
  /** A user of this host, as their next request would find them. */
  user: (userId: string) => callerByUserId(tx, userId, hostId),

  positionsOf: (kind: PrincipalKind, name: string) => effectivePositions(tx, hostId, [{ kind, name, value: '' }]),

  /** Gives the roles that a role inherits from, or the positions above a position, nearest first. */
  async ancestry(): Promise<(holder: Holder) => Holder[]> {
    const parents = new Map<string, string[]>();
    for (const { kind, name, parentName } of await tx.principalParent.findMany({ where: { hostId } })) {
      const id = holderId({ dimension: kind, name });
      parents.set(id, [...(parents.get(id) ?? []), parentName]);
    }
    return ({ dimension, name: start }) => {
      const names = new Set([start]);
      for (const name of names)
        for (const parent of parents.get(holderId({ dimension, name })) ?? []) names.add(parent);
      return [...names].slice(1).map((name) => ({ dimension, name }));
    };
  },
});
