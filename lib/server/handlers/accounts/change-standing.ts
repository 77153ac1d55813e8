import { leadRoles } from '@/lib/contracts/accounts/roles';
import { portalError } from '@/lib/contracts/errors';
import type { UserRow } from '@/lib/contracts/user';
import type { HandlerContext } from '@/lib/server/rpc/handler';
import { seesMemberships } from './checks';

const standingOf = ({ isAdmin, portalRoles, locked }: UserRow) => ({ isAdmin, portalRoles, locked });

const leads = (user: UserRow | undefined, role: string) => user?.locked === false && user.portalRoles.includes(role);

/** Checks what a change has left. A refusal rolls the change back. */
export async function settle(before: UserRow, after: UserRow | undefined, { store, caller }: HandlerContext) {
  const { email, userId, isAdmin } = before;
  if (isAdmin && (await store.standing.enabledAdmins()) === 0)
    throw portalError('inUse', `${email} is the last enabled admin. Make another admin first.`);
  for (const role of caller.roles.includes('admin') ? [] : leadRoles) {
    if (leads(before, role) && !leads(after, role) && (await store.standing.enabledHolders(role)) === 0)
      throw portalError('inUse', `${email} is this host's last ${role}. Give the role to someone else first.`);
  }
  await store.standing.dropUnbackedLinks(userId, isAdmin);
}

/** Makes a change to a user who stays in the host, and gives the command's result and event. */
export async function changeStanding(
  userId: string,
  context: HandlerContext,
  change: (user: UserRow) => Promise<unknown>,
) {
  const before = await context.store.users.get(userId);
  await change(before);
  const after = await context.store.users.get(userId);
  await settle(before, after, context);
  return {
    result: seesMemberships(context) ? after : { ...after, holds: [] },
    audit: { entityId: before.email, before: standingOf(before), after: standingOf(after) },
  };
}
