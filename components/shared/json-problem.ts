import { parseEdited } from './code-editor/json-problems';

/** What is wrong with text that should be JSON or blank, and on which line. */
export function jsonProblem(text: string): string | undefined {
  const [problem] = parseEdited(text).problems;
  return problem && `Line ${text.slice(0, problem.start).split('\n').length}: ${problem.message}`;
}
