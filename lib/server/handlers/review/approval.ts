import { fieldError, portalError } from '@/lib/contracts/errors';
import {
  type ApprovalSubject,
  approve,
  declineApproval,
  getApproval,
  requestApproval,
  requireApproval,
  type Approval as Shown,
} from '@/lib/contracts/review/approval';
import type { Approval } from '@/lib/server/generated/client';
import { found } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, perform } from '@/lib/server/rpc/handler';
import { type Candidate, candidateOf, requireFit } from './candidate';

async function stateOf(store: Store, request: Approval, known?: Candidate): Promise<Shown['state']> {
  const { subject, requesterId, approverId, rollbackOf } = request;
  if (request.edited || !(await store.approvals.areApprovers([requesterId, ...(approverId ? [approverId] : [])])))
    return 'void';
  if (subject !== 'switch-off') {
    const now = known ?? (await candidateOf(store, rollbackOf ?? undefined));
    if (now.digest !== request.digest || now.since !== request.since || now.rollbackOf !== rollbackOf) return 'void';
  }
  return approverId ? 'approved' : 'waiting';
}

/** The approval that lets a candidate be published, or nothing where the host needs none. Otherwise it refuses. */
export async function approvalOf(store: Store, candidate: Candidate): Promise<Approval | undefined> {
  if (!(await store.approvals.required())) return undefined;
  const request = (await store.approvals.all()).find(
    ({ subject, rollbackOf }) => subject !== 'switch-off' && rollbackOf === candidate.rollbackOf,
  );
  const state = request && (await stateOf(store, request, candidate));
  if (state === 'approved') return request;
  const why = { none: 'Request it first.', waiting: 'Nobody has given it yet.', void: 'The last request is void.' };
  throw portalError('needsApproval', `This host requires a second access admin's approval. ${why[state ?? 'none']}`);
}

const requestWith = async (store: Store, approvalId: string) =>
  found(
    (await store.approvals.all()).find((request) => request.approvalId === approvalId),
    'The request',
  );

const titles: Record<string, string> = { publish: 'Publishing', rollback: 'A rollback', 'switch-off': 'Switching off' };

const event = (
  action: string,
  { subject, message, requestedBy }: Pick<Approval, 'subject' | 'message' | 'requestedBy'>,
) => ({
  action,
  entityId: titles[subject] ?? subject,
  after: { message, requestedBy },
});

export const approvalHandlers = [
  answer(getApproval, async (_, { store, caller }) => {
    const requests: Shown[] = [];
    for (const request of await store.approvals.all()) {
      requests.push({
        ...request,
        subject: request.subject as ApprovalSubject,
        state: await stateOf(store, request),
        revision: request.rollbackOf,
        requestedAt: request.requestedAt.toISOString(),
        own: request.requesterId === caller.userId,
      });
    }
    return { required: await store.approvals.required(), approvers: await store.approvals.others(), requests };
  }),

  perform(requireApproval, async (_, { store }) => {
    if (await store.approvals.required()) return { result: {}, audit: null };
    if ((await store.approvals.others()).length === 0)
      throw portalError('invalid', 'Nobody else could approve. Give a second person the access-admin role first.');
    await store.approvals.setRequired(true);
    return { result: {}, audit: { action: 'Required approval', entityId: 'Approval', after: { required: true } } };
  }),

  perform(requestApproval, async ({ subject, message, revision, ...reviewed }, context) => {
    const { store, caller } = context;
    if (!(await store.approvals.required())) throw portalError('invalid', 'This host does not require approval.');
    if ((subject === 'rollback') !== (revision !== undefined))
      throw fieldError('revision', 'Name a revision for a rollback, and for nothing else.');
    const candidate = subject === 'switch-off' ? undefined : await candidateOf(store, revision);
    const override = candidate && (await requireFit(context, candidate, reviewed));
    const { digest = '', since = 0, rollbackOf = null } = candidate ?? {};
    const terms = { message, digest, since, rollbackOf, overrideReason: override?.overrideReason ?? '' };
    const approvalId = await store.approvals.request(subject, terms);
    return {
      result: { approvalId },
      audit: event('Requested approval', { subject, message, requestedBy: caller.email }),
    };
  }),

  perform(approve, async ({ approvalId }, { store, caller }) => {
    const request = await requestWith(store, approvalId);
    if (request.requesterId === caller.userId) throw portalError('refused', 'Someone else must approve your request.');
    if ((await stateOf(store, request)) === 'void')
      throw portalError('stale', 'The policy or its people changed after this was requested. It needs a new request.');
    if (request.subject === 'switch-off') await store.approvals.setRequired(false);
    else await store.approvals.approve(approvalId);
    return { result: {}, audit: event('Approved', request) };
  }),

  perform(declineApproval, async ({ approvalId }, { store, caller }) => {
    const request = await requestWith(store, approvalId);
    await store.approvals.remove(approvalId);
    return {
      result: {},
      audit: event(request.requesterId === caller.userId ? 'Withdrew a request' : 'Declined', request),
    };
  }),
];
