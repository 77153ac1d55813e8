import { columnName } from '@/lib/policy/api/columns';
import { namesUsed } from '@/lib/policy/cel/syntax';
import { describeHolder } from '@/lib/policy/document/describe';
import type { EndpointEntry, RowCondition } from '@/lib/policy/document/types';
import type { SourcePath } from '@/lib/policy/findings';
import { columnPath } from '@/lib/policy/json/pointer';
import { type Context, filterPath } from './context';

/** One mention of a column in an endpoint's filters. */
export interface ColumnUse {
  /** In the one spelling that layouts use: `id` for `/id`. */
  column: string;
  keys: string[];
  how: 'condition' | 'expression' | 'keep' | 'remove';
  /** `the row filter of role teller`. */
  by: string;
  within: SourcePath;
  condition?: RowCondition;
}

const named = (keys: string[]) => ({ column: columnName(keys), keys });

export const conditionUses = (entry: EndpointEntry): ColumnUse[] =>
  (entry.rows ?? []).flatMap((row) =>
    (row.conditions === 'all' ? [] : row.conditions).map((condition, index) => ({
      ...named(columnPath(condition.column)),
      how: 'condition' as const,
      by: `the row filter of ${describeHolder(row)}`,
      within: [...filterPath('row', row), index],
      condition,
    })),
  );

export const listUses = (entry: EndpointEntry): ColumnUse[] =>
  (entry.columns ?? []).flatMap((list) =>
    list.columns.map((column) => ({
      ...named(columnPath(column)),
      how: list.mode,
      by: `the column filter of ${describeHolder(list)}`,
      within: filterPath('col', list),
    })),
  );

export const columnsReadBy = (rowExpression: string): string[][] => [
  ...new Map(
    namesUsed(rowExpression)
      .references.filter(({ variable, fields }) => variable === 'row' && fields.length > 0)
      .map(({ fields }) => [JSON.stringify(fields), fields]),
  ).values(),
];

export const expressionUses = (ruleId: string, rowExpression: string, context: Context): ColumnUse[] =>
  context.columnsReadBy(rowExpression).map((keys) => ({
    ...named(keys),
    how: 'expression',
    by: `the row expression of the rule "${ruleId}"`,
    within: ['res-fil'],
  }));

/** The `res-fil` actions of an entry, in the order that they run. */
export const filterSteps = (entry: EndpointEntry, { rules }: Context) =>
  entry.responseRules.flatMap((ruleId) => rules.get(ruleId)?.actions.map((action) => ({ ruleId, action })) ?? []);

export const columnUses = (entry: EndpointEntry, context: Context): ColumnUse[] => [
  ...conditionUses(entry),
  ...filterSteps(entry, context).flatMap(({ ruleId, action }) =>
    action.kind === 'cel-rows' ? expressionUses(ruleId, action.rowExpression, context) : [],
  ),
  ...listUses(entry),
];

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
