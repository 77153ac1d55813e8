import type { ASTNode } from '@marcbachmann/cel-js';
import { constantNames, environment } from './environment';

/** A node has `op`, `args`, and its `start` and `end` in the text. The range leaves out parentheses around it. */
export type SyntaxNode = ASTNode;

/** The syntax tree of an expression, or `undefined` if it has none. `checkExpression` says why. */
export function parseExpression(text: string): SyntaxNode | undefined {
  try {
    return environment.parse(text).ast;
  } catch {
    return undefined;
  }
}

export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.op) {
    case 'value':
    case 'id':
      return [];
    case '.':
    case '.?':
      return [node.args[0]];
    case '!_':
    case '-_':
      return [node.args];
    case 'call':
      return node.args[1];
    case 'rcall':
      return [node.args[1], ...node.args[2]];
    case 'map':
      return node.args.flat();
    default:
      return node.args;
  }
}

const binders = new Set(['all', 'exists', 'exists_one', 'map', 'filter', 'bind']);

/** The name that a macro such as `list.all(x, …)` brings into scope. */
export function boundName(node: SyntaxNode): string | undefined {
  if (node.op !== 'rcall' || !binders.has(node.args[0])) return undefined;
  const [name] = node.args[2];
  return name?.op === 'id' ? name.args : undefined;
}

/** `headers["x-desk"]` is the variable `headers`, then the field `x-desk`. */
export interface Reference {
  variable: string;
  fields: string[];
}

export function referenceOf(node: SyntaxNode): Reference | undefined {
  if (node.op === 'id') return { variable: node.args, fields: [] };
  if (node.op !== '.' && node.op !== '[]') return undefined;
  const [base, index] = node.args;
  const field = typeof index === 'string' ? index : index.op === 'value' && index.args;
  if (typeof field !== 'string') return undefined;
  const reference = referenceOf(base);
  return reference && { variable: reference.variable, fields: [...reference.fields, field] };
}

/** Visits each node, parents first. A node that reads the context comes with its `Reference` and is not entered. */
export function walk(root: SyntaxNode, visit: (node: SyntaxNode, reference?: Reference) => void) {
  function enter(node: SyntaxNode, bound: ReadonlySet<string>) {
    const reference = referenceOf(node);
    if (reference && !bound.has(reference.variable) && !constantNames.has(reference.variable)) {
      return visit(node, reference);
    }
    visit(node);
    const name = boundName(node);
    const children = childrenOf(node);
    if (name === undefined) {
      for (const child of children) enter(child, bound);
      return;
    }
    // The receiver is outside the new name's scope, and so is the value in `cel.bind(name, value, body)`.
    const inner = new Set([...bound, name]);
    const isBind = node.op === 'rcall' && node.args[0] === 'bind';
    for (const [index, child] of children.entries())
      enter(child, index === 0 || (isBind && index === 2) ? bound : inner);
  }
  enter(root, new Set());
}

export const calledName = (node: SyntaxNode) => (node.op === 'call' || node.op === 'rcall' ? node.args[0] : undefined);

export interface NamesUsed {
  /** Context variables. Names that a macro binds are left out. */
  variables: Set<string>;
  /** Functions, methods and macros. */
  functions: Set<string>;
  references: Reference[];
}

export function namesUsed(text: string): NamesUsed {
  const used: NamesUsed = { variables: new Set(), functions: new Set(), references: [] };
  const root = parseExpression(text);
  if (!root) return used;
  walk(root, (node, reference) => {
    const called = calledName(node);
    if (called !== undefined) used.functions.add(called);
    if (!reference) return;
    used.variables.add(reference.variable);
    used.references.push(reference);
  });
  return used;
}

/** Text as a CEL string literal. `${` is escaped too, since a policy file would read it as a placeholder. */
export const celString = (text: string) => JSON.stringify(text).replaceAll('${', '\\u0024{');
