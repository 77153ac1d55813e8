import { columnName } from '@/lib/policy/api/columns';
import { namesUsed } from '@/lib/policy/cel/syntax';
import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import { sameHolder } from '@/lib/policy/draft/holders';
import type { TraceStep } from '@/lib/policy/trace';

const readBy = ({ actions }: RuleBody) =>
  actions
    .flatMap((action) => (action.kind === 'cel-rows' ? namesUsed(action.rowExpression).references : []))
    .flatMap(({ variable, fields }) => (variable === 'row' && fields.length > 0 ? [columnName(fields)] : []));

/** The columns that this caller's row filters read, in conditions or in CEL. */
export function testedColumns(entry: EndpointEntry, rules: Iterable<RuleBody>, trace: readonly TraceStep[]): string[] {
  const applied = trace.flatMap((step) => (step.step === 'entries' && step.filter === 'rows' ? step.applied : []));
  const inConditions = (entry.rows ?? [])
    .filter((row) => applied.some((holder) => sameHolder(holder, row)))
    .flatMap(({ conditions }) => (conditions === 'all' ? [] : conditions.map(({ column }) => column)));
  return [...inConditions, ...[...rules].filter(({ ruleId }) => entry.responseRules.includes(ruleId)).flatMap(readBy)];
}
