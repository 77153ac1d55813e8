import { type ColumnEntry, type Holder, NO_COLUMN, type RowEntry } from '@/lib/policy/document/types';
import { columnPath } from '@/lib/policy/json/pointer';
import { type Endpoint, runs } from './endpoints';
import { conditionsOf, noRows, pathTo, topOf } from './filters';
import type { Gap } from './gaps';

const isNested = (column: string) => columnPath(column).length > 1;
const parentOf = (column: string) => (isNested(column) ? column.slice(0, column.indexOf('/', 1)) : column);

/** A gateway trims a column's name and each item of a list, and drops an empty item. */
const isPadded = (text: string) => text === '' || text !== text.trim();

/** The endpoint with filters that a gateway reads as they are meant. What any other would have let through stays hidden. */
export function closeColumns(endpoint: Endpoint, gateway: string, gaps: Gap[]): Endpoint {
  const nested = (column: string, effect: string) => ({
    code: 'export-nested-column',
    message: `${gateway} cannot reach the nested column "${column}", so the exported filter ${effect}.`,
    advice: `Filter on the top-level column "${topOf(column)}", or enforce this endpoint with Lightkeeper.`,
  });
  const padded = (text: string, effect: string) => ({
    code: 'export-padded-text',
    message: `${gateway} trims or drops ${JSON.stringify(text)} in a list or a column's name, so the exported filter ${effect}.`,
    advice: 'Remove the space at its ends, or compare that value with "=" or "!=".',
  });

  function report(block: 'row' | 'col', holder: Holder, gap: Gap): void {
    if (!runs(endpoint, block === 'row' ? 'rows' : 'columns')) return;
    gaps.push({ ...gap, endpoint, holders: [holder], path: pathTo(block, holder) });
  }

  function closeRowEntry(entry: RowEntry): RowEntry {
    const conditions = conditionsOf(entry);
    const column = conditions.map((condition) => condition.column).find(isNested);
    const text = conditions
      .flatMap(({ column, value }) => [topOf(column), ...(Array.isArray(value) ? value : [])])
      .find(isPadded);
    if (column !== undefined) report('row', entry, nested(column, 'keeps no rows'));
    else if (text !== undefined) report('row', entry, padded(text, 'keeps no rows'));
    else return entry;
    return { ...entry, conditions: noRows };
  }

  function closeColumnEntry(entry: ColumnEntry): ColumnEntry {
    const text = entry.columns.map(topOf).find(isPadded);
    if (text !== undefined) {
      report('col', entry, padded(text, 'keeps no columns'));
      return { ...entry, mode: 'keep', columns: [NO_COLUMN] };
    }
    const flat = entry.columns.filter((column) => !isNested(column));
    const whole = new Set(flat.map(topOf));
    for (const column of entry.columns.filter((column) => !whole.has(topOf(column)))) {
      report('col', entry, nested(column, `hides all of "${topOf(column)}"`));
    }
    const columns = entry.mode === 'remove' ? [...new Set(entry.columns.map(parentOf))] : flat;
    return { ...entry, columns: columns.length > 0 ? columns : [NO_COLUMN] };
  }

  const { rows, columns } = endpoint;
  return { ...endpoint, rows: rows?.map(closeRowEntry), columns: columns?.map(closeColumnEntry) };
}
