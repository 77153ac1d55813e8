import { checkProgram, type ExpressionProblem } from '@/lib/policy/cel/check';
import type { Reference } from '@/lib/policy/cel/syntax';
import { suggest } from '@/lib/policy/document/place';
import { nearest } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';
import { listTests, respell } from './spelling';

export const conditionVariables = ['subject', 'resource', 'action', 'context', 'policy'];

function variableProblem({ variable }: Reference) {
  if (conditionVariables.includes(variable)) return undefined;
  const otherwise = `Text needs quotes, and a property is read as subject.${variable} or resource.${variable}.`;
  const advice = suggest(variable, [...conditionVariables, 'true', 'false'], otherwise);
  return { message: `No variable is named "${variable}".`, advice };
}

/** The checker saw the condition in plain CEL, and the author should read of it as it was written. */
function reworded({ message, advice }: ExpressionProblem, found: string) {
  if (/^"[|&!()]" is not expected/.test(message)) {
    return { message: `"${found}" is not expected here.`, advice: 'Check the operators and brackets around it.' };
  }
  if (!message.startsWith('No function') || !nearest(found, listTests)) return { message, advice };
  const example = `Write it as subject.${found}("name").`;
  return { message, advice: listTests.includes(found) ? example : suggest(found, listTests, advice) };
}

/**
 * All that keeps a condition from being loaded, with offsets into it as written. The editor and the compiler both ask
 * here.
 */
export function checkCondition(text: string): ExpressionProblem[] {
  // One that is plainly too long is refused before any work is spent on it.
  if (text.length > limits.expressionBytes) return checkProgram(text, variableProblem);
  const { cel, origins } = respell(text);
  const last = Math.max(0, text.trimEnd().length - 1);
  return checkProgram(cel, variableProblem).map((problem) => {
    const start = Math.min(origins[problem.start] ?? last, last);
    const final = Math.max(start, origins[problem.end - 1] ?? last);
    const end = Math.min(text.length, final + (/^\w+/.exec(text.slice(final))?.[0].length ?? 1));
    return { ...reworded(problem, text.slice(start, end)), start, end };
  });
}
