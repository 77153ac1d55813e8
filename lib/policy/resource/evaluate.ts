import { compileValue, isFailure } from '@/lib/policy/cel/compile';
import { applyOperator, type Evaluate, evaluationError } from '@/lib/policy/cel/hooks';
import { childrenOf, type SyntaxNode } from '@/lib/policy/cel/syntax';
import { fromCel } from '@/lib/policy/cel/values';
import { redactedCause } from '@/lib/policy/cel/wording';
import { isRecord, valueUnder } from '@/lib/policy/json/values';
import { isCidr, parseAddress } from './addresses';
import { comparison, Fault, inRanges, isScalar, rangesOf } from './operators';
import { type CheckScope, type Properties, readerOf, type Setting } from './scope';
import { type Compare, relationOf, type Term } from './syntax';

// The common terms run as plain closures, which need no conversion and throw nothing. CEL runs the rest, and any
// comparison of values that are not scalars.

/** Gives a JSON value, a `Date`, a value that only CEL knows, or a `Fault`. */
export type Evaluator = (scope: CheckScope) => unknown;
export type Test = (scope: CheckScope) => boolean | Fault;

const fault = (code: string, { text }: Term) => new Fault(redactedCause(code, text));

/** The value of a term that the policy alone settles. */
export function constantOf(term: Term, properties: Properties): unknown {
  if (term.kind === 'value') return term.value;
  if (term.kind === 'read' && term.variable === 'policy') return valueUnder(properties, term.fields) ?? undefined;
  const items = term.kind === 'list' ? term.items.map((item) => constantOf(item, properties)) : undefined;
  return items?.includes(undefined) ? undefined : items;
}

/** Whether an `in` is plainly about addresses, so that a value which is not one is an error and not a miss. */
export const testsAddress = ({ left, right }: Compare, properties: Properties) =>
  (left.kind === 'read' && left.variable === 'context' && left.fields.join('.') === 'ip') ||
  [constantOf(right, properties)].flat().some(isCidr);

/** `in`, which also finds an address in a range. It gives `undefined` where CEL's own must answer. */
function membership(term: Compare, { properties }: Setting) {
  const constant = constantOf(term.right, properties);
  const fixedRanges = rangesOf(constant);
  const mayHoldAddress = constant === undefined || fixedRanges?.some(Boolean);
  const strict = testsAddress(term, properties);
  const malformed = new Fault(`${term.text.slice(0, 100)} met a value that is not an address or a range`);
  return (item: unknown, list: unknown): boolean | Fault | undefined => {
    const isList = Array.isArray(list);
    if (strict || (mayHoldAddress && parseAddress(item))) {
      const ranges = fixedRanges ?? rangesOf(list);
      if (ranges) return inRanges(item, ranges) ?? (strict ? malformed : false);
    }
    if (isList && isScalar(item) && list.includes(item)) return true;
    return isList && (typeof item === 'string' || (isScalar(item) && list.every(isScalar))) ? false : undefined;
  };
}

/** Makes a comparison inside a macro or a call mean what it does outside. */
function extended(node: SyntaxNode, cel: string, setting: Setting): Evaluate | undefined {
  const term = relationOf(node, cel);
  if (!term) return undefined;
  const [leftNode, rightNode] = childrenOf(node);
  const compare = term.operator === 'in' ? membership(term, setting) : comparison(term.operator);
  return (evaluator, _, frame) => {
    const [left, right] = [evaluator.run(leftNode, frame), evaluator.run(rightNode, frame)];
    const result = compare(fromCel(left), Array.isArray(right) ? right : fromCel(right));
    if (result instanceof Fault) throw evaluationError('bad_address', '', node);
    return result ?? applyOperator(node, left, right, evaluator);
  };
}

function byCel({ text }: Term, setting: Setting): Evaluator {
  let run: ((scope: CheckScope) => unknown) | undefined;
  return (scope) => {
    run ??= compileValue<CheckScope>(
      text,
      (reference) => readerOf(reference, setting),
      (node) => extended(node, text, setting),
    );
    const value = run(scope);
    return isFailure(value) ? new Fault(value.cause) : fromCel(value);
  };
}

function compileCompare(term: Compare, setting: Setting): Evaluator {
  const [readLeft, readRight] = [compileTerm(term.left, setting), compileTerm(term.right, setting)];
  const compare = term.operator === 'in' ? membership(term, setting) : comparison(term.operator);
  const otherwise = byCel(term, setting);
  return (scope) => {
    const left = readLeft(scope);
    if (left instanceof Fault) return left;
    const right = readRight(scope);
    return right instanceof Fault ? right : (compare(left, right) ?? otherwise(scope));
  };
}

/** Like CEL's `&&` and `||`: the value that settles it outweighs another operand's fault, in any order. */
function joined(tests: readonly Test[], settling: boolean): Test {
  return (scope) => {
    let result: boolean | Fault = !settling;
    for (const test of tests) {
      const value = test(scope);
      if (value === settling) return settling;
      if (result === !settling) result = value;
    }
    return result;
  };
}

export function compileTerm(term: Term, setting: Setting): Evaluator {
  const constant = constantOf(term, setting.properties);
  if (constant !== undefined) return () => constant;
  switch (term.kind) {
    case 'read': {
      const [read, missing] = [readerOf(term, setting), fault('no_such_key', term)];
      return (scope) => read(scope) ?? missing;
    }
    case 'has': {
      const read = readerOf(term, setting);
      const readOwner = term.fields.length > 1 && readerOf({ ...term, fields: term.fields.slice(0, -1) }, setting);
      const otherwise = byCel(term, setting);
      return (scope) => read(scope) !== undefined || (readOwner && !isRecord(readOwner(scope)) && otherwise(scope));
    }
    case 'not': {
      const test = compileTest(term.operand, setting);
      return (scope) => {
        const value = test(scope);
        return typeof value === 'boolean' ? !value : value;
      };
    }
    case 'and':
    case 'or':
      return joined(
        term.operands.map((operand) => compileTest(operand, setting)),
        term.kind === 'or',
      );
    case 'compare':
      return compileCompare(term, setting);
    default:
      return byCel(term, setting);
  }
}

export function compileTest(term: Term, setting: Setting): Test {
  const evaluate = compileTerm(term, setting);
  return (scope) => {
    const value = evaluate(scope);
    return typeof value === 'boolean' || value instanceof Fault ? value : fault('invalid_logical_operand', term);
  };
}
