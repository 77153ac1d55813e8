import { portalError } from '@/lib/contracts/errors';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { exportPolicy, getPolicyDocument, simulate } from '@/lib/contracts/policy';
import { ask, questionProblem } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { assemble, emptyDraft, schemaFacts } from '@/lib/policy/draft/assemble';
import { exportDocument } from '@/lib/policy/export';
import type { Question } from '@/lib/policy/question';
import { found } from '@/lib/server/policy-store/checks';
import { policiesIn } from '@/lib/server/policy-store/snapshot';
import type { Store } from '@/lib/server/policy-store/store';
import { answer } from '@/lib/server/rpc/handler';

async function documentOf(
  { revision, ...ref }: VersionRef & { revision?: number },
  store: Store,
): Promise<PolicyDocument> {
  if (revision === undefined) {
    return assemble(await store.drafts.get(ref), await store.rules.library(), await store.hierarchy.parents('role'));
  }
  const policy = policiesIn(await store.revisions.get(revision)).find(
    (version) => versionId(version) === versionId(ref),
  );
  return found(policy, `In revision ${revision}, version "${ref.apiVersion}" of API "${ref.apiId}"`).document;
}

export const readHandlers = [
  answer(getPolicyDocument, async (ref, { store }) => ({ document: await documentOf(ref, store) })),

  answer(simulate, async ({ apiId, apiVersion, revision, ...question }, { store }) => {
    const document = await documentOf({ apiId, apiVersion, revision }, store);
    const problem = questionProblem(question);
    if (problem) throw portalError('invalid', problem);
    return ask(compileDocument(document), question as Question, { trace: true });
  }),

  answer(exportPolicy, async ({ target, values, ...ref }, { store }) => {
    const document = await documentOf(ref, store);
    // Schemas are kept only in the draft, and a revision outlives a version that is deleted.
    const described = target !== 'lightkeeper' && (await store.versions.exists(ref));
    const draft = described ? await store.drafts.get(ref, { withShapes: true }) : emptyDraft();
    const confirmed = draft.endpoints.flatMap(({ entry, everyRowColumn }) =>
      everyRowColumn ? [[entry.key, everyRowColumn] as const] : [],
    );
    return exportDocument(document, { target, values, ...schemaFacts(draft), everyRowColumns: new Map(confirmed) });
  }),
];
