import { boundName, celString, parseExpression, type SyntaxNode } from '@/lib/policy/cel/syntax';
import { isBodyGuard, printCel } from '@/lib/policy/export/gateway/cel-tree';
import { covers, type Range } from '@/lib/policy/resource/addresses';
import { identityOf, numberLiteral, textsOf } from './cel-identity';

/** A test that is not looked into. Tests with one `id` always agree, and others are taken to be independent. */
export interface Atom {
  id: string;
  /** CEL that is true where the test holds. */
  text: string;
  /** For a comparison with a number: `subject` is below `limit`, or at it unless `strict`. `>` negates both. */
  bound?: { subject: string; limit: number; strict: boolean };
  /** For a test of whether the address `subject` is inside a range, or outside it. */
  network?: { subject: string; range: Range; inside: boolean };
}

/** It holds where every atom of any one term does. */
export type Formula = Atom[][];

export const always: Formula = [[]];

// Multiplying out is exponential, so a larger expression stays one atom.
const MOST_TERMS = 32;

const bothOf = (a: Formula, b: Formula): Formula => a.flatMap((left) => b.map((right) => [...left, ...right]));

const opposites = new Map(Object.entries({ '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' }));

function boundOf(op: string, left: SyntaxNode, right: SyntaxNode): Atom['bound'] {
  const onRight = numberLiteral(right);
  const limit = onRight ?? numberLiteral(left);
  if (limit === undefined || !/^[<>]/.test(op)) return undefined;
  const sign = op.startsWith('<') === (onRight !== undefined) ? 1 : -1;
  const subject = `${sign} ${identityOf(onRight === undefined ? right : left)}`;
  return { subject, limit: sign * limit, strict: op.length === 1 };
}

function atomOf(node: SyntaxNode, wanted: boolean): Formula {
  const text = printCel(node);
  return [[wanted ? { id: identityOf(node), text } : { id: `!${identityOf(node)}`, text: `!(${text})` }]];
}

function joined(parts: Formula[], all: boolean): Formula | undefined {
  const size = parts.reduce((count, { length }) => (all ? count * length : count + length), Number(all));
  if (size > MOST_TERMS) return undefined;
  if (parts.some(({ length }) => all && length === 0)) return [];
  return all ? parts.reduce(bothOf, always) : parts.flat();
}

/** `x in ["a", "b"]` and `["a", "b"].exists(…)` as one test for each item. */
function itemTests(node: SyntaxNode): string[] | undefined {
  if (node.op === 'in')
    return textsOf(node.args[1])?.map((item) => `(${printCel(node.args[0])}) == ${celString(item)}`);
  const name = boundName(node);
  const test = node.op === 'rcall' && node.args[0] === 'exists' ? node.args[2][1] : undefined;
  if (name === undefined || !test || node.op !== 'rcall') return undefined;
  return textsOf(node.args[1])?.map((item) =>
    printCel(test, (each, bound) =>
      each.op === 'id' && each.args === name && !bound.includes(name) ? celString(item) : undefined,
    ),
  );
}

function expand(node: SyntaxNode, wanted: boolean): Formula | undefined {
  switch (node.op) {
    case 'value':
      return node.args === wanted ? always : [];
    case '!_':
      return formulaAt(node.args, !wanted);
    case '&&':
    case '||':
      return joined([formulaAt(node.args[0], wanted), formulaAt(node.args[1], wanted)], wanted === (node.op === '&&'));
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=': {
      if (isBodyGuard(node)) return wanted ? always : [];
      const [left, right] = node.args;
      if (!wanted) return formulaOf(`(${printCel(left)}) ${opposites.get(node.op)} (${printCel(right)})`);
      const bound = boundOf(node.op, left, right);
      return [[{ id: identityOf(node), text: printCel(node), ...(bound && { bound }) }]];
    }
    default: {
      const tests = itemTests(node);
      // A test against an empty list is false only where it can be evaluated.
      if (!tests || tests.length > MOST_TERMS || (tests.length === 0 && !wanted)) return undefined;
      return joined(
        tests.map((test) => formulaOf(test, wanted)),
        !wanted,
      );
    }
  }
}

const formulaAt = (node: SyntaxNode, wanted: boolean): Formula => expand(node, wanted) ?? atomOf(node, wanted);

/** Where an expression gives `wanted`. One that cannot be evaluated gives neither answer. */
export function formulaOf(text: string, wanted = true): Formula {
  const tree = parseExpression(text);
  return tree ? formulaAt(tree, wanted) : [[{ id: `${wanted} ${text}`, text: wanted ? text : `!(${text})` }]];
}

/** All of the formulas. If that would be too large, each of them counts as one atom. */
export function allOf(formulas: Formula[]): Formula {
  const packed = (formula: Formula): Atom => {
    const terms = formula.map((term) => term.map(({ id }) => id).sort());
    const text = formula.map((term) => term.map((atom) => `(${atom.text})`).join(' && ') || 'true').join(' || ');
    return { id: JSON.stringify(terms.sort()), text };
  };
  return joined(formulas, true) ?? [formulas.map(packed)];
}

/** Tells apart atoms whose meaning rests on more than their text. `basisOf` gives that, or nothing. */
export const restingOn = (formula: Formula, basisOf: (atom: Atom) => string): Formula =>
  formula.map((term) =>
    term.map((atom) => {
      const { id, text, bound } = atom;
      const basis = basisOf(atom);
      if (basis === '') return atom;
      return {
        id: `${id} ${basis}`,
        text,
        ...(bound && { bound: { ...bound, subject: `${bound.subject} ${basis}` } }),
      };
    }),
  );

function follows({ id, bound, network }: Atom, known: readonly Atom[]): boolean {
  return known.some((atom) => {
    if (atom.id === id) return true;
    if (network && atom.network?.subject === network.subject && atom.network.inside === network.inside) {
      const [outer, inner] = network.inside ? [network.range, atom.network.range] : [atom.network.range, network.range];
      return outer.bits <= inner.bits && covers(outer, inner);
    }
    if (!bound || atom.bound?.subject !== bound.subject) return false;
    return atom.bound.limit < bound.limit || (atom.bound.limit === bound.limit && (atom.bound.strict || !bound.strict));
  });
}

/** The atoms of a term that may fail although every one of `known` holds. */
export const unproven = (term: readonly Atom[], known: readonly Atom[]) => term.filter((atom) => !follows(atom, known));

/** A case that a formula gains: `holds` is true, and one atom of each list in `fails` must not be. */
export interface Opening {
  holds: Atom[];
  fails: Atom[][];
}

/** The ways in which `to` may hold where `from` does not. None means that it certainly cannot. */
export const openings = (from: Formula, to: Formula): Opening[] =>
  to
    .map((holds) => ({ holds, fails: from.map((term) => unproven(term, holds)) }))
    .filter(({ fails }) => fails.every(({ length }) => length > 0));
