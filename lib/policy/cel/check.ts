import { TypeError as CelTypeError, ParseError } from '@marcbachmann/cel-js';
import { RE2JS } from 're2js';
import { suggest } from '@/lib/policy/document/place';
import { nearest } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';
import { parseProgram, patternSteps } from './builtins';
import { CLAIMS_PATH, contextVariables, type ExpressionPlace, isAvailable, isStandard } from './context';
import { functionNames } from './environment';
import { MAX_STEPS } from './meter';
import { calledName, childrenOf, type Reference, type SyntaxNode, walk } from './syntax';
import { explainSyntaxError, explainTypeError } from './wording';

export interface ExpressionProblem {
  message: string;
  advice: string;
  /** Offsets into the text. The range is never empty unless the text is. */
  start: number;
  end: number;
}

type Wording = Pick<ExpressionProblem, 'message' | 'advice'>;

const barred = (name: string, { use }: ExpressionPlace): Wording =>
  use === 'req-acc'
    ? { message: `The strict profile bars "${name}".`, advice: "Set the rule's profile to standard, or do without it." }
    : { message: `A filter cannot use "${name}".`, advice: 'Filters always run in the strict profile.' };

function variableProblem({ variable, fields }: Reference, place: ExpressionPlace): Wording | undefined {
  const known = contextVariables.get(variable);
  if (!known) {
    // A standard rule can read any key of `permission`, which only the endpoint that uses it can confirm.
    if (isStandard(place)) return undefined;
    const available = [...contextVariables.values()].filter((name) => isAvailable(name, place));
    const otherwise = `Text needs quotes, and a claim is read as ${CLAIMS_PATH.join('.')}.${variable}.`;
    const names = available.map(({ name }) => name);
    return { message: `No variable is named "${variable}".`, advice: suggest(variable, names, otherwise) };
  }
  if (!isAvailable(known, place)) {
    if (known.profile === 'standard') return barred(variable, place);
    return { message: `"${variable}" is not known here.`, advice: 'Only the condition of a res-fil rule can read it.' };
  }
  if (variable !== CLAIMS_PATH[0]) return undefined;
  for (const [index, meant] of CLAIMS_PATH.slice(1).entries()) {
    const field = fields[index] ?? meant;
    if (field === meant) continue;
    if (!nearest(field, [meant])) break;
    return { message: `No field is named "${field}".`, advice: `Did you mean "${meant}"?` };
  }
  return undefined;
}

function callProblem(node: SyntaxNode, name: string, place: ExpressionPlace | undefined): Wording | undefined {
  if (!functionNames.has(name)) {
    const advice = suggest(name, functionNames, "Use one of CEL's standard functions.");
    return { message: `No function is named "${name}".`, advice };
  }
  if (name !== 'matches') return undefined;
  if (place && !isStandard(place)) return barred(name, place);
  const pattern = childrenOf(node)[1];
  if (pattern?.op !== 'value' || typeof pattern.args !== 'string') return undefined;
  if (patternSteps(pattern.args) > MAX_STEPS) {
    return { message: 'The pattern is past the limit on size.', advice: 'Shorten it, or use smaller repeat counts.' };
  }
  try {
    RE2JS.compile(pattern.args);
    return undefined;
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace('error parsing regexp: ', '') : '';
    return {
      message: `The pattern is not valid: ${cause}.`,
      advice: 'Use RE2, which has no lookaround or backreferences.',
    };
  }
}

type VariableProblem = (reference: Reference) => Wording | undefined;

function nameProblems(
  root: SyntaxNode,
  text: string,
  problemOf: VariableProblem,
  place?: ExpressionPlace,
): ExpressionProblem[] {
  const problems: ExpressionProblem[] = [];
  walk(root, (node, reference) => {
    const called = calledName(node);
    const wording = reference ? problemOf(reference) : called && callProblem(node, called, place);
    if (!wording) return;
    const name = /"(\w+)"/.exec(wording.message)?.[1];
    const from = node.op === 'rcall' ? node.args[1].end : node.start;
    const start = name === undefined ? -1 : text.indexOf(name, from);
    const range = name === undefined || start < 0 ? node.range : { start, end: start + name.length };
    problems.push({ ...wording, ...range });
  });
  return problems.sort((a, b) => a.start - b.start);
}

/** Checks CEL whose variables `problemOf` knows. `place` is where it stands in an endpoint policy, if it does. */
export function checkProgram(text: string, problemOf: VariableProblem, place?: ExpressionPlace): ExpressionProblem[] {
  const at = (wording: Wording, range = { start: 0, end: text.length }) => {
    const start = Math.max(0, Math.min(range.start, text.trimEnd().length - 1));
    return [{ ...wording, start, end: Math.min(text.length, Math.max(range.end, start + 1)) }];
  };
  if (text.trim() === '') return at({ message: 'The expression is empty.', advice: 'Write a condition, or "true".' });
  if (text.length > limits.expressionBytes || new TextEncoder().encode(text).length > limits.expressionBytes) {
    const message = `The expression is past the limit of ${limits.expressionBytes / 1024} kB.`;
    const home = place ? '"permission", or split the rule' : 'a key of the policy';
    return at({ message, advice: `Move long lists into ${home}.` });
  }
  try {
    const program = parseProgram(text);
    const problems = nameProblems(program.ast, text, problemOf, place);
    if (problems.length > 0) return problems;
    const { error, type } = program.check();
    if (error) throw error;
    if (type === 'bool' || type === 'dyn') return [];
    return at({ message: `The expression gives ${type}, not true or false.`, advice: 'Compare it with something.' });
  } catch (error) {
    if (error instanceof ParseError) return at(explainSyntaxError(error, text), error.range);
    if (error instanceof CelTypeError) return at(explainTypeError(error), error.range);
    return at({ message: 'The expression is past the limit on nesting.', advice: 'Split it into smaller rules.' });
  }
}

/** All that keeps an expression from being loaded. The editor and the compiler both ask here. */
export const checkExpression = (text: string, place: ExpressionPlace): ExpressionProblem[] =>
  checkProgram(text, (reference) => variableProblem(reference, place), place);
