import { scalarText } from '@/lib/policy/json/values';
import { splitWords } from './lists';
import { type Place, quoted, suggest } from './place';
import { isAbsent, readList, readMap, reportUnknownKeys } from './read-values';
import { claimNamed, takesList } from './spelling';
import {
  type ColumnEntry,
  type ColumnList,
  type Holder,
  type RowCondition,
  type RowEntry,
  rowOperators,
} from './types';

export const conditionKeys = ['colName', 'operator', 'colValue'];

/** A `row` or `col` block: dimensions, then names, then each holder's filter. */
function readBlock<Filter>(
  value: unknown,
  place: Place,
  readFilter: (value: unknown, place: Place) => Filter | undefined,
): (Holder & Filter)[] {
  const entries: (Holder & Filter)[] = [];
  for (const [dimension, holders] of Object.entries(readMap(value, 'A filter block', place) ?? {})) {
    for (const [name, written] of Object.entries(readMap(holders, `"${dimension}"`, place.at(dimension)) ?? {})) {
      const filter = readFilter(written, place.at(dimension, name));
      if (filter) entries.push({ dimension, name, ...filter });
    }
  }
  return entries;
}

function readValue(value: unknown, operator: string, place: Place): RowCondition['value'] | undefined {
  if (isAbsent(value)) {
    return place.error('bad-filter', 'The filter has no "colValue".', 'Give a value, or a claim such as "@branch".');
  }
  const text = scalarText(value);
  if (text !== undefined && (!takesList(operator) || claimNamed(text) !== undefined)) return text;
  if (takesList(operator)) return readList(value, '"colValue"', place);
  return place.error('bad-filter', `"${operator}" takes one value.`, 'To compare with several, use "in" or "not in".');
}

function readCondition(value: unknown, place: Place): RowCondition | undefined {
  const fields = readMap(value ?? {}, 'A row filter', place);
  if (!fields) return undefined;
  // Without `operator` the filter means "=", so a stray key may be the operator under another name.
  reportUnknownKeys(fields, conditionKeys, place, () => (fields.operator === undefined ? 'error' : 'warning'));
  const written = fields.operator === undefined ? '=' : (scalarText(fields.operator) ?? '');
  const operator = rowOperators.find((known) => known === written.trim().toLowerCase());
  if (!operator) {
    const advice = `Use one of ${quoted(rowOperators)}, in quotes.`;
    const message = written ? `No operator is written "${written}".` : 'The operator is empty.';
    place
      .at('operator')
      .error('unknown-operator', message, written.length > 2 ? suggest(written, rowOperators, advice) : advice);
  }
  const column =
    scalarText(fields.colName) ??
    place.at('colName').error('bad-filter', 'The filter has no "colName".', 'Name the column that it tests.');
  const compared = operator && readValue(fields.colValue, operator, place.at('colValue'));
  return operator && column !== undefined && compared !== undefined ? { column, operator, value: compared } : undefined;
}

function readConditions(value: unknown, place: Place): Pick<RowEntry, 'conditions'> | undefined {
  if (value === 'all') return { conditions: 'all' };
  if (!Array.isArray(value)) {
    const advice = 'Write a list of {colName, operator, colValue}, or "all" for every row.';
    return place.error('bad-filter', 'A row entry must be a list of filters.', advice);
  }
  const conditions = value.map((item, index) => readCondition(item, place.at(index)));
  return conditions.every((condition) => condition !== undefined) ? { conditions } : undefined;
}

function readColumnList(value: unknown, place: Place): ColumnList | undefined {
  const text = scalarText(value)?.trim();
  const mode = text?.startsWith('!') ? 'remove' : 'keep';
  const list = mode === 'remove' ? text?.slice(1).trim() : text;
  if (list === undefined || list.startsWith('[')) {
    const columns = readList(list ?? value ?? [], 'The column list', place);
    return columns && { mode, columns };
  }
  const words = splitWords(list);
  if (mode === 'remove') return { mode, columns: words.map((word) => word.replace(/^!/, '')) };
  if (!words.some((word) => word.startsWith('!'))) return { mode, columns: words };
  const advice = 'List the columns to keep, or start with "!" and list the columns to remove.';
  return place.error('bad-columns', 'The list both keeps and removes columns.', advice);
}

export const readRows = (value: unknown, place: Place): RowEntry[] => readBlock(value, place, readConditions);

export const readColumns = (value: unknown, place: Place): ColumnEntry[] => readBlock(value, place, readColumnList);
