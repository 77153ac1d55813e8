import { actsAs } from '@/lib/contracts/accounts/roles';
import { fieldError, portalError } from '@/lib/contracts/errors';
import {
  createTemporaryGrant,
  delegateTemporaryGrant,
  type GrantOrigin,
  type GrantTerms,
  requestTemporaryGrant,
} from '@/lib/contracts/grants/grants';
import { type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { changed } from './shown';
import { requireHeld, settleTerms } from './terms';

/** Every grant travels to every gateway, so an ordinary member cannot make them without end. */
const MOST_OPEN = 100;

const actions: Record<GrantOrigin, [done: string, waiting: string]> = {
  grant: ['Granted temporary access', 'Proposed temporary access'],
  request: ['', 'Requested temporary access'],
  delegation: ['Delegated access', 'Proposed a delegation'],
};

/** The one way that a grant comes to be, so that no route gets round approval. */
async function open(
  origin: GrantOrigin,
  { userId, ...given }: GrantTerms & { userId: string },
  context: HandlerContext,
) {
  const { store, caller } = context;
  const { userId: authorId, email: authorEmail } = caller;
  const terms = await settleTerms(store, userId, given);
  if (origin === 'delegation') {
    if (userId === authorId) throw fieldError('userId', 'Choose someone other than yourself.');
    await requireHeld(store, authorId, terms);
  }
  const isAdmin = actsAs(caller.roles, 'access-admin');
  if (!isAdmin && (await store.grants.countOpen({ authorId })) >= MOST_OPEN)
    throw portalError('invalid', `You have ${MOST_OPEN} open requests and delegations. End one of them first.`);

  const waits = origin === 'request' || (await store.approvals.required());
  const grant = await store.grants.create({
    ...{ ...terms, origin, authorId, authorEmail, status: waits ? 'requested' : 'granted' },
    ...(waits && isAdmin && { backerId: authorId, backedBy: authorEmail }),
  });
  return changed(actions[origin][waits ? 1 : 0], grant, context);
}

export const openingHandlers = [
  perform(createTemporaryGrant, (input, context) => open('grant', input, context)),
  perform(delegateTemporaryGrant, (input, context) => open('delegation', input, context)),
  perform(requestTemporaryGrant, (input, context) =>
    open('request', { ...input, userId: context.caller.userId }, context),
  ),
];
