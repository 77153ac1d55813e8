import { checkProgram, type ExpressionProblem } from '@/lib/policy/cel/check';
import type { Reference } from '@/lib/policy/cel/syntax';
import { suggest } from '@/lib/policy/document/place';
import { respell } from './spelling';

export const conditionVariables = ['subject', 'resource', 'action', 'context', 'policy'];

function variableProblem({ variable }: Reference) {
  if (conditionVariables.includes(variable)) return undefined;
  const otherwise = `Text needs quotes, and a property is read as subject.${variable} or resource.${variable}.`;
  const advice = suggest(variable, [...conditionVariables, 'true', 'false'], otherwise);
  return { message: `No variable is named "${variable}".`, advice };
}

/** All that keeps a condition from being loaded, with offsets into it as written. The editor and the compiler both ask here. */
export function checkCondition(text: string): ExpressionProblem[] {
  const { cel, origins } = respell(text);
  const last = Math.max(0, text.trimEnd().length - 1);
  return checkProgram(cel, variableProblem).map((problem) => {
    const start = Math.min(origins[problem.start] ?? last, last);
    const end = Math.max(start, origins[problem.end - 1] ?? last) + 1;
    return { ...problem, start, end: Math.min(end, text.length) };
  });
}
