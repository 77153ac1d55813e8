import { responseTable } from '@/components/shared/filtered-response/response-table';
import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { namesUsed } from '@/lib/policy/cel/syntax';
import { claimNamed, takesList } from '@/lib/policy/document/spelling';
import type { EndpointEntry, RowCondition, RuleBody } from '@/lib/policy/document/types';
import { expressionsOf } from '@/lib/policy/export/order';
import { columnPath } from '@/lib/policy/json/pointer';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { scalarText, valueUnder } from '@/lib/policy/json/values';

/** A claim that decides something on an endpoint, so that it is worth a field of its own. */
export interface AskedClaim {
  name: string;
  /** A value that some of the sample's rows meet. Blank leaves the claim out. */
  suggested: string;
  hint: string;
}

function suggestion({ column, operator }: RowCondition, rows: readonly unknown[]): string {
  const cells = rows.map((row) => valueUnder(row, columnPath(column))).filter((cell) => scalarText(cell));
  const [first = 1, second = first] = cells;
  if (!takesList(operator)) return scalarText(first) ?? '';
  const bounds = Number(scalarText(first)) > Number(scalarText(second)) ? [second, first] : [first, second];
  return stringifyJson(operator === 'range' ? bounds : [first]);
}

/** The claims that these conditions name with `@`, each with a value from the column that it is compared with. */
export function claimsOfFilters(conditions: readonly RowCondition[], sample: unknown, rowsAt?: string): AskedClaim[] {
  const rows = responseTable(sample, rowsAt)?.rows.map(({ value }) => value) ?? [];
  return conditions.flatMap((condition) => {
    const name = claimNamed(condition.value);
    const hint = `A row filter compares it with ${condition.column}.`;
    return name ? { name, suggested: suggestion(condition, rows), hint } : [];
  });
}

export function claimsOfRules(
  { requestRules, responseRules }: EndpointEntry,
  rules: readonly RuleBody[],
): AskedClaim[] {
  const attached = new Set([...requestRules, ...responseRules]);
  return rules
    .filter(({ ruleId }) => attached.has(ruleId))
    .flatMap((rule) =>
      expressionsOf(rule)
        .flatMap((text) => namesUsed(text).references)
        .map(({ variable, fields }) => [variable, ...fields])
        .filter((path) => path.length > CLAIMS_PATH.length && CLAIMS_PATH.every((name, at) => path[at] === name))
        .map((path) => ({
          name: path.slice(CLAIMS_PATH.length).join('/'),
          suggested: '',
          hint: `The rule ${rule.ruleId} reads it.`,
        })),
    );
}
