import { describeFailure, type Test } from '@/lib/policy/endpoint/rule';
import { valueAt } from '@/lib/policy/json/parse';
import { type Filtering, keepRows } from './table';

/** Keeps the rows for which an expression is true. Returns why the whole response must fail, if it must. */
export function filterRowsByCel(test: Test, { call, table, ruleId, trace }: Filtering): string | undefined {
  const { outline } = table;
  let problem: string | undefined;
  keepRows(table, (row) => {
    if (problem !== undefined) return false;
    call.row = valueAt(outline, row);
    const result = outline.isObject(row) && test(call);
    if (result === true) return true;
    // Going on would spend the whole limit again on every row.
    if (result !== false && result.pastLimit) problem = `The row expression was stopped: ${result.cause}.`;
    trace?.push({
      step: 'drop-row',
      pointer: table.pointerOf(row),
      ruleId,
      message: result
        ? `The row expression could not be evaluated: ${describeFailure(result)}.`
        : 'The row expression is false for this row.',
    });
    return false;
  });
  return problem;
}
