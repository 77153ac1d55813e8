import { z } from 'zod';
import type { Contract } from '@/lib/contracts/define';
import { fieldError } from '@/lib/contracts/errors';
import type { OwnedKind, RecordKind, RecordRow, Values } from '@/lib/contracts/records/family';
import { isOwner } from '@/lib/server/policy-store/records/owner-scope';
import type { HandlerContext } from '@/lib/server/rpc/handler';

/** Says whether the caller may change a row, and withholds its owners if not. */
export function shownTo({ caller, scopeOf }: HandlerContext, kind: RecordKind) {
  const scope = scopeOf(kind.update);
  return (row: RecordRow): RecordRow => {
    if (scope === 'owned' ? isOwner(caller, row) : scope !== 'none') return { ...row, canChange: true };
    const { ownerUserId, ownerEmail, ownerPositionId, ...rest } = row;
    return rest;
  };
}

/** An update may repeat a row's owners, as a client does that sends back what it read. */
export function refuseNewOwner({ transfer }: OwnedKind, row: RecordRow, input: Values): void {
  for (const field of ['ownerUserId', 'ownerPositionId'] as const) {
    if (input[field] !== undefined && (input[field] || null) !== row[field])
      throw fieldError(field, `An update cannot change ${field}. Use ${transfer.name}.`);
  }
}

export async function requireUser({ store }: HandlerContext, userId: string): Promise<void> {
  if (z.guid().safeParse(userId).success && (await store.ownership.admitsUser(userId))) return;
  throw fieldError('ownerUserId', 'No active user of this host has that id.');
}

/** An owner may name only their own positions. An all-scope role may name any of the host's. */
export async function requirePosition(context: HandlerContext, operation: Contract, position: string): Promise<void> {
  const { store, caller, scopeOf } = context;
  const allowed =
    scopeOf(operation) === 'owned'
      ? caller.positions.includes(position)
      : await store.principals.exists('position', position);
  if (!allowed) throw fieldError('ownerPositionId', `"${position}" is not a position that you can give it to.`);
}
