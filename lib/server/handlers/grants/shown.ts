import { actsAs } from '@/lib/contracts/accounts/roles';
import type { GrantKind, GrantOrigin, GrantRow } from '@/lib/contracts/grants/grants';
import { describeGiven } from '@/lib/contracts/grants/words';
import { isInForce } from '@/lib/policy/grants/people';
import type { Caller } from '@/lib/server/auth/caller';
import type { Span, StoredGrant } from '@/lib/server/policy-store/grants/tenure';
import type { HandlerContext } from '@/lib/server/rpc/handler';

function stateOf({ status, startTs, endTs }: StoredGrant, spans: Span[], now: number): GrantRow['state'] {
  if (status === 'declined' || status === 'withdrawn' || status === 'revoked') return status;
  if (endTs.getTime() <= now) return status === 'granted' ? 'expired' : 'unanswered';
  if (status !== 'granted') return 'requested';
  if (startTs.getTime() > now) return spans.length > 0 ? 'upcoming' : 'suspended';
  return spans.some((span) => isInForce(span, now)) ? 'active' : 'suspended';
}

function actionsOf(
  grant: StoredGrant,
  state: GrantRow['state'],
  caller: Caller,
  takesTwo: boolean,
): GrantRow['actions'] {
  if (state !== 'requested') return ['active', 'upcoming', 'suspended'].includes(state) ? ['revoke'] : [];
  if (grant.authorId === caller.userId || !actsAs(caller.roles, 'access-admin')) return ['withdraw'];
  return takesTwo && grant.backerId === caller.userId ? ['decline'] : ['approve', 'decline'];
}

/** Gives each of these grants as the caller sees it now. */
export async function showing(grants: readonly StoredGrant[], { store, caller }: HandlerContext) {
  const [spans, takesTwo, now] = [await store.grants.spans(grants), await store.approvals.required(), Date.now()];
  return (grant: StoredGrant): GrantRow => {
    const state = stateOf(grant, spans(grant), now);
    return {
      ...grant,
      email: grant.holder.user.email,
      kind: grant.kind as GrantKind,
      origin: grant.origin as GrantOrigin,
      startTs: grant.startTs.toISOString(),
      endTs: grant.endTs.toISOString(),
      closedAt: grant.closedAt?.toISOString() ?? null,
      state,
      actions: actionsOf(grant, state, caller, takesTwo),
    };
  };
}

export const shown = async (grant: StoredGrant, context: HandlerContext) => (await showing([grant], context))(grant);

/** A command's result and its audit event, which has all the terms, since it outlives the grant's person. */
export async function changed(action: string, grant: StoredGrant, context: HandlerContext) {
  const result = await shown(grant, context);
  const { email, reason, startTs: starts, endTs: ends, state, authorEmail: askedBy, closingNote: note } = result;
  const after = { gives: describeGiven(result), reason, starts, ends, state, askedBy, note };
  return { result, audit: { action, entityId: email, after } };
}
