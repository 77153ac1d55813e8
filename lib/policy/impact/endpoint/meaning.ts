import { namesUsed } from '@/lib/policy/cel/syntax';
import { dimensionKey, isGrantDimension } from '@/lib/policy/document/spelling';
import type { ColumnEntry, EndpointEntry, GrantDimension, RowEntry, RuleBody } from '@/lib/policy/document/types';
import { holderId } from '@/lib/policy/draft/holders';
import { allOf, always, type Formula } from '@/lib/policy/impact/logic/formula';
import type { Rows } from '@/lib/policy/impact/logic/rows';
import { bothWays, type Caller, type Clause, everybody, namesHeld, type Way } from '@/lib/policy/impact/logic/ways';
import { memoised } from '@/lib/policy/memoised';
import type { Conditions } from './conditions';
import type { Decider, Side } from './side';

/** What a decider does, with rule names, order and whatever no rule applies left out. */
export interface Meaning {
  entry: EndpointEntry | undefined;
  /** How a request, a tool call and a place in the tool list are granted. */
  ways: Record<'request' | 'tool' | 'list', Way[]>;
  /** By `holderId`. */
  rows: ReadonlyMap<string, RowEntry>;
  /** For a caller who holds none of `rows`. */
  otherRows: Rows;
  columns: ReadonlyMap<string, ColumnEntry>;
  rowTest: Formula;
  /** A response that fails this is withheld. */
  responseTest: Formula;
  /** What a response must be, from the least strict: anything, JSON, a table, or a table of objects. */
  needs: 0 | 1 | 2 | 3;
  /** The filter actions, in the order that they run. */
  actions: RuleBody['actions'];
}

const nothing = new Map<string, never>();

const unfiltered = (ways: Way[], list: Way[]): Meaning => ({
  ...{ entry: undefined, ways: { request: ways, tool: ways, list }, actions: [], needs: 0 },
  ...{ rows: nothing, otherRows: [], columns: nothing, rowTest: always, responseTest: always },
});

const way = (clauses: Clause[]): Way[] => (clauses.some(({ names }) => !names.size) ? [] : [{ clauses, atoms: [] }]);

function granting(entry: EndpointEntry, dimensions: readonly GrantDimension[]): Way[] {
  const clauses = dimensions.flatMap((dimension) => {
    const names = entry.grants[dimension]?.names ?? [];
    const lists = dimension === 'attribute' && names.length > 0 ? names.map((name) => [name]) : [names];
    return lists.map((list) => ({ dimension, names: new Set(list) }));
  });
  return way(clauses);
}

const checked = (rule: RuleBody) => rule.actions.map(({ kind }) => kind).filter(isGrantDimension);

/** What a tool list takes a rule to require, as `evidentChecks` does in the runtime. */
const evidentlyChecked = memoised((rule: RuleBody): GrantDimension[] => {
  const isRead = (dimension: string) =>
    namesUsed(rule.expression).references.some(
      ({ variable, fields }) => variable === 'permission' && fields[0] === dimensionKey(dimension),
    );
  return checked(rule).length > 0 ? checked(rule) : (['role', 'group'] as const).filter(isRead).slice(0, 1);
});

function waysOf(entry: EndpointEntry, rules: RuleBody[], conditions: Conditions): Way[] {
  const formula = allOf(rules.map((rule) => conditions(rule.expression, 'req-acc', entry)));
  const tests = formula.map((atoms) => ({ clauses: [], atoms }));
  return bothWays(granting(entry, rules.flatMap(checked)), tests);
}

export function meaningOf(decider: Decider, { config, bodies }: Side, conditions: Conditions): Meaning {
  const { entry } = decider;
  const { mode, unknownRuleFallback } = config.toolsList;
  const byDefault = config.defaultDeny ? [] : everybody;
  if (decider.by === 'switch' || decider.by === 'skip') return unfiltered(everybody, everybody);
  if (!entry) return unfiltered(byDefault, mode === 'none' ? everybody : byDefault);

  const [access = [], response = []] = [entry.requestRules, entry.responseRules].map((ids) =>
    ids.flatMap((id) => bodies.get(id) ?? []),
  );
  const needsAll = config.accessRuleLogic === 'all';
  const groups = needsAll ? [access] : access.map((rule) => [rule]);
  const request = access.length === 0 ? byDefault : groups.flatMap((rules) => waysOf(entry, rules, conditions));
  const visible = way((entry.visibility ?? []).map(({ dimension, names }) => ({ dimension, names: new Set(names) })));
  const tool = entry.visibility?.length ? bothWays(request, visible) : request;

  function byPermission(): Way[] {
    if (!entry || entry.visibility?.length) return visible;
    if (access.length === 0) return byDefault;
    const isJudged = (rule: RuleBody) => unknownRuleFallback === 'visible' || evidentlyChecked(rule).length > 0;
    return groups.flatMap((rules) => (rules.every(isJudged) ? granting(entry, rules.flatMap(evidentlyChecked)) : []));
  }

  const actions = response.flatMap((rule) => rule.actions).filter(({ kind }) => kind !== 'rows' || entry.rows);
  const runs = (wanted: string) => actions.some(({ kind }) => kind === wanted);
  const rowTests = actions.flatMap((action) => (action.kind === 'cel-rows' ? [action.rowExpression] : []));
  const byHolder = <T extends RowEntry | ColumnEntry>(list: T[] = []) =>
    new Map(list.map((each) => [holderId(each), each]));
  return {
    entry,
    ways: { request, tool, list: mode === 'none' ? everybody : mode === 'cel' ? tool : byPermission() },
    rows: runs('rows') ? byHolder(entry.rows) : nothing,
    otherRows: runs('rows') && !config.defaultInclude ? 'none' : [],
    columns: runs('columns') ? byHolder(entry.columns) : nothing,
    rowTest: allOf(rowTests.map((text) => conditions(text, 'row', entry))),
    responseTest: allOf(response.map((rule) => conditions(rule.expression, 'res-fil', entry))),
    needs: runs('columns') ? 3 : actions.length > 0 ? 2 : response.length > 0 ? 1 : 0,
    actions,
  };
}

/** The entries that are for a caller. */
export const heldBy = <T>(caller: Caller, entries: ReadonlyMap<string, T>): T[] =>
  entries.size === 0
    ? []
    : caller.flatMap((holder) => namesHeld(holder).flatMap((name) => entries.get(holderId({ ...holder, name })) ?? []));

export const conditionsOf = ({ conditions }: RowEntry) => (conditions === 'all' ? [] : conditions);

export function rowsFor(caller: Caller, { rows, otherRows }: Meaning): Rows {
  const held = heldBy(caller, rows);
  return held.length === 0 ? otherRows : held.flatMap(conditionsOf);
}
