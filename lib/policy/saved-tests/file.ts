import { questionProblem } from '@/lib/policy/ask';
import { writeYaml } from '@/lib/policy/export/yaml';
import type { Finding } from '@/lib/policy/findings';
import { childOf, itemsOf, type Part, typedText } from '@/lib/policy/formats/part';
import type { ParsedFile, TextFile } from '@/lib/policy/formats/types';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { expectationProblem } from './compare';
import { nameFor } from './from-outcome';
import { questionIn } from './question';
import type { Expectation, PolicyTest } from './types';

/** A file of tests is a list of them, or one alone. */
export const testsIn = (file: ParsedFile): Part[] => (Array.isArray(file.value) ? itemsOf(file) : [file]);

function nameProblem(name: string | undefined, taken: ReadonlySet<string>): string | undefined {
  if (name === undefined) return undefined;
  if (taken.has(name)) return `Two tests are named "${name}".`;
  if (name.length > limits.nameLength) return `A test's name has at most ${limits.nameLength} characters.`;
  return /[\0\p{Surrogate}]/u.test(name) ? "A test's name holds a broken character." : undefined;
}

/** The tests of these files, to be saved beside a policy. */
export function readTests(files: readonly ParsedFile[]): { tests: PolicyTest[]; findings: Finding[] } {
  const tests: PolicyTest[] = [];
  const findings: Finding[] = [];
  const taken = new Set<string>();
  for (const part of files.flatMap(testsIn)) {
    const test = isRecord(part.value) ? part.value : {};
    if (['config', 'rules', 'access'].some((key) => test[key] !== undefined)) {
      const message = 'This test carries a policy of its own, so it is not saved.';
      const advice = 'Run it with "lightkeeper test".';
      findings.push({ severity: 'warning', code: 'test-left-out', message, advice, ...part.locate([]) });
      continue;
    }
    const given = typedText(childOf(part, 'name'))?.trim() || undefined;
    const message = questionProblem(part.value) ?? expectationProblem(test.expect) ?? nameProblem(given, taken);
    if (message) {
      const advice = 'A test is a question with its own "name" and an "expect".';
      findings.push({ severity: 'error', code: 'bad-test', message, advice, ...part.locate([]) });
      continue;
    }
    const [question, expect] = [questionIn(test), test.expect as Expectation];
    const name = given ?? nameFor(question, expect, taken);
    taken.add(name);
    tests.push({ name, question, expect });
  }
  return { tests, findings };
}

export const testsFile = (tests: readonly PolicyTest[], name = 'tests.yml'): TextFile => ({
  name,
  content: tests.map(({ name, question, expect }) => writeYaml([{ name, ...question, expect }])).join('\n'),
});
