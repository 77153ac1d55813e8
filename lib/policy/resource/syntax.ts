import { constantNames } from '@/lib/policy/cel/environment';
import {
  childrenOf,
  parseExpression,
  type Reference,
  referenceOf,
  type SyntaxNode,
  walk,
} from '@/lib/policy/cel/syntax';
import { balanced } from '@/lib/policy/cel/tokens';
import { fromCel } from '@/lib/policy/cel/values';
import { respell } from './spelling';

const relations = ['==', '!=', '<', '<=', '>', '>=', 'in'] as const;
const textTests = ['startsWith', 'endsWith', 'contains'] as const;

export type Operator = (typeof relations)[number] | (typeof textTests)[number];

/**
 * A condition with its spellings settled: `subject.has_tag("a")` is `"a" in subject.tags`. `text` is the node as a
 * whole CEL expression. A `value` is a JSON scalar. `other` is any CEL beyond these, with the parser's own tree.
 */
export type Term = { text: string } & (
  | { kind: 'value'; value: unknown }
  | { kind: 'list'; items: Term[] }
  | ({ kind: 'read' } & Reference)
  | ({ kind: 'has' } & Reference)
  | { kind: 'not'; operand: Term }
  | { kind: 'and' | 'or'; operands: Term[] }
  | { kind: 'compare'; operator: Operator; left: Term; right: Term }
  | { kind: 'other'; node: SyntaxNode }
);

export type Compare = Extract<Term, { kind: 'compare' }>;

function literalOf(node: SyntaxNode): { value: unknown } | undefined {
  const negative = node.op === '-_';
  const { op, args } = negative ? node.args : node;
  if (op !== 'value') return undefined;
  if (typeof args === 'bigint' || typeof args === 'number') return { value: fromCel(negative ? -args : args) };
  return negative || (typeof args === 'object' && args !== null) ? undefined : { value: args };
}

function chainOf(node: SyntaxNode, op: '&&' | '||', operands: SyntaxNode[] = []): SyntaxNode[] {
  if (node.op === op) for (const child of childrenOf(node)) chainOf(child, op, operands);
  else operands.push(node);
  return operands;
}

/** The term for a node of the expression `cel`. */
export function termOf(node: SyntaxNode, cel: string): Term {
  const text = balanced(cel.slice(node.start, node.end));
  const children = () => childrenOf(node).map((child) => termOf(child, cel));
  const literal = literalOf(node);
  if (literal) return { kind: 'value', ...literal, text };
  const reference = referenceOf(node);
  if (reference && !constantNames.has(reference.variable)) return { kind: 'read', ...reference, text };
  if (node.op === 'list') return { kind: 'list', items: children(), text };
  if (node.op === '!_') return { kind: 'not', operand: termOf(node.args, cel), text };
  if (node.op === '&&' || node.op === '||') {
    const operands = chainOf(node, node.op).map((operand) => termOf(operand, cel));
    return { kind: node.op === '&&' ? 'and' : 'or', operands, text };
  }
  const operator =
    node.op === 'rcall' ? textTests.find((name) => name === node.args[0]) : relations.find((op) => op === node.op);
  const isHas = node.op === 'call' && node.args[0] === 'has';
  const [left, right, extra] = operator || isHas ? children() : [];
  if (operator && left && right && !extra) return { kind: 'compare', operator, left, right, text };
  if (isHas && left?.kind === 'read' && !right) return { ...left, kind: 'has', text };
  return { kind: 'other', node, text };
}

/** The term for a node that is `in`, `==`, `<` or the like. */
export function relationOf(node: SyntaxNode, cel: string): Compare | undefined {
  const term = relations.some((op) => op === node.op) ? termOf(node, cel) : undefined;
  return term?.kind === 'compare' ? term : undefined;
}

/** All that a term reads. */
export function referencesOf(term: Term): Reference[] {
  switch (term.kind) {
    case 'value':
      return [];
    case 'read':
    case 'has':
      return [term];
    case 'list':
      return term.items.flatMap(referencesOf);
    case 'not':
      return referencesOf(term.operand);
    case 'compare':
      return [term.left, term.right].flatMap(referencesOf);
    case 'other': {
      const found: Reference[] = [];
      walk(term.node, (_, reference) => reference && found.push(reference));
      return found;
    }
    default:
      return term.operands.flatMap(referencesOf);
  }
}

/** The tree of a condition as written, or `undefined` if it has none. `checkCondition` says why. */
export function parseCondition(written: string): Term | undefined {
  const { cel } = respell(written);
  const root = parseExpression(cel);
  return root && termOf(root, cel);
}
