import { celString, namesUsed, parseExpression, type SyntaxNode } from '@/lib/policy/cel/syntax';
import { stableJson } from '@/lib/policy/draft/same';
import { callOf, pathOf, printCel, textLiteral } from '@/lib/policy/export/gateway/cel-tree';
import { identityOf, textsOf } from '@/lib/policy/impact/logic/cel-identity';
import { type Atom, type Formula, formulaOf, restingOn } from '@/lib/policy/impact/logic/formula';
import { valueUnder } from '@/lib/policy/json/values';
import { parseRange, type Range } from '@/lib/policy/resource/addresses';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import { respell } from '@/lib/policy/resource/spelling';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import type { Lineage } from './lineage';

// `inRange`, `inList` and `engine` are not CEL. They stand for tests that plain `in` and `==` would misread.

function literalOf(value: unknown): string | undefined {
  if (typeof value === 'string') return celString(value);
  if (typeof value === 'boolean' || typeof value === 'number') return `(${value})`;
  const items = Array.isArray(value) ? value.map(literalOf) : [undefined];
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
}

function rewritten(text: string, replace: (node: SyntaxNode, bound: readonly string[]) => string | undefined): string {
  const tree = parseExpression(text);
  return tree ? printCel(tree, replace) : text;
}

const withProperties = (text: string, properties: unknown) =>
  rewritten(text, (node, bound) => {
    if (callOf(node)?.name === 'has') return printCel(node);
    const [variable, ...fields] = pathOf(node) ?? [];
    return variable === 'policy' && !bound.includes(variable) ? literalOf(valueUnder(properties, fields)) : undefined;
  });

/** Spells out what `in` means for addresses, and for a role that others inherit. */
const withMembers = (text: string, lineage: Lineage) =>
  rewritten(text, (node, bound) => {
    if (node.op !== 'in' || bound.includes('subject')) return undefined;
    const [item, list] = node.args;
    const [role, items] = [textLiteral(item), textsOf(list)];
    if (role !== undefined && pathOf(list)?.join('.') === 'subject.roles') {
      return `(${[...lineage.heirsOf([role])]
        .sort()
        .map((name) => `${celString(name)} in subject.roles`)
        .join(' || ')})`;
    }
    if (!items || (pathOf(item)?.join('.') !== 'context.ip' && !items.some(parseRange))) return undefined;
    if (items.length === 0 || !items.every(parseRange))
      return `inList(${printCel(item)}, ${literalOf(items.toSorted())})`;
    return `(${items.map((range) => `inRange(${printCel(item)}, ${celString(range)})`).join(' || ')})`;
  });

function lastAddress({ groups, bits }: Range): string {
  const last = groups.map((group, at) => group | (0xffff >> Math.min(16, Math.max(0, bits - at * 16))));
  return last.length === 2
    ? last.flatMap((group) => [group >> 8, group & 255]).join('.')
    : last.map((group) => group.toString(16)).join(':');
}

// Set aside for documentation, so hardly any range holds it.
const ELSEWHERE = '203.0.113.9';

function withNetwork(atom: Atom): Atom {
  const tree = atom.text.includes('inRange(') ? parseExpression(atom.text) : undefined;
  const call = tree && callOf(tree.op === '!_' ? tree.args : tree);
  const [address, written] = call?.name === 'inRange' ? call.operands : [];
  const range = parseRange(textLiteral(written));
  if (!address || !range) return atom;
  const inside = tree?.op !== '!_';
  const text = `${printCel(address)} == ${celString(inside ? lastAddress(range) : ELSEWHERE)}`;
  return { id: atom.id, text, network: { subject: identityOf(address), range, inside } };
}

const CLOCK = ['hour', 'minute', 'weekday'];
const ROLE_TEST = /^(?:!\()?"(?:[^"\\]|\\.)*" in subject\.roles\)?$/;

/** Where a policy is in the subject's favour: an allow is met, or a deny is certainly not. */
export function favourOf(policy: AccessPolicy, lineage: Lineage): Formula {
  const properties = { ...recordOfProperties(policy.properties), name: policy.name };
  const tests = policy.conditions.map((text) => withMembers(withProperties(respell(text).cel, properties), lineage));
  if (policy.engine) tests.push(`engine(${celString(stableJson(policy.engine))})`);
  const formula = formulaOf(tests.map((text) => `(${text})`).join(' && ') || 'true', policy.effect === 'allow');
  const basisOf = ({ text }: Atom) =>
    namesUsed(text).references.map(({ variable, fields }) => {
      const [name] = fields;
      if (variable === 'policy') return `(${stableJson(valueUnder(properties, fields))})`;
      if (variable === 'context' && (name === undefined || CLOCK.includes(name)))
        return policy.timezone.toLowerCase() || 'utc';
      return variable === 'subject' && (name ?? 'roles') === 'roles' && !ROLE_TEST.test(text) ? lineage.identity() : '';
    });
  // An outside engine is told the inherited roles too.
  const restsOn = (atom: Atom) =>
    [...basisOf(atom), /\bengine\(/.test(atom.text) ? lineage.identity() : ''].sort().join('');
  return restingOn(
    formula.map((term) => term.map(withNetwork)),
    restsOn,
  );
}
