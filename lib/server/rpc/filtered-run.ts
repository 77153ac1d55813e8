import type { Contract } from '@/lib/contracts/define';
import { fieldError, isPortalError, portalError } from '@/lib/contracts/errors';
import { parseJson, stringifyJson, toWire } from '@/lib/contracts/wire';
import type { ColumnList } from '@/lib/policy/document/types';
import { runs } from '@/lib/policy/draft/attached';
import { conditionValues } from '@/lib/policy/filter/condition';
import { columnPath } from '@/lib/policy/json/pointer';
import { isRecord, own } from '@/lib/policy/json/values';
import { type Narrowing, narrowed } from '@/lib/server/policy-store/paging';
import { listProblem } from './entry-problems';
import { listFacts, wireName } from './list-facts';
import type { Standing } from './tenant-policy';

type List = NonNullable<ReturnType<typeof listFacts>>;

/** A column that is shown only in part counts as hidden. */
function shows({ mode, columns }: ColumnList, column: string) {
  const named = columns.map(columnPath).filter(([first]) => first === column);
  return mode === 'keep' ? named.some((path) => path.length === 1) : named.length === 0;
}

const hides = (standing: Standing, column: string) => !standing.columns.every((list) => shows(list, column));

function narrowingOf(contract: Contract, list: List, standing: Standing): Narrowing {
  const { entry, context, rows, claims } = standing;
  const conditions = rows
    .flatMap(({ conditions }) => (conditions === 'all' ? [] : conditions))
    .map((condition) => {
      const [field, values] = [list.inSql.get(condition.column), conditionValues(condition)(claims)];
      return field && values ? { field, operator: condition.operator, values } : undefined;
    });
  return {
    conditions: listProblem(entry, context) ? [undefined] : conditions,
    hides(field) {
      const column = wireName(contract, field);
      // A field that is no column may feed any of them, as a name feeds a label.
      return list.columns.includes(column) ? hides(standing, column) : standing.columns.length > 0;
    },
    applied: false,
  };
}

function refuseHiddenParameters(list: List, standing: Standing, data: unknown) {
  const given = isRecord(data) && list.columns.find((name) => own(data, name) !== undefined && hides(standing, name));
  if (given) throw fieldError(given, `You may not see ${given}, so you cannot select by it.`);
}

const absent = () => portalError('notFound', 'The record does not exist.');

function responseFilter({ filter }: Standing, result: unknown): unknown {
  const filtered = filter(stringifyJson(result));
  if ('filterError' in filtered) throw portalError('refused', filtered.reason);
  if (filtered.refusedWhole) throw absent();
  return parseJson(filtered.bodyText);
}

const rowCount = (page: unknown) => (isRecord(page) && Array.isArray(page.items) ? page.items.length : 0);

/**
 * Runs an operation under a tenant's filters. A list's go into its SQL, and the runtime then filters every result.
 * `data` is the input as it was sent. `run` takes it parsed, and gives the result as it goes on the wire.
 */
export async function runFiltered(
  contract: Contract,
  standing: Standing | undefined,
  { data, input }: { data: unknown; input: unknown },
  run: (input: unknown) => Promise<unknown>,
): Promise<unknown> {
  if (!standing?.entry.responseRules.length) return run(input);
  const list = listFacts(contract);
  if (!list) {
    const dropsRows = standing.rows.some(({ conditions }) => conditions !== 'all');
    const result = await run(input).catch((error) => {
      // A row that is filtered out must read like one that is missing.
      const disguised = dropsRows || runs(standing.entry, 'cel-rows', standing.context);
      throw disguised && isPortalError(error, 'notFound') ? absent() : error;
    });
    return responseFilter(standing, result);
  }

  // A field is taken under its own name as well as under its name on the wire.
  refuseHiddenParameters(list, standing, toWire(contract, data));
  const narrowing = narrowingOf(contract, list, standing);
  const page = await run(narrowed(input, narrowing));
  const filtered = responseFilter(standing, page);
  const binds = narrowing.conditions.length > 0 || standing.columns.length > 0;
  if ((binds && !narrowing.applied) || rowCount(filtered) !== rowCount(page)) {
    throw portalError('refused', `${contract.name} cannot apply your filters exactly. Tell an access admin.`);
  }
  return filtered;
}
