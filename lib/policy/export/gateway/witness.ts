import type { SyntaxNode } from '@/lib/policy/cel/syntax';
import { boundName } from '@/lib/policy/cel/syntax';
import { callOf, isBodyGuard, pathOf, textLiteral } from './cel-tree';
import { type Facts, factAt, type Path, textMatching, withFact } from './facts';

// Guesses at values that make a condition true. A guess may be wrong: each example is put to the runtime before it is shown.

interface Scope {
  /** Where each macro's variable stands. */
  bound: ReadonlyMap<string, Path>;
  /** Nested conditions multiply the guesses, so the search is cut short. */
  budget: { steps: number };
}

const MOST_GUESSES = 8;
const SAME_VALUE = ['string', 'int', 'double', 'dyn', 'lowerAscii', 'upperAscii', 'trim', 'split'];
const ALIASES = new Map([
  ['requestBody', ['toolArguments']],
  ['context', []],
  ['roles', ['permission', 'roles']],
]);

function placeOf(node: SyntaxNode | undefined, scope: Scope): Path | undefined {
  const call = node && callOf(node);
  if (call) return SAME_VALUE.includes(call.name) ? placeOf(call.operands[0], scope) : undefined;
  if (node?.op === '?:') return placeOf(node.args[1], scope);
  const [root, ...steps] = pathOf(node) ?? [];
  return root === undefined ? undefined : [...(scope.bound.get(root) ?? ALIASES.get(root) ?? [root]), ...steps];
}

function knownValue(node: SyntaxNode | undefined, facts: Facts, scope: Scope): unknown {
  if (node?.op === 'value') return typeof node.args === 'bigint' ? Number(node.args) : node.args;
  if (node?.op === 'list') return node.args.map((item) => knownValue(item, facts, scope));
  const place = placeOf(node, scope);
  return place && factAt(facts, place);
}

function unlike(value: unknown): unknown {
  if (typeof value === 'number') return value + 1;
  return typeof value === 'boolean' ? !value : value === 'other' ? 'example' : 'other';
}

/** Gives a node a value, where it is a part of the question. */
function assign(node: SyntaxNode | undefined, value: unknown, facts: Facts, scope: Scope): Facts[] {
  const call = node && callOf(node);
  if (call?.name === 'size' && typeof value === 'number') {
    return assign(call.operands[0], 'x'.repeat(Math.min(Math.max(value, 0), 1000)), facts, scope);
  }
  const place = placeOf(node, scope);
  return place && place[0] !== 'permission' ? [withFact(facts, place, value)] : [];
}

/** Makes `target` stand in a relation to `other`, which is given a value first if it has none. */
function relate(
  target: SyntaxNode | undefined,
  other: SyntaxNode | undefined,
  pick: (value: unknown) => unknown,
  facts: Facts,
  scope: Scope,
  blank: unknown = 'example',
): Facts[] {
  const known = knownValue(other, facts, scope);
  const settled = known === undefined ? assign(other, blank, facts, scope) : [facts];
  return settled.flatMap((next) => assign(target, pick(known === undefined ? blank : known), next, scope));
}

function compare(op: string, [left, right]: SyntaxNode[], wanted: boolean, facts: Facts, scope: Scope): Facts[] {
  const either = (toLeft: (value: unknown) => unknown, toRight = toLeft, blank?: unknown) => [
    ...relate(left, right, toLeft, facts, scope, blank),
    ...relate(right, left, toRight, facts, scope, blank),
  ];
  if (op === '==' || op === '!=') {
    if (wanted === (op === '==')) return either((value) => value);
    const [a, b] = [left, right].map((side) => knownValue(side, facts, scope));
    return a !== undefined && b !== undefined && a !== b ? [facts] : either(unlike);
  }
  if (op === 'in') {
    const [key, map] = [textLiteral(left), placeOf(right, scope)];
    if (!wanted) return [...assign(left, 'other', facts, scope), ...assign(right, ['other'], facts, scope), facts];
    const asKey =
      key !== undefined && map ? [withFact(facts, [...map, key], factAt(facts, [...map, key]) ?? 'example')] : [];
    return [
      ...either(
        (list) => [list].flat()[0],
        (item) => [item],
      ),
      ...asKey,
    ];
  }
  const step = op.startsWith('>') === wanted ? 1 : -1;
  return either(
    (bound) => Number(bound) + step,
    (bound) => Number(bound) - step,
    1,
  );
}

function satisfyCall(node: SyntaxNode, wanted: boolean, facts: Facts, scope: Scope): Facts[] {
  const { name = '', operands: [subject, argument, test] = [] } = callOf(node) ?? {};
  const present = knownValue(subject, facts, scope);
  const variable = boundName(node);
  if (variable !== undefined && test) {
    const list = placeOf(subject, scope);
    const item = list ? [...list, ...(subject && callOf(subject) ? [] : [0])] : [`${variable} `];
    const seeded = list ? facts : withFact(facts, item, [present].flat()[0]);
    return satisfy(test, wanted, seeded, { ...scope, bound: new Map(scope.bound).set(variable, item) });
  }
  if (name === 'has') return wanted && present === undefined ? assign(subject, 'example', facts, scope) : [facts];
  if (!wanted) return present === undefined ? assign(subject, 'other', facts, scope) : [facts];

  const before = typeof present === 'string' && present !== 'example' ? present : '';
  const text = (part: unknown) => (name === 'matches' ? textMatching(String(part)) : String(part));
  const joined = (part: unknown) => (name === 'startsWith' ? text(part) + before : before + text(part));
  return [...relate(subject, argument, joined, facts, scope), ...relate(subject, argument, text, facts, scope)];
}

function guesses(node: SyntaxNode, wanted: boolean, facts: Facts, scope: Scope): Facts[] {
  const both = (first: SyntaxNode, outcome: boolean, second: SyntaxNode) =>
    satisfy(first, outcome, facts, scope).flatMap((next) => satisfy(second, wanted, next, scope));
  switch (node.op) {
    case '!_':
      return satisfy(node.args, !wanted, facts, scope);
    case '&&':
    case '||':
      if (wanted === (node.op === '&&')) return both(node.args[0], wanted, node.args[1]);
      return node.args.flatMap((side) => satisfy(side, wanted, facts, scope));
    case '?:':
      return [...both(node.args[0], true, node.args[1]), ...both(node.args[0], false, node.args[2])];
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case 'in':
      return compare(node.op, node.args, wanted, facts, scope);
    case 'call':
    case 'rcall':
      return satisfyCall(node, wanted, facts, scope);
    default:
      return assign(node, wanted, facts, scope);
  }
}

function satisfy(node: SyntaxNode, wanted: boolean, facts: Facts, scope: Scope): Facts[] {
  if (node.op === 'value') return node.args === wanted ? [facts] : [];
  if (isBodyGuard(node)) return [facts];
  const found = scope.budget.steps-- > 0 ? guesses(node, wanted, facts, scope) : [];
  return found.length > 0 ? found.slice(0, MOST_GUESSES) : [facts];
}

/** A few ways to extend `facts` so that every one of the conditions may hold. */
export function witnesses(conditions: readonly SyntaxNode[], facts: Facts): Facts[] {
  const scope = { bound: new Map(), budget: { steps: 2000 } };
  return conditions.reduce(
    (found, node) => found.flatMap((known) => satisfy(node, true, known, scope)).slice(0, MOST_GUESSES),
    [facts],
  );
}
