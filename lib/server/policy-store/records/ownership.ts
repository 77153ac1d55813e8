import { actionName } from '@/lib/contracts/events/names';
import type { OwnedKind, Values } from '@/lib/contracts/records/family';
import { ownedRecords } from '@/lib/contracts/records/kinds';
import type { Caller } from '@/lib/server/auth/caller';
import { auditStore } from '@/lib/server/policy-store/audit';
import type { Bound } from '@/lib/server/policy-store/bound';
import { nextVersion } from '@/lib/server/policy-store/checks';
import { tablesOf } from './tables';

const kinds: OwnedKind[] = Object.values(ownedRecords);

/** A row's owners as an event records them, with its name, since some ids say nothing. */
export const auditedOwner = ({ title }: Pick<OwnedKind, 'title'>, row: Values) => ({
  [title]: row[title],
  ownerUserId: row.ownerUserId,
  ownerEmail: row.ownerEmail,
  ownerPositionId: row.ownerPositionId,
});

/** What a user or a position owns across every table, whatever the caller's scope. */
export const ownershipStore = (bound: Bound, caller: Caller) => ({
  /** Takes a user off every record that they own, with an event for each. A position that owns it too stays. */
  async release(userId: string, serviceId?: string): Promise<void> {
    const { tx, hostId } = bound;
    const ownerEmail = (await tx.user.findUnique({ where: { userId } }))?.email;
    const where = { hostId, ownerUserId: userId };
    for (const kind of kinds) {
      const { model } = tablesOf(bound)[kind.entity];
      const select = { [kind.key]: true, [kind.title]: true, ownerUserId: true, ownerPositionId: true };
      const rows = await model.findMany({ where, select });
      if (rows.length === 0) continue;
      await model.updateMany({ where, data: { ownerUserId: null, ...nextVersion } });
      const events = rows.map((row) => ({
        entityId: String(row[kind.key]),
        action: actionName(kind.clear.id),
        before: auditedOwner(kind, { ...row, ownerEmail }),
        after: auditedOwner(kind, { ...row, ownerUserId: null, ownerEmail: null }),
      }));
      await auditStore(bound).record(caller, serviceId ?? kind.clear.id, kind.entity, events);
    }
  },

  /** How many records of each kind a position owns. Kinds of which it owns none are left out. */
  async ownedByPosition(name: string) {
    const where = { hostId: bound.hostId, ownerPositionId: name };
    const owned = [];
    for (const { entity, noun, plural } of kinds) {
      const count = await tablesOf(bound)[entity].model.count({ where });
      if (count > 0) owned.push({ entity, noun, plural, count });
    }
    return owned;
  },

  /** Whether a user may be made an owner: they are in the host and are not disabled. */
  async admitsUser(userId: string) {
    return (await bound.tx.hostUser.count({ where: { hostId: bound.hostId, userId, locked: false } })) > 0;
  },
});
