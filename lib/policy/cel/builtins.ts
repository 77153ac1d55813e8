import { RE2JS } from 're2js';
import { type Evaluate, evaluationError } from './hooks';
import type { Meter } from './meter';
import { calledName, childrenOf, type SyntaxNode } from './syntax';

const STEPS_PER_PATTERN_CHARACTER = 50;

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
    if (patternNode?.op !== 'value') meter.spend(pattern.length * STEPS_PER_PATTERN_CHARACTER);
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

/** Our version of a node's work, where the library's is unsafe on a caller's input. */
export function replacementFor(node: SyntaxNode, meter: Meter): Evaluate | undefined {
  if (node.op === 'map') return mapLiteral(node.args);
  const name = calledName(node);
  if (name === 'matches') return matches(node, meter);
  return name === 'join' ? join(node, meter) : undefined;
}
