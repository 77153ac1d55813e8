import { z } from 'zod';
import { invitedMembership } from '@/lib/contracts/accounts/invitations';
import { actsAs, giverOf, leadRoles, mayGive } from '@/lib/contracts/accounts/roles';

export const membershipsOf = ({ memberships }: { memberships: unknown }) =>
  z.array(invitedMembership).parse(memberships);

/** Why someone with these portal roles may not make an invitation. It is asked again when the link is used. */
export function whyNotInvite(
  held: readonly string[],
  offer: { portalRoles: readonly string[]; memberships: unknown },
): string | undefined {
  if (!leadRoles.some((role) => actsAs(held, role))) return 'Inviting needs the host-admin or access-admin role.';
  const beyond = offer.portalRoles.find((role) => !mayGive(held, role));
  if (beyond) return `Inviting someone as ${beyond} needs the ${giverOf(beyond)} role.`;
  return !actsAs(held, 'access-admin') && membershipsOf(offer).length > 0
    ? 'Inviting someone with memberships needs the access-admin role.'
    : undefined;
}
