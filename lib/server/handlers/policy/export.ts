import type { VersionRef } from '@/lib/contracts/fields';
import { exportPolicy } from '@/lib/contracts/policy';
import { emptyDraft, schemaFacts } from '@/lib/policy/draft/assemble';
import { exportDocument } from '@/lib/policy/export';
import { testsFile } from '@/lib/policy/saved-tests/file';
import { grantsLeftOut } from '@/lib/server/handlers/grants/left-out';
import type { Store } from '@/lib/server/policy-store/store';
import { answer } from '@/lib/server/rpc/handler';
import { documentOf } from './read';

/** A version's saved tests, or with none named those of resource policy. A revision has those of its own time. */
export async function testsOf(store: Store, ref: VersionRef | undefined, revision: number | undefined) {
  if (revision === undefined) return store.tests.of(ref);
  const { tests } = await store.revisions.open(revision);
  return tests.filter(
    ({ apiId, apiVersion }) => apiId === (ref?.apiId ?? null) && apiVersion === (ref?.apiVersion ?? null),
  );
}

export const exportHandler = answer(exportPolicy, async ({ target, values, ...ref }, { store }) => {
  const document = await documentOf(ref, store);
  // Schemas are kept only in the draft, and a revision outlives a version that is deleted.
  const described = target !== 'lightkeeper' && (await store.versions.exists(ref));
  const draft = described ? await store.drafts.get(ref, { withShapes: true }) : emptyDraft();
  const confirmed = draft.endpoints.flatMap(({ entry, everyRowColumn }) =>
    everyRowColumn ? [[entry.key, everyRowColumn] as const] : [],
  );
  const made = exportDocument(document, { target, values, ...schemaFacts(draft), everyRowColumns: new Map(confirmed) });
  const tests = target === 'lightkeeper' && !values ? await testsOf(store, ref, ref.revision) : [];
  const findings = target === 'lightkeeper' ? made.findings : [...made.findings, ...(await grantsLeftOut(store))];
  return { ...made, findings, files: tests.length > 0 ? [...made.files, testsFile(tests)] : made.files };
});
