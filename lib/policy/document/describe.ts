import { isNumberText } from '@/lib/policy/json/decimal';
import { claimNamed, splitAttribute, valuesOf } from './spelling';
import { type ColumnList, type Holder, NO_COLUMN, type RowCondition, type RowOperator } from './types';

export const operatorWords: Record<RowOperator, string> = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
  in: 'is one of',
  'not in': 'is none of',
  range: 'is within',
};

/** `a, b and c`. */
export const inWords = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

const literal = (text: string) => (isNumberText(text) || text === 'true' || text === 'false' ? text : `"${text}"`);

/** `priority is below 50`, `branch is the caller's branch`. */
export function describeCondition({ column, operator, value }: RowCondition): string {
  const claim = claimNamed(value);
  if (claim !== undefined) return `${column} ${operatorWords[operator]} the caller's ${claim}`;
  const values = valuesOf(value).map(literal);
  if (operator === 'range') return `${column} is from ${values.join(' to ')}`;
  if (values.length === 0) return `${column} ${operator === 'not in' ? 'has any value' : 'is in an empty list'}`;
  return `${column} ${operatorWords[operator]} ${values.join(', ')}`;
}

/** `only id and name`, `every column but pin`. */
export function describeColumns({ mode, columns }: ColumnList): string {
  if (mode === 'remove') return `every column but ${inWords(columns)}`;
  return columns.every((column) => column === NO_COLUMN) ? 'no column' : `only ${inWords(columns)}`;
}

/** `role teller`, `attribute branch = east`. */
export const describeHolder = ({ dimension, name }: Holder): string =>
  `${dimension} ${dimension === 'attribute' ? splitAttribute(name).join(' = ') : name}`;
