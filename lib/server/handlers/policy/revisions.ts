import { getFreshRevision, getRevision, publish, rollback } from '@/lib/contracts/policy';
import { approvalOf } from '@/lib/server/handlers/review/approval';
import { type Candidate, candidateOf, requireFit } from '@/lib/server/handlers/review/candidate';
import { impactBetween } from '@/lib/server/handlers/review/compare';
import { toSource } from '@/lib/server/policy-store/revision-source';
import { snapshotOf } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { asWritten, revisionPolicy } from './host-policy';

async function contentsOf(store: Store, { draft, rollbackOf }: Candidate) {
  if (!draft) return store.revisions.stored(rollbackOf ?? 0);
  return { ...(await snapshotOf(draft)), source: toSource(draft, asWritten(draft), await store.tests.all()) };
}

/** The one way in which a revision comes to be. */
async function release(
  context: HandlerContext,
  input: { revision?: number; message: string } & Parameters<typeof requireFit>[2],
) {
  const { store, caller } = context;
  const candidate = await candidateOf(store, input.revision);
  const approval = await approvalOf(store, candidate);
  // Under approval, only the reason that the approver saw counts.
  const override = await requireFit(context, candidate, {
    ...input,
    overrideReason: (approval ?? input).overrideReason,
  });
  const about = {
    message: input.message,
    rollbackOf: candidate.rollbackOf,
    approvedBy: approval?.approvedBy ?? null,
    overrideReason: override?.overrideReason ?? null,
  };
  const authorEmail = approval?.requestedBy ?? caller.email;
  const result = await store.revisions.append(await contentsOf(store, candidate), { ...about, authorEmail });
  if (approval) await store.approvals.remove(approval.approvalId);
  if (candidate.draft) await store.edits.forget();
  const facts = Object.entries({ ...result, ...about, ...override }).filter(([, value]) => value !== null);
  return { result, audit: { entityId: `revision/${result.revision}`, after: Object.fromEntries(facts) } };
}

export const revisionHandlers = [
  perform(publish, (input, context) => release(context, input)),

  perform(rollback, (input, context) =>
    release(context, { ...input, message: input.message || `Roll back to revision ${input.revision}` }),
  ),

  answer(getRevision, (input, { store }) => store.revisions.list(input)),

  answer(getFreshRevision, async ({ revision, since = revision - 1 }, { store }) => {
    const policy = await revisionPolicy(store, revision);
    const impact = await impactBetween(store, [await revisionPolicy(store, since), policy]);
    return { ...(await store.revisions.get(revision)), apis: policy.apis, ...impact };
  }),
];
