import { columnName } from '@/lib/policy/api/columns';
import { describeCondition, describeHolder, inWords } from '@/lib/policy/document/describe';
import { claimNamed } from '@/lib/policy/document/spelling';
import type { RowCondition, RowOperator } from '@/lib/policy/document/types';
import { compileCondition } from '@/lib/policy/filter/condition';
import { compareNumberText, isNumberText } from '@/lib/policy/json/decimal';
import { columnPath } from '@/lib/policy/json/pointer';
import type { EntryCheck } from './context';
import { filterPath, holderOf, onEndpoint } from './report';

const MAX_COMPARISONS = 100_000;
const MAX_QUOTED = 5;

const valuesOf = (conditions: RowCondition[], ...operators: RowOperator[]) =>
  conditions.filter(({ operator }) => operators.includes(operator)).map(({ value }) => [value].flat());

/** The only values that a cell could have, or undefined if the conditions leave endlessly many. */
function candidates(conditions: RowCondition[]): string[] | undefined {
  const [listed] = valuesOf(conditions, '=', 'in').sort((a, b) => a.length - b.length);
  if (listed) return listed;
  const sorted = (bounds: (string | undefined)[]) =>
    bounds.filter((bound): bound is string => isNumberText(bound ?? '')).sort(compareNumberText);
  const low = sorted(valuesOf(conditions, '>', '>=', 'range').map((bounds) => bounds[0])).at(-1);
  const high = sorted(valuesOf(conditions, '<', '<=', 'range').map((bounds) => bounds.at(-1)))[0];
  // A bound needs a number, and a number fails `!=` against text.
  if ((low ?? high) && !valuesOf(conditions, '!=').flat().every(isNumberText)) return [];
  return low && high && compareNumberText(low, high) >= 0 ? [low] : undefined;
}

function contradict(conditions: RowCondition[]): boolean {
  const cells = conditions.length > 1 ? candidates(conditions) : undefined;
  if (!cells || cells.length * conditions.length > MAX_COMPARISONS) return false;
  const tests = conditions.flatMap((condition) => compileCondition(condition).testFor({}) ?? []);
  const meetsAll = (cell: string, isNumber: boolean) => tests.every((test) => test(cell, isNumber));
  return !cells.some((cell) => meetsAll(cell, false) || (isNumberText(cell) && meetsAll(cell, true)));
}

function byColumn(conditions: RowCondition[]) {
  const groups = new Map<string, RowCondition[]>();
  for (const condition of conditions) {
    if (claimNamed(condition.value) !== undefined) continue;
    const column = columnName(columnPath(condition.column));
    const group = groups.get(column);
    if (group) group.push(condition);
    else groups.set(column, [condition]);
  }
  return [...groups.values()];
}

/** Conditions of one row entry that no cell meets together. Different holders' entries often differ by design. */
export const contradictions: EntryCheck = (entry) =>
  (entry.rows ?? []).flatMap((row) =>
    byColumn(row.conditions === 'all' || row.conditions.length < 2 ? [] : row.conditions)
      .filter(contradict)
      .map((conditions) => {
        const quoted = conditions.slice(0, MAX_QUOTED).map(describeCondition);
        if (conditions.length > MAX_QUOTED) quoted.push(`${conditions.length - MAX_QUOTED} more conditions hold`);
        return onEndpoint(entry.key, filterPath('row', row), {
          code: 'contradictory-filters',
          holder: holderOf(row),
          message: `On ${entry.key}, ${describeHolder(row)} gets no rows: there is none where ${inWords(quoted)}.`,
          advice: 'A row must meet every condition. To allow one of several values, use a single "in" condition.',
        });
      }),
  );
