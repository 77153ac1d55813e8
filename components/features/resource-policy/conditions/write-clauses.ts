import { celString } from '@/lib/policy/cel/syntax';
import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { type Clause, numbersOf, type Operand } from './clause';

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'string' ? celString(value) : stringifyJson(value);
}

const operandText = ({ property, json = '' }: Operand) => {
  const value = tryParseJson(json);
  return property ?? (value === undefined ? '' : literal(value));
};

const testers = new Map([
  ['subject.tags', 'subject.has_tag'],
  ['resource.tags', 'resource.has_tag'],
  ['subject.restrictions', 'subject.has_restriction'],
]);

function windowText({ property, operator, value }: Clause, alone: boolean): string {
  const [from = 0, to = 0] = numbersOf(value, 24) ?? [];
  const [early, late] = from < to ? [from, to] : [to, from];
  // A window that runs past midnight is the outside of its opposite.
  if ((operator === 'outside') === from < to) return `${property} < ${early} OR ${property} >= ${late}`;
  const inside = `${property} >= ${early} AND ${property} < ${late}`;
  return alone ? inside : `(${inside})`;
}

function clauseText(clause: Clause, alone: boolean): string {
  const { property, operator } = clause;
  const value = operandText(clause.value);
  const tester = value.startsWith('"') && testers.get(property);
  switch (operator) {
    case 'between':
    case 'outside':
      return windowText(clause, alone);
    case 'in':
      return `${property} IN ${value}`;
    case 'not-in':
      return `NOT (${property} IN ${value})`;
    case 'contains':
      return tester ? `${tester}(${value})` : `${value} IN ${property}`;
    case 'lacks':
      return tester ? `NOT ${tester}(${value})` : `NOT (${value} IN ${property})`;
    case 'startsWith':
    case 'endsWith':
      return `${property}.${operator}(${value})`;
    case 'present':
      return `has(${property})`;
    case 'absent':
      return `NOT has(${property})`;
    case 'true':
      return property;
    case 'false':
      return `NOT ${property}`;
    default:
      return `${property} ${operator} ${value}`;
  }
}

export const writeClauses = (clauses: readonly Clause[]) =>
  clauses.map((clause) => clauseText(clause, clauses.length === 1)).join(' OR ');
