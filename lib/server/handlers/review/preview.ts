import { versionId } from '@/lib/contracts/fields';
import { previewPublish } from '@/lib/contracts/policy';
import { sameJson } from '@/lib/policy/draft/same';
import { placeFindings } from '@/lib/policy/findings';
import { validateAccess } from '@/lib/policy/resource/validate';
import { warningsFor } from '@/lib/policy/warnings';
import { inheritanceWarnings } from '@/lib/policy/warnings/inherited-columns';
import { afterFlush } from '@/lib/server/handlers/decisions/log';
import { replaySummary } from '@/lib/server/handlers/decisions/replay';
import { type DraftPolicy, revisionPolicy } from '@/lib/server/handlers/policy/host-policy';
import { runSavedTests } from '@/lib/server/handlers/saved-tests/run';
import type { Store } from '@/lib/server/policy-store/store';
import { answer } from '@/lib/server/rpc/handler';
import { candidateOf } from './candidate';
import { type ChangedVersion, changedVersions, factsOf, impactBetween, withEmails } from './compare';

async function warningsOn(store: Store, { apiId, apiVersion, after }: ChangedVersion, draft?: DraftPolicy) {
  if (!after) return [];
  const ref = { apiId, apiVersion };
  const written = draft?.apis.find((version) => versionId(version) === versionId(ref));
  const inherited = draft && written ? inheritanceWarnings(written, draft.parents) : [];
  const warnings = [...warningsFor(after, await factsOf(store, ref, draft)), ...inherited];
  return placeFindings(warnings).map((finding) => ({ ...finding, ...ref }));
}

const preview = answer(previewPublish, async ({ revision }, context) => {
  const { store } = context;
  const { policy, digest, draft, since } = await candidateOf(store, revision);
  const published = await revisionPolicy(store, since);
  const versions = changedVersions(published, policy);
  const sameAccess = sameJson(published.access, policy.access);
  const findings = [policy.access && !sameAccess ? validateAccess(policy.access) : []];
  for (const version of versions) findings.push(await warningsOn(store, version, draft));
  return {
    ...(await impactBetween(store, [published, policy], versions, draft)),
    digest,
    revision: since || null,
    unchanged: sameAccess && versions.length === 0,
    tests: await runSavedTests(context, policy),
    replay: await replaySummary(store, policy),
    findings: await withEmails(store, findings.flat(), 'message'),
  };
});

export const previewHandler = afterFlush(preview);
