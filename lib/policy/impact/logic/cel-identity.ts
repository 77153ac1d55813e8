import { childrenOf, type SyntaxNode } from '@/lib/policy/cel/syntax';
import { callOf, pathOf, textLiteral } from '@/lib/policy/export/gateway/cel-tree';

const operandsOf = (node: SyntaxNode, op: string): SyntaxNode[] =>
  node.op === op ? childrenOf(node).flatMap((child) => operandsOf(child, op)) : [node];

const inAnyOrder = (nodes: readonly SyntaxNode[]) => [...new Set(nodes.map(identityOf))].sort().join(',');

/** A text that is the same for expressions that differ only in spacing, quotes, brackets or an order that is idle. */
export function identityOf(node: SyntaxNode): string {
  const path = pathOf(node);
  if (path) return `.${JSON.stringify(path)}`;
  const parts = () => childrenOf(node).map(identityOf);
  switch (node.op) {
    case 'value':
      return typeof node.args === 'string' ? JSON.stringify(node.args) : node.input.slice(node.start, node.end);
    case '&&':
    case '||':
      return `${node.op}(${inAnyOrder(operandsOf(node, node.op))})`;
    case '==':
    case '!=':
      return `${node.op}(${parts().sort()})`;
    case '>':
    case '>=':
      return `${node.op.replace('>', '<')}(${parts().reverse()})`;
    case 'in':
      if (node.args[1].op !== 'list') return `in(${parts()})`;
      return `in(${identityOf(node.args[0])},{${inAnyOrder(node.args[1].args)}})`;
    case '.':
    case '.?':
      return `${node.op}${node.args[1]}(${parts()})`;
    default:
      return `${callOf(node)?.name ?? node.op}(${parts()})`;
  }
}

export function numberLiteral(node: SyntaxNode): number | undefined {
  if (node.op === '-_') {
    const positive = numberLiteral(node.args);
    return positive === undefined ? undefined : -positive;
  }
  if (node.op !== 'value' || (typeof node.args !== 'bigint' && typeof node.args !== 'number')) return undefined;
  return Math.abs(Number(node.args)) <= Number.MAX_SAFE_INTEGER ? Number(node.args) : undefined;
}

/** The texts of a list that is known without a request: `["a", "b"]` or `"a b".split(" ")`. */
export function textsOf(node: SyntaxNode | undefined): string[] | undefined {
  if (node?.op === 'list') {
    const texts = node.args.map(textLiteral);
    return texts.every((text) => text !== undefined) ? texts : undefined;
  }
  const call = node && callOf(node);
  if (call?.name !== 'split' || call.operands.length !== 2) return undefined;
  const [text, separator] = call.operands.map(textLiteral);
  return separator ? text?.split(separator) : undefined;
}
