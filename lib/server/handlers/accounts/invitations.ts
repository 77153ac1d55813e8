import { deleteInvitation, getInvitation, onboardUser, renewInvitation } from '@/lib/contracts/accounts/invitations';
import { actsAs } from '@/lib/contracts/accounts/roles';
import { fieldError, portalError } from '@/lib/contracts/errors';
import { whyNotInvite } from '@/lib/server/auth/invitation-rights';
import { answer, perform } from '@/lib/server/rpc/handler';
import { requireKnownRoles, seesMemberships } from './checks';

export const invitationHandlers = [
  answer(getInvitation, async (input, context) => {
    const page = await context.store.invitations.list(input);
    return seesMemberships(context) ? page : { ...page, items: page.items.map((row) => ({ ...row, memberships: [] })) };
  }),

  perform(onboardUser, async (offer, context) => {
    const { store } = context;
    requireKnownRoles(offer.portalRoles, context);
    // The right is checked first, so that a refusal does not tell which roles the tenant has.
    const result = await store.invitations.create(offer);
    const present = new Set((await store.principals.all()).map(({ dimension, name }) => `${dimension}/${name}`));
    for (const [index, { kind, name }] of offer.memberships.entries()) {
      if (!present.has(`${kind}/${name}`))
        throw fieldError(`memberships.${index}.name`, `The ${kind} "${name}" does not exist.`);
    }
    return { result, audit: { entityId: offer.email, after: { ...offer, expiresAt: result.expiresAt } } };
  }),

  perform(renewInvitation, async ({ invitationId }, { store }) => {
    const { offer, issued } = await store.invitations.renew(invitationId);
    return { result: issued, audit: { entityId: offer.email, after: { ...offer, expiresAt: issued.expiresAt } } };
  }),

  perform(deleteInvitation, async ({ invitationId }, { store, caller }) => {
    const before = await store.invitations.get(invitationId);
    if (!actsAs(caller.roles, 'host-admin') && whyNotInvite(caller.roles, before))
      throw portalError('refused', 'Revoking this invitation needs the host-admin role.');
    await store.invitations.remove(invitationId);
    return { result: {}, audit: { entityId: before.email, before } };
  }),
];
