import { EvaluationError } from '@marcbachmann/cel-js';
import type { SyntaxNode } from './syntax';

// The only code that relies on cel-js's insides: a checked node runs through its own `evaluate` property.
// The version is pinned, and the tests of the step limit and of `matches` fail if this changes.

interface Evaluator {
  run(node: unknown, frame: unknown): unknown;
}

export type Evaluate = (evaluator: Evaluator, node: unknown, frame: unknown) => unknown;

interface Checker {
  check(node: unknown, frame: unknown): unknown;
  getType(name: string): unknown;
}

interface Macro {
  evaluate: Evaluate;
  typeCheck(checker: Checker, macro: unknown, frame: unknown): unknown;
}

interface Insides {
  evaluate: Evaluate;
  handle(left: unknown, right: unknown, node: SyntaxNode, evaluator: Evaluator): unknown;
  meta: { evaluate: Evaluate; alternate?: unknown; macro?: Macro };
}

const insidesOf = (node: SyntaxNode) => node as unknown as Insides;

export function setEvaluate(node: SyntaxNode, evaluate: Evaluate) {
  insidesOf(node).evaluate = evaluate;
}

/** How a node runs now. Call this after the type check and before the first evaluation. */
export function getEvaluate(node: SyntaxNode): Evaluate {
  const insides = insidesOf(node);
  if (Object.hasOwn(node, 'evaluate')) return insides.evaluate;
  const { alternate, macro, evaluate } = insides.meta;
  if (alternate) return (evaluator, _, frame) => evaluator.run(alternate, frame);
  return macro ? (evaluator, _, frame) => macro.evaluate(evaluator, macro, frame) : evaluate;
}

/** What the library makes of a binary operator's operands, once they have run. */
export const applyOperator = (node: SyntaxNode, left: unknown, right: unknown, evaluator: Evaluator) =>
  insidesOf(node).handle(left, right, node, evaluator);

/** Makes a macro's type check that of a test on one operand. */
export function checkAsTestOf(node: SyntaxNode, operand: SyntaxNode) {
  const { macro } = insidesOf(node).meta;
  if (!macro) return;
  macro.typeCheck = (checker, _, frame) => {
    checker.check(operand, frame);
    return checker.getType('bool');
  };
}

const ErrorFromOptions = EvaluationError as unknown as new (options: object) => EvaluationError;

export const evaluationError = (code: string, message: string, node: SyntaxNode) =>
  new ErrorFromOptions({ code, message, node });
