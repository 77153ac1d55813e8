import { claimNamed } from '@/lib/policy/document/spelling';
import type { ColumnEntry, Holder, RowCondition, RowEntry, RuleAction, RuleBody } from '@/lib/policy/document/types';
import { canonicalNumber, isNumberText } from '@/lib/policy/json/decimal';
import { isExactNumber, numberFromText } from '@/lib/policy/json/exact-number';
import { columnPath } from '@/lib/policy/json/pointer';
import { memoised } from '@/lib/policy/memoised';
import { type Endpoint, runs } from './endpoints';
import type { Gap } from './gaps';

export const pathTo = (block: 'row' | 'col', { dimension, name }: Holder) => ['permission', block, dimension, name];

export const conditionsOf = (entry: RowEntry) => (entry.conditions === 'all' ? [] : entry.conditions);

/** An entry's conditions that no row meets. */
export const noRows: RowCondition[] = [{ column: 'id', operator: 'in', value: [] }];

export const withActions = (rule: RuleBody, actions: RuleAction[]): RuleBody => ({ ...rule, actions });

const oneRuleForEachAction = memoised((rule: RuleBody) =>
  rule.actions.length > 1 ? rule.actions.map((action) => withActions(rule, [action])) : [rule],
);

const ORDER = { rows: 0, 'cel-rows': 0, columns: 1 };
const rankOf = ({ actions: [action] }: RuleBody) =>
  Object.entries(ORDER).find(([kind]) => kind === action?.kind)?.[1] ?? 2;

export const splitActions = (rules: readonly RuleBody[]) => rules.flatMap(oneRuleForEachAction);
export const rowsFirst = (rules: readonly RuleBody[]) => splitActions(rules).toSorted((a, b) => rankOf(a) - rankOf(b));

export const topOf = (column: string) => columnPath(column)[0] ?? column;

/** A bound as a JSON number, which `+5` and `.5` are not. */
function jsonNumber(text: string): string {
  if (!isNumberText(text) || /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)) return text;
  return isExactNumber(numberFromText(text)) ? canonicalNumber(text) : String(Number(text));
}

function spellCondition({ column, operator, value }: RowCondition): RowCondition {
  const text =
    typeof value === 'string' ? value : operator === 'range' ? `[${value.map(jsonNumber)}]` : JSON.stringify(value);
  return { column: topOf(column), operator, value: text };
}

function block<T extends Holder>(entries: readonly T[], spell: (entry: T) => unknown) {
  const dimensions = [...new Set(entries.map((entry) => entry.dimension))];
  const holdersIn = (dimension: string) =>
    entries.filter((entry) => entry.dimension === dimension).map((entry) => [entry.name, spell(entry)]);
  return Object.fromEntries(dimensions.map((dimension) => [dimension, Object.fromEntries(holdersIn(dimension))]));
}

/** `permission.row` and `permission.col` in the one spelling that both gateways read. */
export function spellFilters({ rows, columns }: { rows?: RowEntry[]; columns?: ColumnEntry[] }) {
  const spellRows = (entry: RowEntry) =>
    conditionsOf(entry)
      .map(spellCondition)
      .map(({ column, operator, value }) => ({ colName: column, operator, colValue: value }));
  const spellColumns = (entry: ColumnEntry) =>
    (entry.mode === 'remove' ? '!' : '') + JSON.stringify(entry.columns.map(topOf));
  return { ...(rows && { row: block(rows, spellRows) }), ...(columns && { col: block(columns, spellColumns) }) };
}

/** `in` compares a cell's text, so it tells 64-bit ids apart but takes `1.50` and `1.5` for different values. */
function isMisread(text: string, operator: RowCondition['operator']): boolean {
  if (claimNamed(text) !== undefined || !isNumberText(text)) return false;
  if (operator !== 'in' && operator !== 'not in')
    return isExactNumber(numberFromText(text)) || Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER;
  return /^-?[1-9]\d*$/.test(text) ? Math.abs(Number(text)) >= 2 ** 63 : String(Number(text)) !== text;
}

export function numberNotes(endpoint: Endpoint, gateway: string): Gap[] {
  return (runs(endpoint, 'rows') ? (endpoint.rows ?? []) : []).flatMap((entry) =>
    conditionsOf(entry).flatMap(({ operator, value }) =>
      [value]
        .flat()
        .filter((text) => isMisread(text, operator))
        .slice(0, 1)
        .map((text) => ({
          code: 'export-rounded-number',
          message: `${gateway} rounds or respells numbers such as ${text}, so this filter may keep or drop other rows there.`,
          advice:
            'Compare a large id with "in", write a decimal in its shortest form, or have the service send the value as text.',
          endpoint,
          path: pathTo('row', entry),
        })),
    ),
  );
}
