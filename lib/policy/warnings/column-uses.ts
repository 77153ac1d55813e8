import { columnName } from '@/lib/policy/api/columns';
import { namesUsed } from '@/lib/policy/cel/syntax';
import { describeHolder } from '@/lib/policy/document/describe';
import {
  type EndpointEntry,
  type Holder,
  NO_COLUMN,
  type RowCondition,
  type RuleBody,
} from '@/lib/policy/document/types';
import type { Finding } from '@/lib/policy/findings';
import { columnPath } from '@/lib/policy/json/pointer';
import { filterPath, holderOf, onEndpoint, type Words } from './report';

/** One mention of a column in an endpoint's filters. `column` is spelled as layouts spell it: `id` for `/id`. */
export type ColumnUse = { column: string; keys: string[] } & (
  | { how: 'condition'; holder: Holder; condition: RowCondition; index: number }
  | { how: 'keep' | 'remove'; holder: Holder }
  | { how: 'expression'; ruleId: string }
);

/** The columns that a rule's row expressions read, each once. */
export function usesOfRule({ ruleId, actions }: RuleBody): ColumnUse[] {
  const paths = actions
    .flatMap((action) => (action.kind === 'cel-rows' ? namesUsed(action.rowExpression).references : []))
    .filter(({ variable, fields }) => variable === 'row' && fields.length > 0)
    .map(({ fields }) => [columnName(fields), fields] as const);
  return [...new Map(paths)].map(([column, keys]) => ({ column, keys, how: 'expression', ruleId }));
}

export function usesOfEntry({ rows = [], columns = [] }: EndpointEntry): ColumnUse[] {
  const uses: ColumnUse[] = [];
  for (const holder of rows) {
    if (holder.conditions === 'all') continue;
    for (const [index, condition] of holder.conditions.entries()) {
      const keys = columnPath(condition.column);
      uses.push({ column: columnName(keys), keys, how: 'condition', holder, condition, index });
    }
  }
  for (const holder of columns) {
    for (const keys of holder.columns.filter((column) => column !== NO_COLUMN).map(columnPath))
      uses.push({ column: columnName(keys), keys, how: holder.mode, holder });
  }
  return uses;
}

/** `the row filter of role teller`. */
export const describeUse = (use: ColumnUse) =>
  use.how === 'expression'
    ? `the row expression of the rule "${use.ruleId}"`
    : `the ${use.how === 'condition' ? 'row' : 'column'} filter of ${describeHolder(use.holder)}`;

export function onUse(key: string, use: ColumnUse, words: Words): Finding {
  if (use.how === 'expression') return onEndpoint(key, ['res-fil'], { ...words, ruleId: use.ruleId });
  const within =
    use.how === 'condition' ? [...filterPath('row', use.holder), use.index] : filterPath('col', use.holder);
  return onEndpoint(key, within, { ...words, holder: holderOf(use.holder) });
}
