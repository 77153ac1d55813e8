import type { ImportChange } from '@/lib/contracts/access/document';
import { sameJson } from '@/lib/policy/draft/same';
import type { Finding } from '@/lib/policy/findings';
import type { ParsedFile } from '@/lib/policy/formats/types';
import { readTests } from '@/lib/policy/saved-tests/file';
import type { PolicyTest } from '@/lib/policy/saved-tests/types';
import { someOf } from '@/lib/server/handlers/people/dependents';
import { saveTests } from '@/lib/server/handlers/saved-tests/save';
import type { Store } from '@/lib/server/policy-store/store';
import type { PlannedImport } from './plan-import';

const isCheck = ({ question }: PolicyTest) => 'check' in question;

const leftOut = (tests: readonly PolicyTest[], file: string): Finding => ({
  ...{ severity: 'warning', code: 'test-left-out', file },
  message: `Only tests of checks are saved with resource policy. This leaves out ${someOf(tests.map(({ name }) => name))}.`,
  advice: 'Import a test of a request with its API.',
});

/** Each test of a check replaces the saved one of its name. None is removed, since they guard the next publish. */
export async function planTests(store: Store, file: ParsedFile): Promise<PlannedImport> {
  const { tests, findings } = readTests([file]);
  const [checks, others] = [tests.filter(isCheck), tests.filter((test) => !isCheck(test))];
  const saved = new Map((await store.tests.of(undefined)).map((test) => [test.name, test]));
  const written = checks.flatMap((test) => {
    const was = saved.get(test.name);
    const fields = was ? (['question', 'expect'] as const).filter((field) => !sameJson(was[field], test[field])) : [];
    const change: ImportChange = { kind: 'test', name: test.name, change: was ? 'changed' : 'added', fields };
    return was && fields.length === 0 ? [] : [{ test, change }];
  });
  const fresh = written.map(({ test }) => test);
  return {
    findings: others.length > 0 ? [...findings, leftOut(others, file.name)] : findings,
    changes: written.map(({ change }) => change),
    unchanged: checks.length - written.length,
    write: () => saveTests(store, undefined, fresh),
  };
}
