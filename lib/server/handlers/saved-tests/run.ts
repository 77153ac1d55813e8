import { versionId } from '@/lib/contracts/fields';
import { noPortalPolicy } from '@/lib/contracts/registry/portal-api';
import type { TestRow, TestRun } from '@/lib/contracts/saved-tests/tests';
import { ask } from '@/lib/policy/ask';
import { compileDocument, compiledOnce, type Policy } from '@/lib/policy/compile';
import { isPolicyError } from '@/lib/policy/findings';
import type { HostPolicy } from '@/lib/policy/impact/types';
import type { LoadFailure, Outcome } from '@/lib/policy/question';
import { differences } from '@/lib/policy/saved-tests/compare';
import { type EngineContext, engineAnswers } from '@/lib/server/handlers/engines/test-answers';

type Asked = Pick<TestRow, 'apiId' | 'apiVersion' | 'question'>;
type Answer = Outcome | LoadFailure;

function orFailure(compile: () => Policy): Policy | LoadFailure {
  try {
    return compile();
  } catch (error) {
    if (isPolicyError(error)) return { loadError: true, findings: error.findings };
    throw error;
  }
}

/** The answer to each test's question, or nothing if the policy lacks its API. It compiles only what is asked. */
export async function answersTo(
  context: EngineContext,
  tests: readonly Asked[],
  { apis, access }: HostPolicy,
  { trace = false } = {},
): Promise<(Answer | undefined)[]> {
  const documents = new Map(apis.map((version) => [versionId(version), version.document]));
  const compiled = new Map<string, Policy | LoadFailure>();
  const policies = tests.map(({ apiId, apiVersion }) => {
    const id = apiId === null || apiVersion === null ? '' : versionId({ apiId, apiVersion });
    const document = id ? documents.get(id) : noPortalPolicy;
    if (!document) return undefined;
    const policy =
      compiled.get(id) ?? orFailure(() => (id ? compiledOnce(document) : compileDocument(document, { access })));
    compiled.set(id, policy);
    return policy;
  });
  const resources = access?.policies.some(({ engine }) => engine) ? compiled.get('') : undefined;
  const questions = tests.map(({ question }) => question);
  const outside =
    resources && !('loadError' in resources) ? await engineAnswers(context, resources, questions) : undefined;
  return questions.map((question, index) => {
    const policy = policies[index];
    return !policy || 'loadError' in policy
      ? policy
      : ask(policy, question, { trace, answers: outside?.get(question) });
  });
}

export const withDifferences = (test: TestRow, answer: Answer | undefined) => ({
  ...test,
  differences: answer ? differences(test, answer) : [],
});

export function summarise(tests: readonly TestRow[], answers: readonly (Answer | undefined)[]): TestRun {
  const failures = tests
    .map((test, index) => withDifferences(test, answers[index]))
    .filter((test) => test.differences.length > 0);
  const [total, failed, skipped] = [tests.length, failures.length, answers.filter((answer) => !answer).length];
  return { total, passed: total - failed - skipped, failed, skipped, failures: failures.slice(0, 100) };
}

export async function runSavedTests(context: EngineContext, policy: HostPolicy) {
  const tests = await context.store.tests.all();
  return summarise(tests, await answersTo(context, tests, policy));
}
