import { checkProgram, type ExpressionProblem } from '@/lib/policy/cel/check';
import { childrenOf, parseExpression, type Reference, type SyntaxNode, walk } from '@/lib/policy/cel/syntax';
import { suggest } from '@/lib/policy/document/place';
import { nearest } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';
import { listTests, respell } from './spelling';

export const conditionVariables = ['subject', 'resource', 'action', 'context', 'policy'];

const BARE_VARIABLE = new RegExp(String.raw`\b(?:${conditionVariables.join('|')})\b(?!\.)`);

function variableProblem({ variable }: Reference) {
  if (conditionVariables.includes(variable)) return undefined;
  const otherwise = `Text needs quotes, and a property is read as subject.${variable} or resource.${variable}.`;
  const advice = suggest(variable, [...conditionVariables, 'true', 'false'], otherwise);
  return { message: `No variable is named "${variable}".`, advice };
}

/** A whole variable equals no name, so `action != "delete"` would hold for every action. */
function wholeVariableProblems(cel: string): ExpressionProblem[] {
  const problems: ExpressionProblem[] = [];
  const root = BARE_VARIABLE.test(cel) && parseExpression(cel);
  if (!root) return problems;
  const compared = new Set<SyntaxNode>();
  walk(root, (node, reference) => {
    const sides = node.op === 'in' ? 1 : node.op === '==' || node.op === '!=' ? 2 : 0;
    for (const side of childrenOf(node).slice(0, sides)) compared.add(side);
    if (!reference || node.op !== 'id' || !compared.has(node)) return;
    const { variable } = reference;
    const property = variable === 'action' ? 'name' : ['subject', 'resource'].includes(variable) ? 'id' : undefined;
    const advice = property ? `Did you mean ${variable}.${property}?` : 'Name one of them.';
    problems.push({
      message: `"${variable}" holds properties, and cannot be compared itself.`,
      advice,
      start: node.start,
      end: node.end,
    });
  });
  return problems;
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
  const problems = checkProgram(cel, variableProblem);
  return (problems.length > 0 ? problems : wholeVariableProblems(cel)).map((problem) => {
    const start = Math.min(origins[problem.start] ?? last, last);
    const final = Math.max(start, origins[problem.end - 1] ?? last);
    const end = Math.min(text.length, final + (/^\w+/.exec(text.slice(final))?.[0].length ?? 1));
    return { ...reworded(problem, text.slice(start, end)), start, end };
  });
}
