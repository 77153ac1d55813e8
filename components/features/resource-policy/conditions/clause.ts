import { tryParseJson } from '@/lib/policy/json/parse';

export const comparisons = ['==', '!=', '<', '<=', '>', '>='] as const;
const valueless = ['present', 'absent', 'true', 'false'] as const;

export type Operator =
  | (typeof comparisons)[number]
  | (typeof valueless)[number]
  | 'in'
  | 'not-in'
  | 'contains'
  | 'lacks'
  | 'startsWith'
  | 'endsWith'
  | 'between'
  | 'outside';

/** A value as JSON text, or another property. A time window is `[from, to]`, and ends as `to` begins. */
export type Operand = { json: string; property?: undefined } | { property: string; json?: undefined };

/** One row of the builder. A condition holds when any of its clauses does. */
export interface Clause {
  /** As CEL writes it: `resource.team_id`. */
  property: string;
  operator: Operator;
  value: Operand;
}

export const HOUR = 'context.hour';
export const WEEKDAY = 'context.weekday';
export const ADDRESS = 'context.ip';

export const blankClause: Clause = { property: '', operator: '==', value: { json: '""' } };

export const takesValue = (operator: Operator) => !valueless.some((other) => other === operator);
export const isWindow = (operator: Operator) => operator === 'between' || operator === 'outside';
export const takesList = (operator: Operator) => operator === 'in' || operator === 'not-in';

/** The operand's numbers, if it is a list of whole ones from 0 to `most`. */
export function numbersOf({ json = '' }: Operand, most: number): number[] | undefined {
  const value = tryParseJson(json);
  return Array.isArray(value) && value.every((item) => Number.isInteger(item) && item >= 0 && item <= most)
    ? value
    : undefined;
}

/** `subject.email`, or `subject["cost-centre"]` for a name that a dot cannot reach. */
export const pathTo = (owner: string, name: string) =>
  /^(?!(?:in|IN|AND|OR|NOT|true|false|null)$)[A-Za-z_]\w*$/.test(name)
    ? `${owner}.${name}`
    : `${owner}[${JSON.stringify(name)}]`;

/** What keeps a clause from saying anything yet. */
export function gapIn({ property, operator, value }: Clause): string | undefined {
  if (!property) return 'Choose a property.';
  if (!takesValue(operator)) return undefined;
  if (value.json === undefined) return value.property ? undefined : 'Choose the property to compare with.';
  if (tryParseJson(value.json) === undefined) return 'Write a number.';
  const [from, to] = numbersOf(value, 24) ?? [];
  return isWindow(operator) && from === to ? 'Choose two different hours.' : undefined;
}
