import { ask, questionProblem } from '@/lib/policy/ask';
import { compileDocument, compilePolicy, type Policy } from '@/lib/policy/compile';
import { type Finding, hasErrors, isPolicyError, placeFindings } from '@/lib/policy/findings';
import { childOf, type Part } from '@/lib/policy/formats/part';
import { keepTypedText } from '@/lib/policy/formats/typed-text';
import type { LoadFailure, Outcome, Question } from '@/lib/policy/question';
import { holdsPolicy, type Loaded } from './load';

export type Compiled = Policy | LoadFailure;
export type Answer = Outcome | LoadFailure;

export class BadQuestion extends Error {}

function assertQuestion(value: unknown): asserts value is Question {
  const problem = questionProblem(value);
  if (problem) throw new BadQuestion(problem);
}

const failure = (findings: readonly Finding[]): LoadFailure => ({ loadError: true, findings });

/** The policy among FILES, if there is one. */
export function compileLoaded({ loaded, findings }: Loaded): Compiled | undefined {
  if (hasErrors(findings)) return failure(findings.filter(({ severity }) => severity === 'error'));
  return loaded && holdsPolicy(loaded) ? compileDocument(loaded.document, { access: loaded.access }) : undefined;
}

function compileOwn(question: Part): Compiled | undefined {
  const parts = ['config', 'rules', 'access'];
  if (parts.every((key) => childOf(question, key).value === undefined)) return undefined;
  const source = keepTypedText(question);
  const [config, rules, access] = parts.map((key) => childOf(source, key).value);
  try {
    return compilePolicy({ config, rules, access });
  } catch (error) {
    if (isPolicyError(error)) return failure(placeFindings(error.findings, question.locate));
    throw error;
  }
}

/** Puts a question to its own policy, or else to `shared`. Throws `BadQuestion`. */
export function answer(question: Part, shared: Compiled | undefined, trace = false): Answer {
  const { value } = question;
  assertQuestion(value);
  const policy = compileOwn(question) ?? shared;
  if (!policy)
    throw new BadQuestion('There is no policy to ask. Name its files, or add "config" and "rules", or "access".');
  return 'loadError' in policy ? policy : ask(policy, value, { trace });
}
