import { basename, dirname } from 'node:path';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import { childOf, type Part, typedText } from '@/lib/policy/formats/part';
import type { ParsedFile } from '@/lib/policy/formats/types';
import { isRecord } from '@/lib/policy/json/values';
import { differences } from '@/lib/policy/saved-tests/compare';
import { testsIn } from '@/lib/policy/saved-tests/file';
import { answer, BadQuestion, type Compiled, compileLoaded } from './answer';
import { junitReport, type TestResult } from './junit';
import { type LoadOptions, loadPaths } from './load';
import { count, FAILED, findingLines, linesText, print } from './output';
import { reportLoading } from './report';
import { writeFiles } from './write-files';

function failureOf(test: Part, shared: Compiled | undefined): string[] {
  try {
    return isRecord(test.value) ? differences(test.value, answer(test, shared)) : ['A test must be a map.'];
  } catch (error) {
    if (error instanceof BadQuestion) return [error.message];
    throw error;
  }
}

const runFile = (file: ParsedFile, shared: Compiled | undefined): TestResult[] =>
  testsIn(file).map((test, index) => ({
    file: file.name,
    line: test.locate([])?.line,
    name: typedText(childOf(test, 'name')) ?? `Test ${index + 1}`,
    failure: failureOf(test, shared),
  }));

/** A report must not look green to CI when the run failed before or beside its tests. */
const asResult = (finding: Finding): TestResult => ({
  file: finding.file ?? 'lightkeeper',
  line: finding.line,
  name: finding.code,
  failure: findingLines(finding),
});

const noTests: Finding = {
  severity: 'error',
  code: 'no-tests',
  message: 'No tests were found.',
  advice: 'A file of tests is a JSON or YAML list of questions, each with "name" and "expect".',
};

function textReport(results: TestResult[]): string {
  const failed = results.filter(({ failure }) => failure.length > 0);
  return linesText([
    ...failed.flatMap(({ file, line, name, failure }) => [
      `${file}:${line}: failed: ${name}`,
      ...failure.map((text) => `  ${text}`),
      '',
    ]),
    `${count(results.length, 'test')}: ${results.length - failed.length} passed, ${failed.length} failed.`,
  ]);
}

/** `junit` is the report's file, or `true` to print it in place of the text. */
export async function test(paths: string[], options: LoadOptions & { junit?: string | true }): Promise<void> {
  const files = await loadPaths(paths, options);
  const shared = compileLoaded(files);
  const results = (files.loaded?.contents.tests ?? []).flatMap((file) => runFile(file, shared));
  const findings = results.length > 0 || hasErrors(files.findings) ? files.findings : [...files.findings, noTests];
  reportLoading(findings);
  const all = [...findings.filter(({ severity }) => severity === 'error').map(asResult), ...results];
  if (all.some(({ failure }) => failure.length > 0)) process.exitCode = FAILED;

  const { junit } = options;
  if (typeof junit === 'string') writeFiles(dirname(junit), [{ name: basename(junit), content: junitReport(all) }]);
  if (junit === true) await print(junitReport(all));
  else if (results.length > 0) await print(textReport(results));
}
