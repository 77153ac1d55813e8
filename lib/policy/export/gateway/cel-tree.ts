import { boundName, parseExpression, type SyntaxNode } from '@/lib/policy/cel/syntax';

/** The tree of an expression that has been validated. */
export function treeOf(text: string): SyntaxNode {
  const tree = parseExpression(text);
  if (!tree) throw new Error('Only a valid policy can be exported.');
  return tree;
}

/** A call's name and arguments, with the receiver first: `a.f(b)` and `f(a, b)` are alike. */
export function callOf(node: SyntaxNode): { name: string; operands: SyntaxNode[] } | undefined {
  if (node.op === 'call') return { name: node.args[0], operands: node.args[1] };
  return node.op === 'rcall' ? { name: node.args[0], operands: [node.args[1], ...node.args[2]] } : undefined;
}

export const textLiteral = (node: SyntaxNode | undefined) =>
  node?.op === 'value' && typeof node.args === 'string' ? node.args : undefined;

/** The steps of `a.b["c"]`, starting with the variable. */
export function pathOf(node: SyntaxNode | undefined): string[] | undefined {
  if (node?.op === 'id') return [node.args];
  if (node?.op !== '.' && node?.op !== '[]') return undefined;
  const step = node.op === '.' ? node.args[1] : textLiteral(node.args[1]);
  const before = step === undefined ? undefined : pathOf(node.args[0]);
  return before && step !== undefined ? [...before, step] : undefined;
}

export const conjunctsOf = (node: SyntaxNode): SyntaxNode[] =>
  node.op === '&&' ? node.args.flatMap(conjunctsOf) : [node];

/** Text to stand for a node, which must need no brackets. `bound` are the variables of the macros around it. */
export type Replace = (node: SyntaxNode, bound: readonly string[]) => string | undefined;

const BINDING = [
  ['?:'],
  ['||'],
  ['&&'],
  ['==', '!=', '<', '<=', '>', '>=', 'in'],
  ['+', '-'],
  ['*', '/', '%'],
  ['!_', '-_'],
];
const levelOf = (op: string) => BINDING.findIndex((ops) => ops.includes(op)) >>> 0;

/** A tree as CEL text. A node's range leaves out its brackets, so text cannot be spliced: it is written afresh. */
export function printCel(node: SyntaxNode, replace?: Replace, bound: readonly string[] = []): string {
  const replaced = replace?.(node, bound);
  if (replaced !== undefined) return replaced;
  const print = (child: SyntaxNode) => printCel(child, replace, bound);
  const tight = (child: SyntaxNode, level = BINDING.length) =>
    levelOf(child.op) < level ? `(${print(child)})` : print(child);
  const level = levelOf(node.op);

  switch (node.op) {
    case 'value':
      return node.input.slice(node.start, node.end);
    case 'id':
      return node.args;
    case '.':
    case '.?':
      return `${tight(node.args[0])}${node.op}${node.args[1]}`;
    case '[]':
    case '[?]':
      return `${tight(node.args[0])}${node.op.slice(0, -1)}${print(node.args[1])}]`;
    case 'call':
      return `${node.args[0]}(${node.args[1].map(print).join(', ')})`;
    case 'rcall': {
      const variable = boundName(node);
      const inner = variable === undefined ? bound : [...bound, variable];
      const values = node.args[2].map((value) => printCel(value, replace, inner));
      return `${tight(node.args[1])}.${node.args[0]}(${values.join(', ')})`;
    }
    case 'list':
      return `[${node.args.map(print).join(', ')}]`;
    case 'map':
      return `{${node.args.map(([key, value]) => `${print(key)}: ${print(value)}`).join(', ')}}`;
    case '?:':
      return `${tight(node.args[0], 1)} ? ${tight(node.args[1], 1)} : ${print(node.args[2])}`;
    case '!_':
    case '-_':
      return `${node.op[0]}${tight(node.args)}`;
    default:
      return `${tight(node.args[0], level)} ${node.op} ${tight(node.args[1], level + 1)}`;
  }
}

export const printConjuncts = (nodes: readonly SyntaxNode[], replace?: Replace) =>
  nodes
    .map((node) =>
      nodes.length > 1 && levelOf(node.op) < levelOf('&&') ? `(${printCel(node, replace)})` : printCel(node, replace),
    )
    .join(' && ') || 'true';

/** `responseBody != ""` and its like. No filter runs on an empty body, so it always holds. */
export function isBodyGuard(node: SyntaxNode): boolean {
  if (node.op !== '!=' && node.op !== '>') return false;
  const isBody = (side: SyntaxNode | undefined) => side?.op === 'id' && side.args === 'responseBody';
  const [left, right] = node.args;
  const size = callOf(left);
  if (size?.name === 'size') return isBody(size.operands[0]) && right.op === 'value' && right.args === 0n;
  const isNothing = (side: SyntaxNode) => side.op === 'value' && (side.args === '' || side.args === null);
  return node.op === '!=' && node.args.some(isBody) && node.args.some(isNothing);
}
