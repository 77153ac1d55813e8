import { changePassword, getAccount, getHostsByUserId, switchUserHost } from '@/lib/contracts/accounts/account';
import { fieldError, portalError } from '@/lib/contracts/errors';
import { hashPassword, verifyPassword } from '@/lib/server/auth/password';
import { answer, perform } from '@/lib/server/rpc/handler';

export const ownAccountHandlers = [
  answer(getAccount, async (_, { store }) => {
    const { email, isAdmin, passwordHash } = await store.account.get();
    return { email, isAdmin, hasPassword: passwordHash !== null };
  }),

  answer(getHostsByUserId, (input, { store }) => store.account.hosts(input)),

  perform(switchUserHost, async ({ targetHostId }, { store, caller }) => {
    if (caller.token)
      throw portalError('invalid', 'A bearer token stays in its host. Make another in the host that you want.');
    if (!(await store.account.enter(targetHostId))) throw portalError('notFound', 'You have no such host.');
    // Nothing in a host has changed, and where its users go next is not its business.
    return { result: {}, audit: null };
  }),

  perform(changePassword, async ({ oldPassword, newPassword }, { store, caller }) => {
    const { passwordHash } = await store.account.get();
    if (!passwordHash) throw fieldError('oldPassword', 'This account has no password. Ask an admin for a reset link.');
    if (!(await verifyPassword(oldPassword, passwordHash)))
      throw fieldError('oldPassword', 'That is not your current password.');
    await store.account.setPassword(await hashPassword(newPassword));
    return { result: {}, audit: { entityId: caller.email, after: { passwordChanged: true } } };
  }),
];
