import type { Call } from '@/lib/policy/endpoint/call';
import type { Engine } from '@/lib/policy/endpoint/engine';
import type { Route } from '@/lib/policy/endpoint/route';
import { type FilterAction, runRule, traceNotRun } from '@/lib/policy/endpoint/rule';
import { textWithoutRemoved } from '@/lib/policy/json/cut';
import { Outline } from '@/lib/policy/json/outline';
import { JsonError } from '@/lib/policy/json/tokens';
import type { PolicyResponse } from '@/lib/policy/question';
import type { TraceStep } from '@/lib/policy/trace';
import { filterRowsByCel } from './cel-rows';
import { filterColumns } from './columns';
import { filterRows } from './rows';
import { type Filtering, findTable, type Table } from './table';

export interface FilterFailure {
  filterError: true;
  reason: string;
}

/** `refusedWhole` means that the body was one object and a row filter dropped it. */
type Filtered = { bodyText: string; refusedWhole: boolean } | FilterFailure;

export function filterFailure(cause: string, trace?: TraceStep[]): FilterFailure {
  const reason = `The response is withheld. ${cause}`;
  trace?.push({ step: 'setting', message: reason });
  return { filterError: true, reason };
}

function outlineOf(text: string): Outline | string {
  try {
    return new Outline(text);
  } catch (error) {
    if (error instanceof JsonError)
      return `It cannot be read as JSON at character ${error.offset + 1}. ${error.message}`;
    throw error;
  }
}

function runAction(action: FilterAction, route: Route, filtering: Filtering): string | undefined {
  if (action.kind === 'cel-rows') return filterRowsByCel(action.test, filtering);
  if (action.kind === 'columns') return filterColumns(route.columns, filtering);
  filterRows(route.rows ?? [], filtering);
  return undefined;
}

/** Runs `res-fil`, as listed, for a call that has been admitted. On any failure none of the body is returned. */
export function filterBody(engine: Engine, call: Call, response: PolicyResponse, trace?: TraceStep[]): Filtered {
  const { route } = call;
  const { bodyText, status } = response;
  if (!route || route.responseRules.length === 0 || bodyText === '') return { bodyText, refusedWhole: false };
  const outline = outlineOf(bodyText);
  if (typeof outline === 'string') return filterFailure(outline, trace);

  call.response = response;
  const found = findTable(outline, route.rowsAt, status);
  const table: Table | undefined = typeof found === 'string' ? undefined : found;
  for (const [index, rule] of route.responseRules.entries()) {
    const ruleId = rule.id;
    let problem = runRule(rule, route, call, trace);
    for (const action of rule.filters) {
      if (problem !== undefined) break;
      if (action.kind === 'rows' && !route.rows) {
        const message = 'The endpoint has no row filters, so every row is kept.';
        trace?.push({ step: 'entries', filter: 'rows', ruleId, applied: [], message });
      } else
        problem =
          typeof found === 'string' ? found : runAction(action, route, { engine, call, table: found, ruleId, trace });
    }
    if (problem === undefined) continue;
    if (trace) traceNotRun(route.responseRules.slice(index + 1), 'the response had already failed', trace);
    return filterFailure(problem, trace);
  }
  return { bodyText: textWithoutRemoved(outline), refusedWhole: table?.kind === 'single' && table.rows.length === 0 };
}
