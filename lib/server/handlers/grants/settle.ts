import { portalError } from '@/lib/contracts/errors';
import { approveTemporaryGrant, declineTemporaryGrant, revokeTemporaryGrant } from '@/lib/contracts/grants/grants';
import { type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { changed, shown } from './shown';

async function waiting(grantId: string, context: HandlerContext) {
  const grant = await context.store.grants.get(grantId);
  const { state } = await shown(grant, context);
  if (state !== 'requested') throw portalError('invalid', `This is no longer waiting for an answer: it is ${state}.`);
  return grant;
}

const closings = {
  declined: 'Declined temporary access',
  withdrawn: 'Withdrew a request for temporary access',
  revoked: 'Revoked temporary access',
};

async function close(grantId: string, status: keyof typeof closings, closingNote: string, context: HandlerContext) {
  const closing = { status, closingNote, closedBy: context.caller.email, closedAt: new Date() };
  return changed(closings[status], await context.store.grants.update(grantId, closing), context);
}

export const settlingHandlers = [
  perform(approveTemporaryGrant, async ({ grantId }, context) => {
    const { store, caller } = context;
    const { authorId, backerId, startTs } = await waiting(grantId, context);
    if (authorId === caller.userId) throw portalError('refused', 'Someone else must approve your request.');
    const takesTwo = await store.approvals.required();
    if (takesTwo) {
      if (backerId === caller.userId) throw portalError('needsApproval', 'A second access admin must approve it too.');
      // The word of someone who has since lost the role does not count.
      if (!backerId || !(await store.approvals.areApprovers([backerId]))) {
        const backed = await store.grants.update(grantId, { backerId: caller.userId, backedBy: caller.email });
        return changed('Gave the first of two approvals', backed, context);
      }
    }
    const start = new Date(Math.max(startTs.getTime(), Date.now()));
    const granted = await store.grants.update(grantId, {
      status: 'granted',
      approvedBy: caller.email,
      startTs: start,
      ...(!takesTwo && { backerId: null, backedBy: null }),
    });
    return changed('Approved temporary access', granted, context);
  }),

  perform(declineTemporaryGrant, async ({ grantId, note }, context) => {
    await waiting(grantId, context);
    return close(grantId, 'declined', note, context);
  }),

  perform(revokeTemporaryGrant, async ({ grantId, note }, context) => {
    const { state, actions } = await shown(await context.store.grants.get(grantId), context);
    if (actions.length === 0) throw portalError('invalid', `This has already ended: it is ${state}.`);
    const status = actions.includes('revoke') ? 'revoked' : actions.includes('withdraw') ? 'withdrawn' : 'declined';
    return close(grantId, status, note, context);
  }),
];
