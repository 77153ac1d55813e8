import { versionId } from '@/lib/contracts/fields';
import { noPortalPolicy } from '@/lib/contracts/registry/portal-api';
import type { TestRow, TestRun } from '@/lib/contracts/saved-tests/tests';
import { ask } from '@/lib/policy/ask';
import { compileDocument, type Policy } from '@/lib/policy/compile';
import { isPolicyError } from '@/lib/policy/findings';
import type { HostPolicy } from '@/lib/policy/impact/types';
import type { LoadFailure, Outcome } from '@/lib/policy/question';
import { differences } from '@/lib/policy/saved-tests/compare';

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

/** Gives the answer to a test's question, or nothing if the policy lacks its API. It compiles only what is asked. */
export function answersOf({ apis, access }: HostPolicy, { trace = false } = {}): (test: Asked) => Answer | undefined {
  const documents = new Map(apis.map((version) => [versionId(version), version.document]));
  const compiled = new Map<string, Policy | LoadFailure>();
  return ({ apiId, apiVersion, question }) => {
    const id = apiId === null || apiVersion === null ? '' : versionId({ apiId, apiVersion });
    const document = id ? documents.get(id) : noPortalPolicy;
    if (!document) return undefined;
    const policy = compiled.get(id) ?? orFailure(() => compileDocument(document, id ? {} : { access }));
    compiled.set(id, policy);
    return 'loadError' in policy ? policy : ask(policy, question, { trace });
  };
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

export const runSavedTests = (tests: readonly TestRow[], policy: HostPolicy) =>
  summarise(tests, tests.map(answersOf(policy)));
