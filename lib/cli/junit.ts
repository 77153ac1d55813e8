import { groupByKey } from '@/lib/policy/group-by';
import { printable } from './output';

export interface TestResult {
  file: string;
  line?: number;
  name: string;
  /** Empty when the test passed. */
  failure: string[];
}

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const xml = (text: string) => printable(text).replace(/[&<>"]/g, (char) => entities[char] ?? char);

const totals = (results: TestResult[]) =>
  `tests="${results.length}" failures="${results.filter(({ failure }) => failure.length > 0).length}"`;

function testCase({ file, line = 1, name, failure }: TestResult): string {
  const open = `    <testcase name="${xml(name)}" classname="${xml(file)}" file="${xml(file)}" line="${line}"`;
  const [first] = failure;
  if (first === undefined) return `${open}/>`;
  return `${open}>\n      <failure message="${xml(first)}">${failure.map(xml).join('\n')}</failure>\n    </testcase>`;
}

/** A JUnit report with a suite for each file. */
export function junitReport(results: TestResult[]): string {
  const suites = [...groupByKey(results.map((result) => [result.file, result]))].flatMap(([file, inFile]) => [
    `  <testsuite name="${xml(file)}" ${totals(inFile)}>`,
    ...inFile.map(testCase),
    '  </testsuite>',
  ]);
  const head = ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites name="lightkeeper" ${totals(results)}>`];
  return [...head, ...suites, '</testsuites>', ''].join('\n');
}
