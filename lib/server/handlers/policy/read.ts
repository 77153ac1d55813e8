import { portalError } from '@/lib/contracts/errors';
import { type VersionRef, versionId, versionRef } from '@/lib/contracts/fields';
import { getPolicyDocument, simulate } from '@/lib/contracts/policy';
import { ask, questionProblem } from '@/lib/policy/ask';
import { compiledOnce } from '@/lib/policy/compile';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { assemble } from '@/lib/policy/draft/assemble';
import { withGrants } from '@/lib/policy/grants/apply';
import type { Question } from '@/lib/policy/question';
import { explainingChecks } from '@/lib/server/handlers/access/explain';
import { found } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, remembered } from '@/lib/server/rpc/handler';
import { parseInput } from '@/lib/server/rpc/parse-input';

/** About what an entry adds to a document once that has been asked a question. */
const ENTRY_BYTES = 500;

export async function documentOf(
  { revision, ...ref }: VersionRef & { revision?: number },
  store: Store,
): Promise<PolicyDocument> {
  if (revision === undefined) {
    const read = async () =>
      assemble(await store.drafts.get(ref), await store.rules.library(), await store.hierarchy.parents('role'));
    return store.remember(`document/${versionId(ref)}`, read, ({ endpoints }) => endpoints.length * ENTRY_BYTES);
  }
  const policy = (await store.revisions.open(revision)).policy.apis.find(
    (version) => versionId(version) === versionId(ref),
  );
  return found(policy, `In revision ${revision}, version "${ref.apiVersion}" of API "${ref.apiId}"`).document;
}

export const readHandlers = [
  remembered(answer(getPolicyDocument, async (ref, { store }) => ({ document: await documentOf(ref, store) }))),

  explainingChecks(
    answer(simulate, async ({ apiId, apiVersion, revision, ...question }, { store }) => {
      const document = await documentOf({ ...parseInput(versionRef, { apiId, apiVersion }), revision }, store);
      const problem = questionProblem(question);
      if (problem) throw portalError('invalid', problem);
      const policy = withGrants(compiledOnce(document), document.config, await store.grants.unended(), Date.now());
      return ask(policy, question as Question, { trace: true });
    }),
  ),
];
