import type { SyntaxNode } from '@/lib/policy/cel/syntax';

/** The variables whose values are taken as known. */
type Known = ReadonlyMap<string, unknown>;

const comparisons = new Map<string, (a: bigint | number, b: bigint | number) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

const isNumeric = (value: unknown) => typeof value === 'bigint' || typeof value === 'number';
const equal = (a: unknown, b: unknown) => (isNumeric(a) && isNumeric(b) ? a <= b && a >= b : a === b);
const textOf = ({ input, start, end }: SyntaxNode) => input.slice(start, end);

function alternatives(node: SyntaxNode): SyntaxNode[] {
  const found = [node];
  for (const part of found) if (part.op === '||') found.push(...part.args);
  return found.filter(({ op }) => op !== '||');
}

/** `x || !x`, `x == 1 || x != 1`, and the common slip `x != 1 || x != 2`. */
function coverEveryCase(parts: SyntaxNode[]): boolean {
  const stated = new Set(
    parts.map((part) => (part.op === '==' ? JSON.stringify(part.args.map(textOf)) : textOf(part))),
  );
  const excluded = new Map<string, unknown>();
  return parts.some((part) => {
    if (part.op === '!_') return stated.has(textOf(part.args));
    if (part.op !== '!=') return false;
    if (stated.has(JSON.stringify(part.args.map(textOf)))) return true;
    const [subject, value] = [textOf(part.args[0]), constantOf(part.args[1])];
    if (value === undefined) return false;
    if (!excluded.has(subject)) excluded.set(subject, value);
    return !equal(excluded.get(subject), value);
  });
}

/** The value that an expression has whenever it can be evaluated, or undefined if that depends on the request. */
export function constantOf(node: SyntaxNode, known: Known = new Map()): unknown {
  const of = (part: SyntaxNode) => constantOf(part, known);
  switch (node.op) {
    case 'value':
      return typeof node.args === 'object' && node.args !== null ? undefined : node.args;
    case 'id':
      return known.get(node.args);
    case '!_': {
      const value = of(node.args);
      return typeof value === 'boolean' ? !value : undefined;
    }
    case '&&': {
      const values = node.args.map(of);
      return values.includes(false) ? false : values.every((value) => value === true) || undefined;
    }
    case '||': {
      const parts = alternatives(node);
      const values = parts.map(of);
      if (values.includes(true) || coverEveryCase(parts)) return true;
      return values.every((value) => value === false) ? false : undefined;
    }
    case '?:': {
      const [test, then, otherwise] = node.args.map(of);
      if (test === undefined) return then === otherwise ? then : undefined;
      return test ? then : otherwise;
    }
    case '==':
    case '!=': {
      const [a, b] = node.args.map(of);
      if (textOf(node.args[0]) === textOf(node.args[1])) return node.op === '==';
      return a === undefined || b === undefined ? undefined : equal(a, b) === (node.op === '==');
    }
    case 'in': {
      const [subject, list] = node.args;
      const [value, items] = [of(subject), list.op === 'list' ? list.args.map(of) : [undefined]];
      return value === undefined || items.includes(undefined) ? undefined : items.some((item) => equal(item, value));
    }
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [a, b] = node.args.map(of);
      return isNumeric(a) && isNumeric(b) ? comparisons.get(node.op)?.(a, b) : undefined;
    }
    default:
      return undefined;
  }
}
