import { fieldError } from '@/lib/contracts/errors';
import {
  createUserToken,
  deleteUserToken,
  getUserById,
  getUserHost,
  getUserToken,
  listUserByHostId,
  type UserRow,
} from '@/lib/contracts/user';
import type { Caller } from '@/lib/server/auth/caller';
import { newBearerToken } from '@/lib/server/auth/secret';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { seesMemberships } from './accounts/checks';

/** A token that another token makes ends no later than its maker. */
export function expiryOf(asked: string | null | undefined, { token }: Caller): Date | null {
  const latest = token?.expiresAt ?? null;
  if (!asked) return latest;
  const expiresAt = new Date(asked);
  if (expiresAt <= new Date()) throw fieldError('expiresAt', 'Choose a time in the future.');
  if (latest && expiresAt > latest)
    throw fieldError(
      'expiresAt',
      `A token cannot outlive the one that makes it, which ends at ${latest.toISOString()}.`,
    );
  return expiresAt;
}

const shownTo = (context: HandlerContext) => {
  const whole = seesMemberships(context);
  return (row: UserRow) => (whole ? row : { ...row, holds: [] });
};

export const userHandlers = [
  ...[listUserByHostId, getUserHost].map((contract) =>
    answer(contract, async (input, context) => {
      const { total, items } = await context.store.users.list(input);
      return { total, items: items.map(shownTo(context)) };
    }),
  ),

  answer(getUserById, async ({ userId }, context) => shownTo(context)(await context.store.users.get(userId))),

  answer(getUserToken, (input, { store }) => store.tokens.list(input)),

  perform(createUserToken, async ({ name, expiresAt }, { store, caller }) => {
    if (!(await store.tokens.wouldWork())) throw fieldError('hostId', 'A token needs a host that you belong to.');
    if (caller.token && caller.token.hostId !== caller.hostId)
      throw fieldError('hostId', 'A token can make another only in its own host.');
    const token = newBearerToken();
    const row = await store.tokens.create(token, {
      name,
      expiresAt: expiryOf(expiresAt, caller),
      parentId: caller.token?.tokenId ?? null,
    });
    return { result: { ...row, token }, audit: { entityId: row.tokenId, after: row } };
  }),

  perform(deleteUserToken, async ({ tokenId }, { store }) => ({
    result: {},
    audit: { entityId: tokenId, before: await store.tokens.remove(tokenId) },
  })),
];
