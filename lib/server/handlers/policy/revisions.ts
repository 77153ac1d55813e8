import { portalError } from '@/lib/contracts/errors';
import { UUID } from '@/lib/contracts/events/names';
import { versionId } from '@/lib/contracts/fields';
import {
  getFreshRevision,
  getRevision,
  type HostChange,
  previewPublish,
  publish,
  rollback,
} from '@/lib/contracts/policy';
import { isPortalApi, noPortalPolicy } from '@/lib/contracts/registry/portal-api';
import { describeChanges, wideningFirst } from '@/lib/policy/changes';
import { validateDocument } from '@/lib/policy/document/validate';
import { schemaFacts } from '@/lib/policy/draft/assemble';
import { sameJson } from '@/lib/policy/draft/same';
import { placeFindings } from '@/lib/policy/findings';
import { warningsFor } from '@/lib/policy/warnings';
import { inheritanceWarnings } from '@/lib/policy/warnings/inherited-columns';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { policiesIn, toSnapshot, type VersionPolicy } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, perform } from '@/lib/server/rpc/handler';
import { draftPolicy } from './host-policy';

const publishedPolicies = async (store: Store, revision: number | null) =>
  revision ? policiesIn(await store.revisions.get(revision)) : [];

function changesBetween(before: VersionPolicy[], after: VersionPolicy[]): HostChange[] {
  const byId = (policies: VersionPolicy[]) => new Map(policies.map((policy) => [versionId(policy), policy]));
  const [was, now] = [byId(before), byId(after)];
  const changes = [...new Map([...was, ...now])].flatMap(([id, { apiId, apiVersion }]) => {
    const absent = isPortalApi({ apiId }) ? noPortalPolicy : undefined;
    const [a, b] = [was.get(id)?.document ?? absent, now.get(id)?.document ?? absent];
    return sameJson(a, b) ? [] : describeChanges(a, b).map((change) => ({ ...change, apiId, apiVersion }));
  });
  return wideningFirst(changes);
}

const USER = new RegExp(`(?<=\\buser )${UUID.source}`, 'gi');

/** A policy names a user by their id. People know those of the host by their email. */
async function withEmails<F extends { message: string }>(store: Store, changes: HostChange[], findings: F[] = []) {
  const texts = [...changes.map(({ text }) => text), ...findings.map(({ message }) => message)];
  const emails = await store.users.emails([...new Set(texts.flatMap((text) => text.match(USER) ?? []))]);
  const named = (text: string) => text.replace(USER, (id) => emails.get(id) ?? id);
  return {
    changes: changes.map((change) => ({ ...change, text: named(change.text) })),
    findings: findings.map((finding) => ({ ...finding, message: named(finding.message) })),
  };
}

export const revisionHandlers = [
  answer(previewPublish, async (_, { store }) => {
    const draft = await draftPolicy(store);
    const policies = draft.apis;
    const revision = await store.revisions.latest();
    const changes = changesBetween(await publishedPolicies(store, revision), policies);
    const changed = new Set(changes.map(versionId));
    const findings = [];
    for (const policy of policies.filter((version) => changed.has(versionId(version)))) {
      const { apiId, apiVersion, document } = policy;
      const facts = schemaFacts({ ...policy, shapes: await store.versions.shapes(policy) });
      const warnings = [...warningsFor(document, facts), ...inheritanceWarnings(policy, draft.parents)];
      findings.push(placeFindings(warnings).map((finding) => ({ ...finding, apiId, apiVersion })));
    }
    return { digest: toSnapshot(draft).digest, revision, ...(await withEmails(store, changes, findings.flat())) };
  }),

  perform(publish, async ({ message, digest }, { store, caller }) => {
    const draft = await draftPolicy(store);
    const policies = draft.apis;
    const snapshot = toSnapshot(draft);
    if (digest !== undefined && digest !== snapshot.digest) {
      throw portalError('stale', 'The draft changed after you reviewed it. Review it again.');
    }
    refuseErrors(policies.flatMap(({ document }) => validateDocument(document)));
    const result = await store.revisions.append(snapshot, { message, authorEmail: caller.email, rollbackOf: null });
    return { result, audit: { entityId: `revision/${result.revision}`, after: { ...result, message } } };
  }),

  perform(rollback, async ({ revision: rollbackOf, message, since }, { store, caller }) => {
    if (since !== undefined && since !== (await store.revisions.latest())) {
      throw portalError('stale', 'Someone else published after you opened this.');
    }
    const about = { message: message || `Roll back to revision ${rollbackOf}`, authorEmail: caller.email, rollbackOf };
    const result = await store.revisions.append(await store.revisions.get(rollbackOf), about);
    return { result, audit: { entityId: `revision/${result.revision}`, after: { ...result, ...about } } };
  }),

  answer(getRevision, (input, { store }) => store.revisions.list(input)),

  answer(getFreshRevision, async ({ revision, since = revision - 1 }, { store }) => {
    const row = await store.revisions.get(revision);
    const apis = policiesIn(row);
    const { changes } = await withEmails(store, changesBetween(await publishedPolicies(store, since), apis));
    return { ...row, apis, changes };
  }),
];
