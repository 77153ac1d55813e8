import { isGrantDimension } from '@/lib/policy/document/spelling';
import { isStandardRule, standardRules } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { rulesOf } from './assemble';
import { admitsOnlyGranted, checksGrants, hasAction, runs } from './attached';
import { grantedHolders, sameHolder } from './holders';
import type { Cell, CellContext } from './types';

type Step = (entry: EndpointEntry, holder: Holder, cell: Cell, context: CellContext) => EndpointEntry;

const without = (ids: readonly string[], unwanted: string) => ids.filter((id) => id !== unwanted);
const others = <T extends Holder>(entries: readonly T[] | undefined, holder: Holder) =>
  entries?.filter((entry) => !sameHolder(entry, holder)) ?? [];

const setGrant: Step = (entry, { dimension, name }, { granted }, context) => {
  if (!isGrantDimension(dimension)) return entry;
  const { [dimension]: list, ...grants } = entry.grants;
  if (!granted && !list?.names.includes(name)) return entry;

  const names = [...without(list?.names ?? [], name), ...(granted ? [name] : [])];
  const standard = standardRules[dimension].ruleId;
  const closed = standardRules.role.ruleId;
  let { requestRules } = entry;
  if (granted && !checksGrants(entry, dimension, context)) {
    // The role rule of a denied endpoint only holds the door shut. Under `all` it would refuse the new grant too.
    const onlyShut = requestRules.length === 1 && requestRules[0] === closed && !entry.grants.role?.names.length;
    requestRules = [...(onlyShut ? [] : requestRules), standard];
  }
  // Under `all`, detaching a rule that now refuses everybody would let the other rules' callers in.
  const detach = context.config.accessRuleLogic === 'any' || requestRules.length === 1;
  if (names.length === 0 && detach && requestRules.includes(standard)) {
    requestRules = requestRules.length > 1 ? without(requestRules, standard) : [closed];
  }
  // An administrator's own rule may read the list, and reading one that is absent is an error.
  const keepList = names.length > 0 || !rulesOf(entry).every(isStandardRule);
  const form = list?.form ?? (dimension === 'attribute' ? 'list' : 'text');
  return { ...entry, requestRules, grants: keepList ? { ...grants, [dimension]: { names, form } } : grants };
};

const setRows: Step = (entry, holder, { rows: conditions }, context) => {
  const narrows = Array.isArray(conditions);
  if (!entry.rows && !narrows) return entry;

  const rows = [...others(entry.rows, holder), ...(conditions === 'unset' ? [] : [{ ...holder, conditions }])];
  const unlisted = grantedHolders(entry).filter((granted) => !rows.some((row) => sameHolder(row, granted)));
  const attached = runs(entry, 'rows', context);
  const standard = standardRules.rows.ruleId;

  if (narrows && !(entry.rows && attached)) {
    // Until now every granted holder had every row. With no entry they would get none.
    rows.push(...unlisted.map((granted) => ({ ...granted, conditions: 'all' as const })));
    const firstColumns = entry.responseRules.findIndex((id) => hasAction(context.rules.get(id), 'columns'));
    const at = firstColumns < 0 ? entry.responseRules.length : firstColumns;
    return {
      ...entry,
      rows,
      responseRules: attached ? entry.responseRules : entry.responseRules.toSpliced(at, 0, standard),
    };
  }

  const nobodyLeftOut = context.config.defaultInclude || (unlisted.length === 0 && admitsOnlyGranted(entry, context));
  if (entry.responseRules.includes(standard) && nobodyLeftOut && rows.every((row) => row.conditions === 'all')) {
    const { rows: _, ...rest } = entry;
    return { ...rest, responseRules: without(entry.responseRules, standard) };
  }
  return { ...entry, rows };
};

const setColumns: Step = (entry, holder, { columns: list }, context) => {
  const standard = standardRules.columns.ruleId;
  const columns = [...others(entry.columns, holder), ...(list ? [{ ...holder, ...list }] : [])];
  if (list && !runs(entry, 'columns', context)) {
    return { ...entry, columns, responseRules: [...entry.responseRules, standard] };
  }
  if (columns.length > 0) return { ...entry, columns };

  const { columns: block, ...rest } = entry;
  const bare = { ...rest, responseRules: without(entry.responseRules, standard) };
  // A column action with no block fails the response, so a rule of the administrator's own keeps an empty one.
  if (!block) return entry;
  return runs(bare, 'columns', context) ? { ...bare, columns } : bare;
};

/**
 * Sets one cell, and attaches or detaches the standard rules so that it takes effect: rows before columns.
 * The other holders keep what they had. `context.rules` must hold the standard rules.
 */
export function editCell(
  entry: EndpointEntry,
  { dimension, name }: Holder,
  cell: Cell,
  context: CellContext,
): EndpointEntry {
  return [setGrant, setRows, setColumns].reduce(
    (edited, step) => step(edited, { dimension, name }, cell, context),
    entry,
  );
}

/** A cell with its grant given or taken, and its filters as they were. */
export function withGrant({ rows, columns }: Cell, granted: boolean): Cell {
  return { granted, rows: Array.isArray(rows) ? rows : granted ? 'all' : 'unset', columns };
}
