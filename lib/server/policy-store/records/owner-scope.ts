import type { Owner } from '@/lib/contracts/records/ownership';
import type { Caller } from '@/lib/server/auth/caller';

/** The rows that a caller owns, as SQL. */
export const ownedBy = ({ userId, positions }: Caller) => ({
  OR: [{ ownerUserId: userId }, { ownerPositionId: { in: positions } }],
});

export const isOwner = ({ userId, positions }: Caller, row: Partial<Owner>) =>
  row.ownerUserId === userId || positions.some((position) => position === row.ownerPositionId);
