import type { Column } from '@/lib/policy/api/types';
import type { RowCondition, RowOperator } from '@/lib/policy/document/types';

/** A row condition as it is being typed. Every value is text, so no digit is lost. */
export interface ConditionForm {
  id: number;
  column: string;
  operator: RowOperator;
  /** One value, the items of a list, or the two ends of a range. */
  values: string[];
  /** The claim that gives the value, in place of `values`. */
  claim?: string;
}

export const isSetTest = (operator: RowOperator) => operator === 'in' || operator === 'not in';
export const comparesNumbers = (operator: RowOperator) => !isSetTest(operator) && operator !== '=' && operator !== '!=';

export const blankCondition = (others: readonly ConditionForm[]): ConditionForm => ({
  id: Math.max(-1, ...others.map(({ id }) => id)) + 1,
  column: '',
  operator: '=',
  values: [],
});

export const isBlank = ({ column, values, claim }: ConditionForm) => !column && !claim && !values.some(Boolean);

export function conditionForm({ column, operator, value }: RowCondition, id: number): ConditionForm {
  if (Array.isArray(value)) return { id, column, operator, values: value };
  return value.startsWith('@')
    ? { id, column, operator, values: [], claim: value.slice(1) }
    : { id, column, operator, values: [value] };
}

export function conditionOf({ column, operator, values, claim }: ConditionForm): RowCondition {
  const [first = '', second = ''] = values;
  if (claim !== undefined) return { column, operator, value: `@${claim.trim()}` };
  if (isSetTest(operator)) return { column, operator, value: values };
  if (operator === 'range') return { column, operator, value: [first.trim(), second.trim()] };
  if (comparesNumbers(operator)) return { column, operator, value: first.trim() };
  // A lone value that starts with @ names a claim, but an item of a list is always itself.
  if (first.startsWith('@')) return { column, operator: operator === '=' ? 'in' : 'not in', value: [first] };
  return { column, operator, value: first };
}

export function withOperator(form: ConditionForm, operator: RowOperator): ConditionForm {
  const room = isSetTest(operator) ? Infinity : operator === 'range' ? 2 : 1;
  return { ...form, operator, values: form.values.filter(Boolean).slice(0, room) };
}

/** What is missing. The runtime judges the rest, once there is a whole condition to judge. */
export function gapIn({ column, operator, values, claim }: ConditionForm): string | undefined {
  if (!column) return 'Choose a column.';
  if (claim !== undefined) return claim.trim() ? undefined : 'Name the claim.';
  if (operator === 'range') return values[0] && values[1] ? undefined : 'Give both ends of the range.';
  if (isSetTest(operator)) return values.length > 0 ? undefined : 'Add a value to the list.';
  if (values.length === 0) return 'Give a value.';
  return comparesNumbers(operator) && values[0]?.trim().startsWith('@') ? 'Give a number, or use a claim.' : undefined;
}

export const choicesOf = (column: Column | undefined) =>
  column?.choices ?? (column?.type === 'boolean' ? ['true', 'false'] : []);
