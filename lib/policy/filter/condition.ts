import { describeCondition } from '@/lib/policy/document/describe';
import { claimNamed, takesList, valuesOf } from '@/lib/policy/document/spelling';
import type { RowCondition, RowOperator } from '@/lib/policy/document/types';
import { claimItems, claimReader } from '@/lib/policy/endpoint/claims';
import { canonicalNumber, compareNumberText, isNumberText } from '@/lib/policy/json/decimal';
import { columnPath } from '@/lib/policy/json/pointer';
import { scalarText } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';

/** Tests one cell, given as text. A text cell is never read as a number. */
export type CellTest = (text: string, isNumber: boolean) => boolean;

export interface Condition {
  readonly column: string;
  readonly path: readonly string[];
  readonly description: string;
  /** The test for one caller, or `undefined` if it needs a claim that the caller cannot supply. */
  readonly testFor: (claims: Claims) => CellTest | undefined;
}

/** How a number cell stands to a bound. Only numbers that round alike need their digits compared. */
function orderAgainst(bound: string): (cell: string) => number {
  const rounded = Number(bound);
  return (cell) => Number(cell) - rounded || compareNumberText(cell, bound);
}

function membership(items: readonly string[]): CellTest {
  const texts = new Set(items);
  const numbers = items.filter(isNumberText);
  const rounded = new Set(numbers.map(Number));
  const exact = new Set(numbers.map(canonicalNumber));
  return (cell, isNumber) =>
    isNumber ? rounded.has(Number(cell)) && exact.has(canonicalNumber(cell)) : texts.has(cell);
}

const orderings = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

export function cellTest(operator: RowOperator, values: readonly string[]): CellTest | undefined {
  if (operator === 'in' || operator === 'not in') {
    const isListed = membership(values);
    return operator === 'in' ? isListed : (cell, isNumber) => !isListed(cell, isNumber);
  }
  const [value = ''] = values;
  const [order, upper] = values.every(isNumberText) ? values.map(orderAgainst) : [];
  if (operator === '=' || operator === '!=') {
    const wanted = operator === '=';
    return (cell, isNumber) =>
      isNumber ? order !== undefined && (order(cell) === 0) === wanted : (cell === value) === wanted;
  }
  if (!order) return undefined;
  if (operator === 'range') {
    return upper && values.length === 2
      ? (cell, isNumber) => isNumber && order(cell) >= 0 && upper(cell) <= 0
      : undefined;
  }
  const holds = orderings[operator];
  return (cell, isNumber) => isNumber && holds(order(cell));
}

/** What a condition compares with for one caller, or `undefined` if it needs a claim that they cannot supply. */
export function conditionValues({ operator, value }: RowCondition): (claims: Claims) => readonly string[] | undefined {
  const claim = claimNamed(value);
  if (claim === undefined) return () => valuesOf(value);
  const read = claimReader(claim);
  return (claims) => {
    const values = takesList(operator) ? claimItems(read(claims)) : scalarText(read(claims));
    return values === undefined ? undefined : valuesOf(values);
  };
}

function testsOf(condition: RowCondition): Condition['testFor'] {
  const { operator, value } = condition;
  if (claimNamed(value) === undefined) {
    const test = cellTest(operator, valuesOf(value));
    return () => test;
  }
  const valuesFor = conditionValues(condition);
  return (claims) => {
    const values = valuesFor(claims);
    return values && cellTest(operator, values);
  };
}

export const compileCondition = (condition: RowCondition): Condition => ({
  column: condition.column,
  path: columnPath(condition.column),
  description: describeCondition(condition),
  testFor: testsOf(condition),
});
