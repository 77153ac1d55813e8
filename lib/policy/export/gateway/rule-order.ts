import { namesUsed } from '@/lib/policy/cel/syntax';
import type { ColumnEntry, RuleBody } from '@/lib/policy/document/types';
import { columnPath } from '@/lib/policy/json/pointer';
import { memoised } from '@/lib/policy/memoised';
import type { Endpoint } from './endpoints';
import { conditionsOf, splitActions } from './filters';

const ANY_COLUMN = '';

/** The top-level columns that a rule's row expression reads. */
const columnsRead = memoised((rule: RuleBody) =>
  rule.actions
    .flatMap((action) => (action.kind === 'cel-rows' ? namesUsed(action.rowExpression).references : []))
    .flatMap(({ variable, fields }) => (variable === 'row' ? [fields[0] ?? ANY_COLUMN] : [])),
);

function removes({ mode, columns }: ColumnEntry, column: string): boolean {
  const named = columns.map(columnPath).filter(([top]) => top === column);
  return column === ANY_COLUMN || (mode === 'remove' ? named.length > 0 : !named.some((path) => path.length === 1));
}

/** A column entry that runs before a row filter and takes away a column that it reads, so that the order matters. */
export function removedBeforeRead(endpoint: Endpoint): ColumnEntry | undefined {
  const rules = splitActions(endpoint.response);
  const first = rules.findIndex((rule) => rule.actions[0]?.kind === 'columns');
  const tested = () =>
    (endpoint.rows ?? []).flatMap(conditionsOf).flatMap(({ column }) => columnPath(column).slice(0, 1));
  const later = first < 0 ? [] : rules.slice(first);
  const read = new Set(later.flatMap((rule) => (rule.actions[0]?.kind === 'rows' ? tested() : columnsRead(rule))));
  return endpoint.columns?.find((entry) => [...read].some((column) => removes(entry, column)));
}
