import { RE2JS } from 're2js';
import { environment } from './environment';
import { checkAsTestOf, type Evaluate, evaluationError, getEvaluate, setEvaluate } from './hooks';
import type { Meter } from './meter';
import { calledName, childrenOf, type SyntaxNode, walk } from './syntax';

/** The most that compiling a pattern can cost. A count such as `{500}` copies what it repeats, up to 1,000 times. */
export function patternSteps(pattern: string): number {
  const counts = Array.from(pattern.matchAll(/[{,](\d+)/g), ([, count]) => Number(count) || 1);
  const copies = counts.reduce((product, count) => Math.min(1000, product * count), 1);
  return pattern.length * (50 + copies);
}

const wrongType = (node: SyntaxNode, wanted: string) =>
  evaluationError('no_matching_overload', `${calledName(node)} needs ${wanted}`, node);

/** The library's own `matches` backtracks, so a crafted text could hold it for minutes. */
function matches(node: SyntaxNode, meter: Meter): Evaluate {
  const [textNode, patternNode] = childrenOf(node);
  let compiled: RE2JS | undefined;
  return (evaluator, _, frame) => {
    const text = evaluator.run(textNode, frame);
    const pattern = evaluator.run(patternNode, frame);
    if (typeof text !== 'string' || typeof pattern !== 'string') throw wrongType(node, 'text');
    if (patternNode?.op !== 'value') meter.spend(patternSteps(pattern));
    if (compiled?.pattern() !== pattern) compiled = RE2JS.compile(pattern);
    meter.spend((text.length * compiled.programSize()) / 16);
    return compiled.matcher(text).find();
  };
}

/** The result can be as long as the product of its arguments, so it is paid for before it is built. */
function join(node: SyntaxNode, meter: Meter): Evaluate {
  const [listNode, separatorNode] = childrenOf(node);
  return (evaluator, _, frame) => {
    const list = evaluator.run(listNode, frame);
    const separator = separatorNode ? evaluator.run(separatorNode, frame) : '';
    const isTexts = Array.isArray(list) && list.every((item) => typeof item === 'string');
    if (!isTexts || typeof separator !== 'string') throw wrongType(node, 'a list of texts');
    meter.spend((list.length * separator.length) / 16);
    return list.join(separator);
  };
}

/** The library's own map literal drops keys such as `constructor`. */
function mapLiteral(entries: readonly (readonly SyntaxNode[])[]): Evaluate {
  return (evaluator, _, frame) =>
    new Map(entries.map(([key, value]) => [evaluator.run(key, frame), evaluator.run(value, frame)]));
}

/** The commonest test of all. Text, a boolean or null equals only itself, so no overload need be looked up. */
function equalsLiteral(node: SyntaxNode): Evaluate | undefined {
  if (node.op !== '==' && node.op !== '!=') return undefined;
  const [operand, { op, args: literal }] = node.args;
  if (op !== 'value' || !(literal === null || typeof literal === 'string' || typeof literal === 'boolean'))
    return undefined;
  const wanted = node.op === '==';
  return (evaluator, _, frame) => (evaluator.run(operand, frame) === literal) === wanted;
}

/** The owner and the field in `has(owner.field)`. */
function testedField(node: SyntaxNode) {
  const [tested] = node.op === 'call' && node.args[0] === 'has' ? node.args[1] : [];
  return tested?.op === '.' ? tested.args : undefined;
}

function has(node: SyntaxNode, [ownerNode, field]: readonly [SyntaxNode, string]): Evaluate {
  return (evaluator, _, frame) => {
    const owner = evaluator.run(ownerNode, frame);
    if (!(owner instanceof Map)) throw wrongType(node, 'a map');
    return owner.has(field);
  };
}

/** The library reads `int("")` as 0 and `int("0b11")` as 3, where CEL has an error. Call this once the operand is set up. */
export function guardConversion(node: SyntaxNode) {
  const [operand] = node.op === 'call' && ['int', 'uint'].includes(node.args[0]) ? node.args[1] : [];
  if (!operand) return;
  const evaluate = getEvaluate(operand);
  setEvaluate(operand, (evaluator, self, frame) => {
    const value = evaluate(evaluator, self, frame);
    if (typeof value === 'string' && !/^[+-]?\d+$/.test(value)) throw wrongType(node, 'a whole number');
    return value;
  });
}

/** Parses an expression for checking or running. The library's own `has` would refuse `has(items[0].id)`. */
export function parseProgram(text: string) {
  const program = environment.parse(text);
  walk(program.ast, (node) => {
    const tested = testedField(node);
    if (tested) checkAsTestOf(node, tested[0]);
  });
  return program;
}

/** Our version of a node's work, where the library's is unsafe on a caller's input, falls short of CEL or is slow. */
export function replacementFor(node: SyntaxNode, meter: Meter): Evaluate | undefined {
  if (node.op === 'map') return mapLiteral(node.args);
  const tested = testedField(node);
  if (tested) return has(node, tested);
  const name = calledName(node);
  if (name === 'matches') return matches(node, meter);
  return name === 'join' ? join(node, meter) : equalsLiteral(node);
}
