import { EvaluationError } from '@marcbachmann/cel-js';
import { isRecord } from '@/lib/policy/json/values';
import { guardConversion, parseProgram, replacementFor } from './builtins';
import { type Evaluate, evaluationError, setEvaluate } from './hooks';
import { canGrow, MAX_STEPS, Meter, meterChildren } from './meter';
import { calledName, childrenOf, type Reference, type SyntaxNode, walk } from './syntax';
import { balanced } from './tokens';
import { toCel } from './values';
import { redactedCause } from './wording';

export interface Failure {
  /** Quotes only the expression, so it is safe to log. */
  cause: string;
  /** May quote the request. */
  detail?: string;
  pastLimit?: true;
}

/** What an expression runs against. `converted` keeps the lists and maps that it has already read. */
export interface Scope {
  converted: Map<unknown, unknown> | undefined;
}

/** Reads the JSON value at a reference, or `undefined` if there is none. It may throw if the value is unreadable. */
export type Resolve<S> = (reference: Reference) => (scope: S) => unknown;

/** Gives a node another meaning. */
type Extend = (node: SyntaxNode) => Evaluate | undefined;

const pastLimit: Failure = {
  cause: `it ran past the limit of ${MAX_STEPS.toLocaleString('en')} evaluation steps`,
  pastLimit: true,
};

/** No value of CEL's is a plain object with a `cause`, since its maps are `Map`s. */
export const isFailure = (value: unknown): value is Failure => isRecord(value) && typeof value.cause === 'string';

function failureOf(error: unknown, text: string): Failure {
  if (!(error instanceof EvaluationError)) return { cause: redactedCause('', text) };
  const source = error.node ? balanced(text.slice(error.node.start, error.node.end)) : text;
  return { cause: redactedCause(error.code, source), detail: error.summary };
}

function convert(value: unknown, scope: Scope): unknown {
  if (typeof value !== 'object' || value === null) return toCel(value);
  scope.converted ??= new Map();
  const converted = scope.converted.get(value) ?? toCel(value);
  scope.converted.set(value, converted);
  return converted;
}

/**
 * Compiles an expression that `checkExpression` has passed. Each reference, such as `a.b.c`, becomes one direct read,
 * so no context is built and nothing is converted that the expression does not reach. It gives a value or a `Failure`.
 */
export function compileValue<S extends Scope>(
  text: string,
  resolve: Resolve<S>,
  extend?: Extend,
): (scope: S) => unknown {
  const program = parseProgram(text);
  const { error } = program.check();
  if (error) throw error;
  const meter = new Meter();
  let current: S | undefined;

  function reader(node: SyntaxNode, reference: Reference): Evaluate {
    const read = resolve(reference);
    let missing: Error | undefined;
    return () => {
      const value = current && read(current);
      if (current && value !== undefined) return convert(value, current);
      missing ??= evaluationError('no_such_key', '', node);
      throw missing;
    };
  }

  function tester(node: SyntaxNode, { variable, fields }: Reference): Evaluate {
    const readOwner = resolve({ variable, fields: fields.slice(0, -1) });
    const read = resolve({ variable, fields });
    return () => {
      if (current && read(current) !== undefined) return true;
      const owner = current && readOwner(current);
      if (isRecord(owner)) return false;
      throw evaluationError(owner === undefined ? 'no_such_key' : 'no_such_overload', '', childrenOf(node)[0] ?? node);
    };
  }

  const operations: SyntaxNode[] = [];
  const tests = new Map<SyntaxNode | undefined, SyntaxNode>();
  walk(program.ast, (node, reference) => {
    if (reference) {
      const test = tests.get(node);
      setEvaluate(test ?? node, test ? tester(node, reference) : reader(node, reference));
      return;
    }
    if (calledName(node) === 'has') tests.set(childrenOf(node)[0], node);
    const replacement = extend?.(node) ?? replacementFor(node, meter);
    if (replacement) setEvaluate(node, replacement);
    operations.push(node);
  });
  for (const node of operations) guardConversion(node);
  if (operations.some(canGrow)) for (const node of operations) meterChildren(node, meter);

  return (scope) => {
    current = scope;
    meter.left = MAX_STEPS;
    try {
      const result: unknown = program();
      // `|| true` swallows an error, the meter's included.
      return meter.left < 0 ? pastLimit : result;
    } catch (thrown) {
      return meter.left < 0 ? pastLimit : failureOf(thrown, text);
    } finally {
      current = undefined;
    }
  };
}

const notBoolean: Failure = { cause: 'it gave neither true nor false' };

export function compileExpression<S extends Scope>(text: string, resolve: Resolve<S>): (scope: S) => boolean | Failure {
  if (text === 'true') return () => true;
  const run = compileValue(text, resolve);
  return (scope) => {
    const result = run(scope);
    return typeof result === 'boolean' || isFailure(result) ? result : notBoolean;
  };
}
