import type { Caller } from '@/lib/server/auth/caller';
import { insertRows } from '@/lib/server/db/insert-rows';
import type { Member } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

type Named = Pick<Member, 'kind' | 'name'>;
export type Held = Named & Pick<Member, 'userId' | 'value' | 'direct' | 'startTs' | 'endTs'>;

/** Reads and writes for a whole file at a time. */
export const memberImportStore = ({ tx, hostId }: Bound, caller: Caller) => ({
  heldBy: (userIds: readonly string[]) => tx.$queryRaw<Held[]>`
    SELECT "userId", kind, name, value, direct, "startTs", "endTs" FROM "Member"
    WHERE "hostId" = ${hostId}::uuid AND "userId" = ANY(${userIds}::uuid[])`,

  /** The emails to which the caller has an invitation out. */
  async invited() {
    const rows = await tx.invitation.findMany({ where: { hostId, makerId: caller.userId }, select: { email: true } });
    return new Set(rows.map(({ email }) => email));
  },

  /** A membership that exists keeps its dates. */
  async save(created: readonly Named[], memberships: readonly (Named & Pick<Member, 'userId' | 'value'>)[]) {
    await insertRows(
      tx,
      'Principal',
      created.map(({ kind, name }) => ({ hostId, kind, name })),
    );
    const rows = memberships.map(({ kind, name, userId, value }) => ({
      hostId,
      kind,
      name,
      userId,
      value,
      direct: true,
    }));
    await insertRows(tx, 'Member', rows, ['hostId', 'kind', 'name', 'userId']);
  },
});
