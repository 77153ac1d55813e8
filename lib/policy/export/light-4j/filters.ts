import { claimNamed, isGrantDimension } from '@/lib/policy/document/spelling';
import type { AccessConfig, Holder, RowEntry } from '@/lib/policy/document/types';
import { closeColumns } from '@/lib/policy/export/gateway/columns';
import { type Endpoint, refused, runs } from '@/lib/policy/export/gateway/endpoints';
import { conditionsOf, noRows, pathTo } from '@/lib/policy/export/gateway/filters';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { misnamedFilter } from '@/lib/policy/export/gateway/names';
import { grantsWithoutRows, needsCondition, type Ways, waysIn } from './ways-in';

const OTHERWISE = 'or enforce this endpoint with Lightkeeper.';

/** Why light-4j cannot apply the endpoint's filters to the right callers, if it cannot. */
function obstacleOf(endpoint: Endpoint, ways: Ways, mapped: ReadonlySet<string>): Gap | undefined {
  const inCel = endpoint.response.find(
    (rule) => rule.actions.some((action) => action.kind === 'cel-rows') || needsCondition(rule, ways),
  );
  if (inCel) {
    return {
      code: 'export-cel',
      message: `light-4j cannot run the CEL of the filter "${inCel.ruleId}" and would leak the whole response, so the exported policy refuses the request.`,
      advice: `Use row and column filters with the condition true, ${OTHERWISE}`,
      rule: inCel,
    };
  }
  const blocks = [
    ['row', 'rows', endpoint.rows],
    ['col', 'columns', endpoint.columns],
  ] as const;
  for (const [block, action, entries] of blocks) {
    const holder =
      runs(endpoint, action) && entries?.find(({ dimension }) => !isGrantDimension(dimension) || mapped.has(dimension));
    if (!holder) continue;
    return {
      code: 'export-claim',
      message: `light-4j cannot read the claim that picks a filter by ${holder.dimension} and would leak the response, so the exported policy refuses the request.`,
      advice: `Filter by role, group, position, attribute or user with no claim mapping, ${OTHERWISE}`,
      holders: [holder],
      path: pathTo(block, holder),
    };
  }
  return misnamedFilter(endpoint, 'light-4j', 'refuses the request');
}

function closeRows(endpoint: Endpoint, rows: RowEntry[], missing: Holder[], gaps: Gap[]): RowEntry[] {
  for (const holder of rows.length > 0 ? missing : []) {
    gaps.push({
      code: 'export-missing-rows',
      message:
        'light-4j gives every row to a caller with no row entry, so the export adds an entry with no rows for each such grant. That also hides rows from a caller who holds another grant.',
      advice: `Give each grant a row filter or every row, starting with the ${holder.dimension} "${holder.name}".`,
      endpoint,
      holders: [holder],
      path: ['permission', 'row'],
    });
  }
  const closed = rows.map((entry) => {
    const claim = conditionsOf(entry)
      .map(({ value }) => claimNamed(value))
      .find((name) => name?.includes('/') && !name.includes('//'));
    if (claim === undefined) return entry;
    gaps.push({
      code: 'export-claim',
      message: `light-4j cannot read the nested claim "${claim}", so the exported filter keeps no rows.`,
      advice: `Put the value in a top-level claim, ${OTHERWISE}`,
      endpoint,
      holders: [entry],
      path: pathTo('row', entry),
    });
    return { ...entry, conditions: noRows };
  });
  // There, having no entry means every row.
  return [
    ...closed.filter((entry) => entry.conditions !== 'all'),
    ...missing.map((holder) => ({ ...holder, conditions: noRows })),
  ];
}

/** The endpoint with the filters that light-4j will apply, as `defaultInclude` reads them, and no others. */
export function closeFilters(
  endpoint: Endpoint,
  config: AccessConfig,
  mapped: ReadonlySet<string>,
  gaps: Gap[],
): Endpoint {
  const ways = waysIn(endpoint, config);
  const given = runs(endpoint, 'rows') ? endpoint.rows : undefined;
  const missing = given && !config.defaultInclude ? grantsWithoutRows(given, ways) : [];
  const obstacle = obstacleOf(endpoint, ways, mapped);
  if (obstacle || !missing) {
    const ungranted = {
      code: 'export-missing-rows',
      message:
        'light-4j would leak every row to a caller who gets in with no grant, so the exported policy refuses the request.',
      advice: `Let callers in by their grants alone, turn defaultInclude on, ${OTHERWISE}`,
      path: ['req-acc'],
    };
    gaps.push({ ...(obstacle ?? ungranted), endpoint });
    return refused(endpoint);
  }
  const flat = closeColumns(endpoint, 'light-4j', gaps);
  const rows = given ? closeRows(endpoint, flat.rows ?? [], missing, gaps) : [];
  const columns = runs(endpoint, 'columns') ? (flat.columns ?? []) : [];
  return { ...endpoint, rows: rows.length > 0 ? rows : undefined, columns: columns.length > 0 ? columns : undefined };
}
