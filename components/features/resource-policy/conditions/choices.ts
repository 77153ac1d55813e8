import { converted, kindOf, type ValueKind } from '@/components/features/resource-policy/fields/values';
import type { KnownProperty } from '@/components/features/resource-policy/vocabulary';
import {
  ADDRESS,
  type Clause,
  comparisons,
  HOUR,
  isWindow,
  numbersOf,
  type Operator,
  takesList,
  WEEKDAY,
} from './clause';

/** What a condition can read, by its path. */
export type Paths = ReadonlyMap<string, KnownProperty>;

const presence = ['present', 'absent'] as const;
const ofText = ['==', '!=', 'in', 'not-in', 'startsWith', 'endsWith'] as const;
const ofAnything = [
  ...new Set([...ofText, ...comparisons, 'contains', 'lacks', 'true', 'false', ...presence] as const),
];
const special = new Map<string, Operator[]>([
  [HOUR, ['between', 'outside', ...comparisons]],
  [WEEKDAY, ['in', 'not-in']],
  [ADDRESS, ['in', 'not-in', '==', '!=', ...presence]],
]);
const byKind: Partial<Record<ValueKind, Operator[]>> = {
  list: ['contains', 'lacks', ...presence],
  number: [...comparisons, 'in', 'not-in', ...presence],
  boolean: ['true', 'false', '==', '!=', ...presence],
};

/** The operators that suit a property, the likeliest first. */
export const operatorsFor = (property: string, paths: Paths): Operator[] =>
  special.get(property) ?? byKind[paths.get(property)?.kind ?? 'text'] ?? ofAnything;

/** The clause with a value that its operator can take. */
export function withOperator(clause: Clause, operator: Operator, paths: Paths): Clause {
  const { property, value } = clause;
  const having = (json: string) => ({ property, operator, value: { json } });
  if (isWindow(operator)) return isWindow(clause.operator) ? { ...clause, operator } : having('[9,17]');
  if (value.json === undefined) return { ...clause, operator };
  if (takesList(operator)) {
    if (property === WEEKDAY) return having(numbersOf(value, 6) ? value.json : '[1,2,3,4,5]');
    return having(takesList(clause.operator) ? value.json : converted(value.json, 'list'));
  }
  const isNumber = paths.get(property)?.kind === 'number' || /^[<>]/.test(operator);
  const kind = value.json.startsWith('[') || value.json === '""' ? (isNumber ? 'number' : 'text') : kindOf(value.json);
  return having(converted(value.json, kind));
}

export function withProperty(clause: Clause, property: string, paths: Paths): Clause {
  const offered = operatorsFor(property, paths);
  if (clause.property && offered === operatorsFor(clause.property, paths)) return { ...clause, property };
  return withOperator({ property, operator: '==', value: { json: '""' } }, offered[0] ?? '==', paths);
}
