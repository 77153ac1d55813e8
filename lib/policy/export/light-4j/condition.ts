import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import type { SyntaxNode } from '@/lib/policy/cel/syntax';
import { textProblem } from '@/lib/policy/document/names';
import { callOf, pathOf, textLiteral, treeOf } from '@/lib/policy/export/gateway/cel-tree';
import { all, any, escapePattern, type Logic, row } from './logic';

// A CEL condition is true, false or an error, and a row is true or false. So each node is translated twice over: into
// rows that hold when it is true, or rows that hold when it is false. An absent claim is an error, and makes neither hold.
// Only claims are translated. They are text on light-4j, whereas it converts a value to the type of anything else.

/** The property path of a claim. Its steps are parted by dots, so none may hold one. */
function claimPath(node: SyntaxNode | undefined): string | undefined {
  const path = pathOf(node);
  const isClaim = path && path.length > CLAIMS_PATH.length && CLAIMS_PATH.every((step, index) => path[index] === step);
  return isClaim && path.every((step) => /^[^.\s$]+$/.test(step)) ? path.join('.') : undefined;
}

function plainText(node: SyntaxNode | undefined): string | undefined {
  const text = textLiteral(node);
  return text === undefined || textProblem(text) ? undefined : text;
}

const present = (path: string) => row(path, 'isNotNull');

function equality(left: SyntaxNode, right: SyntaxNode, equal: boolean): Logic | undefined {
  const [path, otherPath, text] = [claimPath(left), claimPath(right), plainText(right)];
  if (path === undefined) return otherPath === undefined ? undefined : equality(right, left, equal);
  if (right.op === 'value' && right.args === null) return !equal && present(path);
  if (text !== undefined)
    return equal ? row(path, 'equals', [text]) : all(present(path), row(path, 'notEquals', [text]));
  if (otherPath === undefined) return undefined;
  return all(present(path), present(otherPath), {
    ...row(path, equal ? 'equals' : 'notEquals', [otherPath]),
    isPath: true,
  });
}

function membership(item: SyntaxNode, list: SyntaxNode, wanted: boolean): Logic | undefined {
  const [path, name] = [claimPath(item), textLiteral(item)];
  const named = name === undefined ? undefined : claimPath({ ...list, op: '.', args: [list, name] });
  if (named !== undefined && pathOf(list)?.length === CLAIMS_PATH.length)
    return row(named, wanted ? 'isNotNull' : 'isNull');
  const texts = list.op === 'list' ? list.args.map(plainText) : [];
  if (path === undefined || texts.length === 0 || !texts.every((text) => text !== undefined)) return undefined;
  return wanted ? row(path, 'inList', texts) : all(present(path), row(path, 'notInList', texts));
}

const PATTERNS = new Map([
  ['startsWith', (text: string) => `${text}[\\s\\S]*`],
  ['endsWith', (text: string) => `[\\s\\S]*${text}`],
  ['contains', (text: string) => `[\\s\\S]*${text}[\\s\\S]*`],
]);

function test(node: SyntaxNode, wanted: boolean): Logic | undefined {
  const { name = '', operands: [subject, argument] = [] } = callOf(node) ?? {};
  const [path, text] = [claimPath(subject), plainText(argument)];
  if (path === undefined) return undefined;
  if (name === 'has') {
    const parent = path.slice(0, path.lastIndexOf('.'));
    return wanted ? present(path) : all(parent === CLAIMS_PATH.join('.') || present(parent), row(path, 'isNull'));
  }
  if (text === undefined) return undefined;
  if (/^contains(IgnoreCase|_ignore_case)$/.test(name) && wanted) return row(path, 'containsIgnoreCase', [text]);
  const pattern = PATTERNS.get(name)?.(escapePattern(text));
  if (pattern === undefined) return undefined;
  return wanted ? row(path, 'match', [pattern]) : all(present(path), row(path, 'notMatch', [pattern]));
}

/** Rows that hold exactly when the node comes out as `wanted`, if there are any. */
export function logicOf(node: SyntaxNode, wanted = true): Logic | undefined {
  switch (node.op) {
    case 'value':
      return node.args === wanted;
    case '!_':
      return logicOf(node.args, !wanted);
    case '&&':
    case '||': {
      const [left, right] = node.args.map((side) => logicOf(side, wanted));
      if (left === undefined || right === undefined) return undefined;
      return wanted === (node.op === '&&') ? all(left, right) : any(left, right);
    }
    case '==':
    case '!=':
      return equality(...node.args, wanted === (node.op === '=='));
    case 'in':
      return membership(...node.args, wanted);
    default:
      return test(node, wanted);
  }
}

export const conditionOf = (expression: string) => logicOf(treeOf(expression));
