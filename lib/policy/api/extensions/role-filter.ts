import { child, entriesOf, isAbsent, itemsOf, oneOrMany, type Place } from '@/lib/policy/api/source';
import { conditionKeys } from '@/lib/policy/document/read-filters';
import { type ColumnList, type RowCondition, rowOperators } from '@/lib/policy/document/types';
import { isRecord } from '@/lib/policy/json/values';
import { type Context, namesIn, unreadable } from './extension';

const ADVICE = 'Write {column: value} to filter rows, or [a, b] to keep columns.';

function conditionOn(
  context: Context,
  column: string,
  place: Place,
  operator?: RowCondition['operator'],
): RowCondition[] {
  const texts = oneOrMany(place).map(context.source.text);
  const values = texts.filter((text) => text !== undefined);
  const [value] = values;
  if (value === undefined || values.length < texts.length) {
    const advice = 'Give a value, a list of values, or a claim in quotes, such as "@user_id".';
    return unreadable(context, place, `The column "${column}" has no value to compare with.`, advice);
  }
  if (Array.isArray(place.value)) return [{ column, operator: operator ?? 'in', value: values }];
  return [{ column, operator: operator ?? '=', value }];
}

/** A condition as `rule.yml` writes it. */
function longCondition(context: Context, place: Place): RowCondition[] {
  const column = context.source.text(child(place, 'colName'));
  const given = child(place, 'operator');
  const operator = rowOperators.find((name) => name === (given.value ?? '='));
  if (!column || !operator || entriesOf(place).some(([key]) => !conditionKeys.includes(key))) {
    const advice = `Write colName, colValue and an operator, which is one of ${rowOperators.join(', ')}.`;
    return unreadable(context, place, 'This row condition cannot be read.', advice);
  }
  return conditionOn(context, column, child(place, 'colValue'), operator);
}

function conditionsIn(context: Context, place: Place): RowCondition[] {
  if (!isAbsent(child(place, 'colName'))) return longCondition(context, place);
  const pairs = entriesOf(place);
  if (pairs.length === 0) return unreadable(context, place, 'This row filter has no condition.', ADVICE);
  return pairs.flatMap(([column, value]) => conditionOn(context, column, value));
}

/** What stands under one role: conditions on rows, or a list of columns. */
export function readRoleFilter(
  context: Context,
  place: Place,
): { rows: RowCondition[] | 'all' } | { columns: ColumnList } {
  if (place.value === 'all') return { rows: 'all' };
  if (isRecord(place.value) || itemsOf(place).some(({ value }) => isRecord(value))) {
    return { rows: oneOrMany(place).flatMap((item) => conditionsIn(context, item)) };
  }
  const names = namesIn(context, place, 'columns');
  const negated = names.find(({ name }) => name.startsWith('!'));
  if (negated) unreadable(context, negated.place, 'A list here names the columns to keep, so it takes no "!".', ADVICE);
  return { columns: { mode: 'keep', columns: [...new Set(names.map(({ name }) => name))] } };
}
