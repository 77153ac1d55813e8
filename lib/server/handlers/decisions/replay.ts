import { replayDecisions } from '@/lib/contracts/decisions/replay';
import type { HostPolicy } from '@/lib/policy/impact/types';
import type { Answerer } from '@/lib/policy/replay/answer';
import { hostAnswerer, judge } from '@/lib/policy/replay/judge';
import { createTally, type ReplayResult } from '@/lib/policy/replay/result';
import type { Stretch } from '@/lib/server/policy-store/decisions/replayed';
import { timeOf } from '@/lib/server/policy-store/decisions/selection';
import type { Store } from '@/lib/server/policy-store/store';
import { answer } from '@/lib/server/rpc/handler';
import { answererIfAny, draftAnswerer, revisionAnswerer } from './answerers';
import { afterFlush } from './log';

/** A step that meets costly rules or many revisions ends early, so that other requests get their turn. */
const STEP_MS = 150;

async function replay(store: Store, candidate: Answerer, stretch: Stretch, budgetMs = Infinity) {
  const decisions = await store.decisions.toReplay(stretch);
  const tally = createTally();
  const latest = decisions.length > 0 ? await store.revisions.latest() : null;
  const published = await answererIfAny(store, latest);
  const revisions = new Map([[latest, published]]);
  const deadline = performance.now() + budgetMs;
  for (const [index, decision] of decisions.entries()) {
    const { revision } = decision;
    if (!revisions.has(revision)) revisions.set(revision, await answererIfAny(store, revision));
    judge(decision, { candidate, published, logged: revisions.get(revision) }, tally);
    if (index % 16 === 15 && performance.now() > deadline)
      return { result: tally.result(), cursor: decision.decisionId };
  }
  return {
    result: tally.result(),
    cursor: decisions.length < stretch.limit ? undefined : decisions.at(-1)?.decisionId,
  };
}

/** What a policy would do to the newest decisions. */
export const replaySummary = async (store: Store, policy: HostPolicy, { limit = 1000 } = {}): Promise<ReplayResult> =>
  (await replay(store, hostAnswerer(policy), { limit })).result;

export const replayHandler = afterFlush(
  answer(replayDecisions, async ({ revision, digest: wanted, from, cursor, limit }, { store }) => {
    const { answerer, digest } =
      revision === undefined
        ? await draftAnswerer(store, wanted)
        : { answerer: await revisionAnswerer(store, revision), digest: undefined };
    const chart = cursor ? undefined : await store.decisions.chart({ globalFilter: '', from });
    const total = chart?.bars.reduce((sum, { allowed, denied }) => sum + allowed + denied, 0);
    return { ...(await replay(store, answerer, { from: timeOf(from), cursor, limit }, STEP_MS)), digest, total };
  }),
);
