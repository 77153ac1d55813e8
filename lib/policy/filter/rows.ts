import { describeHolder, inWords } from '@/lib/policy/document/describe';
import type { Holder, RowEntry } from '@/lib/policy/document/types';
import type { Outline } from '@/lib/policy/json/outline';
import { readString } from '@/lib/policy/json/tokens';
import type { TraceStep } from '@/lib/policy/trace';
import { type CellTest, type Condition, compileCondition } from './condition';
import { type Filtering, filtersHeld, keepRows } from './table';

export interface RowFilter {
  readonly holder: Holder;
  /** Empty for `all`. */
  readonly conditions: readonly Condition[];
}

export const compileRowFilter = ({ dimension, name, conditions }: RowEntry): RowFilter => ({
  holder: { dimension, name },
  conditions: conditions === 'all' ? [] : conditions.map(compileCondition),
});

/** A condition, bound to one caller and to the keys of one response. */
interface Check {
  filter: RowFilter;
  condition: Condition;
  keys: (number | undefined)[];
  test: CellTest | undefined;
}

function cellPasses(outline: Outline, cell: number, test: CellTest): boolean {
  const { text } = outline;
  const start = outline.valueStart(cell);
  const first = text[start];
  if (first === '"') return test(readString(text, start, outline.end(cell)), false);
  if (first === 'n' || first === '[' || first === '{') return false;
  return test(text.slice(start, outline.end(cell)), first !== 't' && first !== 'f');
}

/** Where the path crosses a list, the list must have items and every one must pass. */
function passes(outline: Outline, node: number, check: Check, depth = 0): boolean {
  if (depth === check.keys.length) return check.test !== undefined && cellPasses(outline, node, check.test);
  if (outline.isObject(node)) {
    const member = outline.member(node, check.keys[depth]);
    return member !== undefined && passes(outline, member, check, depth + 1);
  }
  const items = depth > 0 ? outline.children(node) : [];
  return items.length > 0 && items.every((item) => passes(outline, item, check, depth));
}

function describeEntries(applied: readonly RowFilter[], includeAll: boolean): string {
  if (applied.length === 0) {
    return includeAll
      ? 'No row filter is for this caller, and defaultInclude is on, so every row is kept.'
      : 'No row filter is for this caller, so no rows are kept.';
  }
  const sentences = applied.map(({ holder, conditions }) => {
    const rows =
      conditions.length > 0 ? `rows where ${inWords(conditions.map((each) => each.description))}` : 'every row';
    return `The filter for ${describeHolder(holder)} keeps ${rows}.`;
  });
  if (applied.length > 1) sentences.push('The caller gets only the rows that all of these keep.');
  return sentences.join(' ');
}

function describeCell(outline: Outline, row: number, { condition, keys, test }: Check): string {
  if (!test) return ", and the caller's token has no usable value for that claim";
  if (keys.length > 1 || !outline.isObject(row)) return '';
  const cell = outline.member(row, keys[0]);
  if (cell === undefined) return `, and this row has no ${condition.column}`;
  const written = outline.text.slice(outline.valueStart(cell), outline.end(cell));
  return `, and here it is ${written.length > 60 ? `${written.slice(0, 59)}…` : written}`;
}

function dropStep(
  { table, ruleId }: Filtering,
  row: number,
  failed: Check,
  checks: Check[],
  applied: RowFilter[],
): TraceStep {
  const { outline } = table;
  const { holder } = failed.filter;
  const refusing = new Set(checks.filter((check) => !passes(outline, row, check)).map(({ filter }) => filter));
  const others = applied.filter((filter) => !refusing.has(filter)).map((filter) => describeHolder(filter.holder));
  const why = `The filter for ${describeHolder(holder)} keeps rows where ${failed.condition.description}`;
  const despite =
    others.length > 0
      ? ` With only ${inWords(others)} the caller would get it, but every filter held must keep a row.`
      : '';
  const message = `${why}${describeCell(outline, row, failed)}.${despite}`;
  return { step: 'drop-row', pointer: table.pointerOf(row), ruleId, holder: { ...holder }, message };
}

/** Keeps the rows that meet every condition of every entry that the caller holds. */
export function filterRows(filters: readonly RowFilter[], filtering: Filtering) {
  const { engine, call, table, ruleId, trace } = filtering;
  const { outline } = table;
  const applied = filtersHeld(filters, filtering);
  const { defaultInclude } = engine.config;
  trace?.push({
    step: 'entries',
    filter: 'rows',
    ruleId,
    applied: applied.map(({ holder }) => ({ ...holder })),
    message: describeEntries(applied, defaultInclude),
  });
  if (applied.length === 0 && !defaultInclude) {
    return keepRows(table, (row) => {
      trace?.push({ step: 'drop-row', pointer: table.pointerOf(row), ruleId, message: describeEntries([], false) });
      return false;
    });
  }

  const checks = applied.flatMap((filter) =>
    filter.conditions.map((condition): Check => {
      const keys = condition.path.map((name) => outline.keys.idOf(name));
      return { filter, condition, keys, test: condition.testFor(call.claims) };
    }),
  );
  keepRows(table, (row) => {
    for (const check of checks) {
      if (passes(outline, row, check)) continue;
      trace?.push(dropStep(filtering, row, check, checks, applied));
      return false;
    }
    return true;
  });
}
