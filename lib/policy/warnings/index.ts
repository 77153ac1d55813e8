import type { LayoutOf } from '@/lib/policy/api/types';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import type { Finding } from '@/lib/policy/findings';
import { fieldsBesideItems } from './beside-items';
import { usesOfEntry, usesOfRule } from './column-uses';
import type { Context, DocumentCheck, EntryCheck, FilterCheck } from './context';
import { contradictions } from './contradictions';
import { deeperPaths } from './deeper-paths';
import { dottedColumns } from './dotted-columns';
import { columnsInOtherCase, namesInOtherCase } from './name-case';
import { filtersForNearNames } from './near-holders';
import { grantedWithoutRows } from './no-rows';
import { disabled, openedEndpoints } from './opened';
import { removedBeforeRead } from './removed-before-read';
import { ruleConditions } from './rule-conditions';
import { indexLayout } from './schema';
import { missedColumns } from './schema-columns';
import { missedRows } from './schema-rows';
import { unappliedFilters, unappliedGrants } from './unapplied';
import { unusedRules } from './unused-rules';

const documentChecks: DocumentCheck[] = [
  disabled,
  openedEndpoints,
  deeperPaths,
  ruleConditions,
  unusedRules,
  namesInOtherCase,
];

const entryChecks: EntryCheck[] = [
  unappliedGrants,
  unappliedFilters,
  grantedWithoutRows,
  filtersForNearNames,
  contradictions,
];
const filterChecks: FilterCheck[] = [
  removedBeforeRead,
  missedRows,
  fieldsBesideItems,
  missedColumns,
  dottedColumns,
  columnsInOtherCase,
];

/**
 * What a policy that loads probably does not mean. `knownKeys` are the API's endpoints, with or without an entry.
 * `layoutOf` is asked once at most for an entry, and only if it has a column list or a filter that names a column.
 */
export function warningsFor(
  document: PolicyDocument,
  { layoutOf, knownKeys = [] }: { layoutOf?: LayoutOf; knownKeys?: readonly string[] } = {},
): Finding[] {
  const rules = new Map([...Object.values(standardRules), ...document.rules].map((rule) => [rule.ruleId, rule]));
  const context: Context = { document, config: document.config, rules, knownKeys };
  const usesByRule = new Map(document.rules.map((rule) => [rule.ruleId, usesOfRule(rule)]));

  function checkFilters(entry: EndpointEntry) {
    const uses = usesOfEntry(entry).concat(entry.responseRules.flatMap((ruleId) => usesByRule.get(ruleId) ?? []));
    if (uses.length === 0 && !entry.columns?.length) return [];
    const layout = layoutOf?.(entry);
    const filtered = { entry, uses, schema: layout && indexLayout(layout) };
    return filterChecks.flatMap((check) => check(filtered, context));
  }

  return [
    ...documentChecks.flatMap((check) => check(context)),
    ...document.endpoints.flatMap((entry) =>
      entryChecks.flatMap((check) => check(entry, context)).concat(checkFilters(entry)),
    ),
  ];
}
