import type { LayoutOf } from '@/lib/policy/api/types';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import type { Finding } from '@/lib/policy/findings';
import { columnsReadBy } from './column-uses';
import type { Context, DocumentCheck, EntryCheck } from './context';
import { contradictions } from './contradictions';
import { dottedColumns } from './dotted-columns';
import { columnsInOtherCase, namesInOtherCase } from './name-case';
import { grantedWithoutRows } from './no-rows';
import { disabled, openedEndpoints } from './opened';
import { removedBeforeRead } from './removed-before-read';
import { ruleConditions } from './rule-conditions';
import { indexLayout } from './schema';
import { missedColumns } from './schema-columns';
import { missedRows } from './schema-rows';
import { unappliedFilters, unappliedGrants } from './unapplied';
import { unusedRules } from './unused-rules';

const documentChecks: DocumentCheck[] = [disabled, openedEndpoints, ruleConditions, unusedRules, namesInOtherCase];

const filterChecks: EntryCheck[] = [
  grantedWithoutRows,
  unappliedFilters,
  contradictions,
  removedBeforeRead,
  missedRows,
  missedColumns,
  dottedColumns,
  columnsInOtherCase,
];

function remembered<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const done = new Map<Key, { value: Value }>();
  return (key) => {
    const known = done.get(key) ?? { value: work(key) };
    done.set(key, known);
    return known.value;
  };
}

/**
 * What a policy that loads probably does not mean. `knownKeys` are the API's endpoints, with or without an entry.
 * `layoutOf` is asked once at most for an entry, and only if a filter names a column.
 */
export function warningsFor(
  document: PolicyDocument,
  { layoutOf, knownKeys = [] }: { layoutOf?: LayoutOf; knownKeys?: readonly string[] } = {},
): Finding[] {
  const context: Context = {
    document,
    config: document.config,
    rules: new Map([...Object.values(standardRules), ...document.rules].map((rule) => [rule.ruleId, rule])),
    knownKeys,
    columnsReadBy: remembered(columnsReadBy),
    schemaOf: remembered((entry: EndpointEntry) => {
      const layout = layoutOf?.(entry);
      return layout && indexLayout(layout);
    }),
  };
  const checksFor = ({ rows, columns, responseRules }: EndpointEntry) =>
    rows || columns || responseRules.length > 0 ? [unappliedGrants, ...filterChecks] : [unappliedGrants];
  return [
    ...documentChecks.flatMap((check) => check(context)),
    ...document.endpoints.flatMap((entry) => checksFor(entry).flatMap((check) => check(entry, context))),
  ];
}
