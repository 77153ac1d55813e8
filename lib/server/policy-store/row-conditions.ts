import type { RowOperator } from '@/lib/policy/document/types';
import { cellTest } from '@/lib/policy/filter/condition';
import { compareNumberText, isNumberText } from '@/lib/policy/json/decimal';

export type ColumnType = 'text' | 'number' | 'time' | 'uuid' | 'boolean';

/** A condition of a row filter, with any claim filled in. */
export interface FieldCondition {
  field: string;
  operator: RowOperator;
  values: readonly string[];
}

const [LEAST, MOST] = [-(2 ** 31), 2 ** 31 - 1];

/** The least integer that meets a test which, once met, stays met. One past the column's range if none does. */
function leastWhere(meets: (integer: string) => boolean): number {
  let [low, high] = [LEAST, MOST + 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (meets(String(middle))) high = middle;
    else low = middle + 1;
  }
  return low;
}

const atLeast = (bound: string) => leastWhere((integer) => compareNumberText(integer, bound) >= 0);
const above = (bound: string) => leastWhere((integer) => compareNumberText(integer, bound) > 0);
const from = (gte: number, beyond: number) => (gte < beyond ? [{ gte, lte: beyond - 1 }] : []);

const isTime = (text: string) => /^(?!0000)\d{4}-/.test(text) && new Date(text).toJSON() === text;

/** `stored` tells the values that a cell of the type can read as. `present` is met by every cell but null. */
const types = {
  text: { stored: () => true, present: { startsWith: '' } },
  time: { stored: isTime, present: { gte: '0001-01-01T00:00:00.000Z' } },
  uuid: {
    stored: (text: string) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text),
    present: { gte: '00000000-0000-0000-0000-000000000000' },
  },
};

function membership(operator: RowOperator, values: unknown[], present: object): object[] {
  if (operator === '=' || operator === 'in') return values.length > 0 ? [{ in: values }] : [];
  return operator === '!=' || operator === 'not in' ? [{ ...present, notIn: values }] : [];
}

function numberFilters(operator: RowOperator, values: readonly string[]): object[] {
  const [first = '', second = ''] = values;
  if (operator === '<') return from(LEAST, atLeast(first));
  if (operator === '<=') return from(LEAST, above(first));
  if (operator === '>') return from(above(first), MOST + 1);
  if (operator === '>=') return from(atLeast(first), MOST + 1);
  if (operator === 'range') return from(atLeast(first), above(second));
  if (operator === '!=' && !isNumberText(first)) return [];
  const integers = values.filter((value) => isNumberText(value) && atLeast(value) < above(value)).map(atLeast);
  return membership(operator, integers, { gte: LEAST });
}

/**
 * Prisma filters on a field, one of which a row must meet: just the rows that the runtime keeps.
 * So case matters, null meets nothing, and only numbers are ordered.
 */
export function fieldFilters(type: ColumnType, { operator, values }: FieldCondition): object[] {
  const test = cellTest(operator, values);
  if (!test) return [];
  if (type === 'boolean') return [true, false].filter((cell) => test(`${cell}`, false)).map((equals) => ({ equals }));
  if (type === 'number') return numberFilters(operator, values);
  return membership(operator, values.filter(types[type].stored), types[type].present);
}
