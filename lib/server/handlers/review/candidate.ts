import { portalError } from '@/lib/contracts/errors';
import { validationSteps } from '@/lib/policy/document/validate';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { validateAccess } from '@/lib/policy/resource/validate';
import { type DraftPolicy, draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { runSavedTests } from '@/lib/server/handlers/saved-tests/run';
import { snapshotOf } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';
import type { HandlerContext } from '@/lib/server/rpc/handler';
import { mapInSlices } from '@/lib/server/slices';

/** What could be published next. */
export interface Candidate {
  policy: HostPolicy;
  digest: string;
  /** One of these two says where it comes from. */
  draft?: DraftPolicy;
  rollbackOf: number | null;
  /** The revision that it would follow: 0 for none. */
  since: number;
}

/** An earlier revision, or by default the draft. */
export async function candidateOf(store: Store, revision?: number): Promise<Candidate> {
  const since = (await store.revisions.latest()) ?? 0;
  if (revision !== undefined) {
    const { policy, digest } = await store.revisions.open(revision);
    return { policy, digest, rollbackOf: revision, since };
  }
  const draft = await draftPolicy(store);
  return { policy: draft, draft, digest: (await snapshotOf(draft)).digest, rollbackOf: null, since };
}

interface Reviewed {
  digest?: string;
  since?: number;
  overrideReason?: string;
}

/** Refuses a candidate that is not what was reviewed, does not load, or fails a test. It gives the override that it needed. */
export async function requireFit(context: HandlerContext, candidate: Candidate, reviewed: Reviewed) {
  if (reviewed.digest !== undefined && reviewed.digest !== candidate.digest)
    throw portalError('stale', 'The draft changed after you reviewed it. Review it again.');
  if (reviewed.since !== undefined && reviewed.since !== candidate.since)
    throw portalError('stale', 'Someone else published after you opened this.');

  const { apis, access } = candidate.policy;
  const findings = [];
  for (const { document } of apis) findings.push(await mapInSlices(validationSteps(document), (found) => found));
  refuseErrors([...findings.flat(2), ...(access ? validateAccess(access) : [])]);

  const { failed, failures } = await runSavedTests(context, candidate.policy);
  if (failed === 0) return undefined;
  const failedTests = failures.map(({ name }) => name);
  if (reviewed.overrideReason) return { overrideReason: reviewed.overrideReason, failedTests };
  const which = failed === 1 ? 'A saved test fails' : `${failed} saved tests fail, such as`;
  const advice = 'Mend the policy or the test, or give an overrideReason.';
  throw portalError('testsFail', `${which}: "${failedTests[0]}". ${advice}`);
}
