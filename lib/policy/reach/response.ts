import { describeColumns, describeHolder, inWords } from '@/lib/policy/document/describe';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import type { ColumnEntry, EndpointEntry } from '@/lib/policy/document/types';
import { sameHolder } from '@/lib/policy/draft/holders';
import type { Call } from '@/lib/policy/endpoint/call';
import type { Engine } from '@/lib/policy/endpoint/engine';
import type { Route } from '@/lib/policy/endpoint/route';
import { type Rule, runRule } from '@/lib/policy/endpoint/rule';
import { compileColumnFilter, filterColumns } from '@/lib/policy/filter/columns';
import { filterBody } from '@/lib/policy/filter/response';
import { findTable } from '@/lib/policy/filter/table';
import { textWithoutRemoved } from '@/lib/policy/json/cut';
import { Outline } from '@/lib/policy/json/outline';
import { columnPath } from '@/lib/policy/json/pointer';
import type { TraceStep } from '@/lib/policy/trace';
import type { OpenRules } from './open-rules';
import type { Answer } from './types';

export const EVERY_ROW = 'every row';
export const EVERY_COLUMN = 'every column';
const NO_ROWS = { status: 200, bodyText: '[]' };
const MARK = '"is it shown?"';

interface Asked {
  engine: Engine;
  call: Call;
  route: Route;
  entry: EndpointEntry;
  open: OpenRules;
}

export interface ResponseReach {
  rows: string;
  columns: string;
  /** What may make it otherwise. */
  doubts: string[];
  sees(column: string): { answer: Answer; note: string };
}

/** Whether the runtime leaves a value at this path, for a caller who holds all these entries. */
function survives(path: string[], entries: readonly ColumnEntry[], { engine, call }: Asked): boolean {
  const outline = new Outline(`[${path.reduceRight((inner, key) => `{${JSON.stringify(key)}:${inner}}`, MARK)}]`);
  const table = findTable(outline, undefined, 200);
  if (typeof table === 'string') return true;
  const holdsAll = { namesHeld: () => entries.map(({ name }) => name), holdsAny: () => true };
  const filtering = {
    engine: { ...engine, dimensionNamed: () => holdsAll },
    call,
    table,
    ruleId: '',
    trace: undefined,
  };
  filterColumns(entries.map(compileColumnFilter), filtering);
  return textWithoutRemoved(outline).includes(MARK);
}

function shown(column: string, entries: readonly ColumnEntry[], asked: Asked): 'all' | 'part' | 'none' {
  if (entries.length === 0) return 'all';
  const path = columnPath(column);
  const inside = entries
    .flatMap(({ columns }) => columns.map(columnPath))
    .filter((listed) => listed.length > path.length && path.every((key, index) => key === listed[index]));
  const probes = inside.length > 0 ? [...inside, [...path, '\0']] : [path];
  const left = probes.filter((probe) => survives(probe, entries, asked)).length;
  return left === probes.length ? 'all' : left > 0 ? 'part' : 'none';
}

const runs = (rules: readonly Rule[], kind: string) =>
  rules.some(({ filters }) => filters.some((f) => f.kind === kind));

/** What a caller who is let in gets of a successful response. The runtime filters an empty one, and its trace tells. */
export function responseReach(asked: Asked): ResponseReach {
  const { engine, call, route, entry, open } = asked;
  const rules = route.responseRules;
  const trace: TraceStep[] = [];
  const filtering = { ...call, route: { ...route, rowsAt: undefined, responseRules: rules.map((r) => open(r).best) } };
  const filtered = filterBody(engine, filtering, NO_ROWS, trace);
  if ('filterError' in filtered) {
    const note = filtered.reason;
    return { rows: 'no rows', columns: 'no column', doubts: [note], sees: () => ({ answer: 'no', note }) };
  }

  const applied = (filter: 'rows' | 'columns') =>
    trace.flatMap((step) => (step.step === 'entries' && step.filter === filter ? step.applied : []));
  const [rowHolders, columnHolders] = [applied('rows'), applied('columns')];
  const rowEntries = runs(rules, 'rows') ? entry.rows : undefined;
  const columnEntries = (runs(rules, 'columns') && entry.columns) || [];
  const lists = columnEntries.filter((list) => columnHolders.some((holder) => sameHolder(holder, list)));
  const conditions = [
    ...(route.rows?.flatMap(({ holder, conditions: tests }) =>
      rowHolders.some((held) => sameHolder(held, holder)) ? tests.map(({ description }) => description) : [],
    ) ?? []),
    ...rules.flatMap(({ filters }) => filters.flatMap((filter) => ('text' in filter ? filter.text : []))),
  ];
  const getsNone = rowEntries !== undefined && rowHolders.length === 0 && !engine.config.defaultInclude;

  // A filter can be for any claim, and the portal knows only memberships.
  const byClaim = ({ dimension }: { dimension: string }) => !isGrantDimension(dimension);
  const [claimRows, claimLists] = [rowEntries?.filter(byClaim) ?? [], columnEntries.filter(byClaim)];
  const claimed = [...new Set([...claimRows, ...claimLists].map(describeHolder))];
  const claimDoubt = `Other filters apply to a token with ${claimed.join(' or ')}.`;
  const mayFail = rules.flatMap((rule) =>
    runRule(open(rule).worst, route, filtering) ? `${rule.label} may withhold the response.` : [],
  );

  return {
    rows: getsNone ? 'no rows' : conditions.length > 0 ? `where ${inWords([...new Set(conditions)])}` : EVERY_ROW,
    columns: [...new Set(lists.map(describeColumns))].join('; ') || EVERY_COLUMN,
    doubts: [...mayFail, ...(claimed.length > 0 ? [claimDoubt] : [])],
    sees(column) {
      const part = shown(column, lists, asked);
      if (part === 'none') {
        const hiding = lists.filter((list) => shown(column, [list], asked) !== 'all').map(describeHolder);
        return { answer: 'no', note: `The column filter for ${inWords(hiding)} hides it.` };
      }
      if (getsNone && claimRows.length === 0)
        return { answer: 'no', note: 'No row filter is for them, so they get no rows.' };
      const turnsOnClaim =
        getsNone || (claimLists.length > 0 && shown(column, [...lists, ...claimLists], asked) !== part);
      const doubts = [...mayFail, ...(turnsOnClaim ? [claimDoubt] : [])];
      const note = [...(part === 'part' ? ['Only part of it is shown.'] : []), ...doubts].join(' ');
      return { answer: doubts.length > 0 ? 'depends' : 'yes', note };
    },
  };
}
