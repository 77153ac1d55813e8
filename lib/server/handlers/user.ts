import { fieldError } from '@/lib/contracts/errors';
import { createUserToken, deleteUserToken, getUserToken, listUserByHostId } from '@/lib/contracts/user';
import { newBearerToken } from '@/lib/server/auth/secret';
import { answer, perform } from '@/lib/server/rpc/handler';

export const userHandlers = [
  answer(listUserByHostId, (input, { store }) => store.users.list(input)),

  answer(getUserToken, (input, { store }) => store.tokens.list(input)),

  perform(createUserToken, async ({ name }, { store, caller }) => {
    const isMember = (await store.users.emails([caller.userId])).size > 0;
    if (!isMember) throw fieldError('hostId', 'A token needs a host that you belong to.');
    const token = newBearerToken();
    const row = await store.tokens.create(name, token);
    return { result: { ...row, token }, audit: { entityId: row.tokenId, after: row } };
  }),

  perform(deleteUserToken, async ({ tokenId }, { store }) => ({
    result: {},
    audit: { entityId: tokenId, before: await store.tokens.remove(tokenId) },
  })),
];
