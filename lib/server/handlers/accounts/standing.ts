import { giverOf, mayGive, portalRolesOf } from '@/lib/contracts/accounts/roles';
import {
  createPasswordReset,
  deleteUserHost,
  getPortalRole,
  lockUser,
  unlockUser,
  updateUserAdmin,
  updateUserHost,
} from '@/lib/contracts/accounts/users';
import { portalError } from '@/lib/contracts/errors';
import type { UserRow } from '@/lib/contracts/user';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { changeStanding, settle } from './change-standing';
import { requireKnownRoles } from './checks';

/** An admin who is enabled nowhere is no admin, so a tenant could otherwise make or unmake one. */
function requireAdminFor({ email, isAdmin }: UserRow, { caller }: HandlerContext) {
  if (isAdmin && !caller.roles.includes('admin'))
    throw portalError('refused', `${email} is an admin. Only an admin can disable, enable or remove them.`);
}

export const standingHandlers = [
  answer(getPortalRole, async (_, { contracts }) => ({ portalRoles: portalRolesOf(contracts) })),

  perform(updateUserHost, ({ userId, portalRoles, aggregateVersion }, context) =>
    changeStanding(userId, context, async (user) => {
      const { store, caller } = context;
      requireCurrent(user, aggregateVersion, user.email);
      const given = portalRoles.filter((role) => !user.portalRoles.includes(role));
      const taken = user.portalRoles.filter((role) => !portalRoles.includes(role));
      requireKnownRoles(given, context);
      const beyond = [...given, ...taken].find((role) => !mayGive(caller.roles, role));
      if (beyond) throw portalError('refused', `Giving or taking ${beyond} needs the ${giverOf(beyond)} role.`);
      await store.standing.update(userId, { portalRoles });
      await store.standing.revokeInvitationsTo(user.email, taken);
    }),
  ),

  perform(lockUser, ({ userId }, context) =>
    changeStanding(userId, context, async (user) => {
      requireAdminFor(user, context);
      await context.store.standing.update(userId, { locked: true });
      if (user.isAdmin) await context.store.standing.unmakeIfHostless(userId);
    }),
  ),

  perform(unlockUser, ({ userId }, context) =>
    changeStanding(userId, context, (user) => {
      requireAdminFor(user, context);
      if (user.locked && !user.portalRoles.every((role) => mayGive(context.caller.roles, role))) {
        const advice = 'Ask an access-admin to take the role from them first, or ask an admin.';
        throw portalError('refused', `Enabling ${user.email} would give back access-admin. ${advice}`);
      }
      return context.store.standing.update(userId, { locked: false });
    }),
  ),

  perform(deleteUserHost, async ({ userId }, context) => {
    const { store } = context;
    const user = await store.users.get(userId);
    requireAdminFor(user, context);
    await store.ownership.release(userId, deleteUserHost.id);
    await store.standing.remove(userId);
    if (user.isAdmin) await store.standing.unmakeIfHostless(userId);
    await store.standing.revokeInvitationsTo(user.email);
    await settle(user, undefined, context);
    const { email, isAdmin, portalRoles, locked, holds } = user;
    const before = { userId, email, portalRoles, holds, ...(isAdmin && { isAdmin }), ...(locked && { locked }) };
    return { result: {}, audit: { entityId: email, before } };
  }),

  perform(updateUserAdmin, ({ userId, isAdmin }, context) =>
    changeStanding(userId, context, ({ email, locked }) => {
      if (isAdmin && locked) throw portalError('invalid', `Enable ${email} before making them an admin.`);
      return context.store.standing.setAdmin(userId, isAdmin);
    }),
  ),

  perform(createPasswordReset, async ({ userId }, { store }) => {
    const { email } = await store.users.get(userId);
    const { link, expiresAt } = await store.standing.issueReset(userId);
    return { result: { email, link, expiresAt }, audit: { entityId: email, after: { resetExpiresAt: expiresAt } } };
  }),
];
