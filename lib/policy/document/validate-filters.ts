import { nearest } from '@/lib/policy/findings';
import { compareNumberText, isNumberText } from '@/lib/policy/json/decimal';
import { columnPath, isPointer } from '@/lib/policy/json/pointer';
import { limits } from '@/lib/policy/limits';
import { describeHolder } from './describe';
import { nameProblem } from './names';
import type { Place } from './place';
import { claimNamed, isGrantDimension, takesList, valuesOf } from './spelling';
import {
  type ColumnEntry,
  grantDimensions,
  type Holder,
  type RowCondition,
  type RowEntry,
  rowOperators,
} from './types';

export function checkName(holder: Holder, place: Place) {
  const problem = nameProblem(holder);
  if (problem === undefined) return;
  const message = `The ${holder.dimension} "${holder.name}" cannot be carried by every gateway. ${problem}`;
  if (holder.name === '') place.error('bad-name', problem, 'Name it, or remove it.');
  else
    place.warn('bad-name', message, 'Rename it. Here it matches only a claim that lists the whole name as one item.');
}

function checkColumn(column: string, place: Place) {
  if (column === '') place.error('bad-column', 'A column has no name.', 'Name it, or remove it.');
  else if (column.startsWith('/') && !isPointer(column)) {
    place.error('bad-column', `"${column}" is not a JSON Pointer.`, 'Write "~" as "~0", and a "/" in a key as "~1".');
  } else if (columnPath(column).length > limits.nesting) {
    place.error('limit', `A pointer is past the limit of ${limits.nesting} levels.`, 'Shorten it.');
  }
}

function valueProblem({ operator, value }: RowCondition): [message: string, advice: string] | undefined {
  const claim = claimNamed(value);
  if (claim !== undefined) {
    return /^[^\s,]+$/.test(claim) ? undefined : [`"${value}" does not name one claim.`, 'Write it as "@branch".'];
  }
  if (takesList(operator) !== Array.isArray(value)) {
    return [
      `"${operator}" takes ${takesList(operator) ? 'a list' : 'one value'}.`,
      'Change the operator or the value.',
    ];
  }
  if (['=', '!=', 'in', 'not in'].includes(operator)) return undefined;
  const bounds = valuesOf(value);
  const wrong = bounds.find((bound) => !isNumberText(bound));
  if (wrong !== undefined) {
    return [
      `"${operator}" compares numbers, and "${wrong}" is not one.`,
      'To order text or dates, use a row expression.',
    ];
  }
  if (operator !== 'range') return undefined;
  const [low = '', high = ''] = bounds;
  if (bounds.length !== 2) return ['A range needs exactly two numbers.', 'Write it as [1, 9].'];
  return compareNumberText(low, high) > 0
    ? [`The range from ${low} to ${high} is empty.`, 'Put the lower end first.']
    : undefined;
}

function checkBlock<Entry extends Holder>(
  entries: readonly Entry[],
  block: Place,
  check: (entry: Entry, place: Place) => void,
) {
  const seen = new Set<string>();
  for (const entry of entries) {
    const { dimension, name } = entry;
    const place = block.at(dimension, name);
    const id = `${dimension.length} ${dimension}${name}`;
    if (seen.has(id)) place.error('duplicate', `There are two filters for ${describeHolder(entry)}.`, 'Merge them.');
    seen.add(id);
    const near = isGrantDimension(dimension) ? undefined : nearest(dimension, grantDimensions);
    if (near) {
      const message = `"${dimension}" is not a built-in dimension, so this filter reads a claim of that name.`;
      block.at(dimension).warn('unknown-dimension', message, `Did you mean "${near}"?`);
    }
    checkName(entry, place);
    check(entry, place);
  }
}

export function checkRows(entries: readonly RowEntry[], block: Place) {
  checkBlock(entries, block, ({ conditions }, place) => {
    if (conditions === 'all') return;
    if (conditions.length === 0)
      place.error('bad-filter', 'The list of row filters is empty.', 'Add one, or write "all".');
    for (const [index, condition] of conditions.entries()) {
      checkColumn(condition.column, place.at(index, 'colName'));
      if (!rowOperators.includes(condition.operator)) {
        place
          .at(index, 'operator')
          .error('unknown-operator', `No operator is written "${condition.operator}".`, 'Choose another.');
      }
      const problem = valueProblem(condition);
      if (problem) place.at(index, 'colValue').error('bad-filter', ...problem);
    }
  });
}

export function checkColumns(entries: readonly ColumnEntry[], block: Place) {
  checkBlock(entries, block, ({ columns }, place) => {
    if (columns.length === 0)
      place.error('bad-columns', 'The column list is empty.', 'Name a column, or remove the entry.');
    for (const column of columns) {
      checkColumn(column, place);
      if (!column.startsWith('!')) continue;
      const message = `Inside a list, the "!" of "${column}" is part of the column's name.`;
      place.warn('bad-columns', message, 'To remove columns, put one "!" before the whole list: "!a,b".');
    }
  });
}
