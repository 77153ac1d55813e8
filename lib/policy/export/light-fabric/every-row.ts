import type { Column } from '@/lib/policy/api/types';
import type { AccessConfig, RowEntry } from '@/lib/policy/document/types';
import { type Endpoint, runs } from '@/lib/policy/export/gateway/endpoints';
import { conditionsOf, pathTo } from '@/lib/policy/export/gateway/filters';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import type { EveryRowChoice, ExportOptions } from '@/lib/policy/export/types';

const isScalar = ({ type }: Column) => type !== undefined && type !== 'object' && type !== 'array';
const looksLikeId = (name: string) => /(^|[_-])(id|uuid)$/i.test(name) || /[a-z](Id|ID)$/.test(name);

/** Columns that may hold a value in every row, the likeliest first. */
function candidatesFor({ source }: Endpoint, { layoutOf }: ExportOptions): string[] {
  const isTop = (name: string) => !name.startsWith('/');
  const columns = layoutOf?.(source)?.columns.filter((column) => isScalar(column) && isTop(column.name)) ?? [];
  const required = columns.filter((column) => column.required).map((column) => column.name);
  const optional = columns.map((column) => column.name);
  const tested = (source.rows ?? [])
    .flatMap(conditionsOf)
    .map((condition) => condition.column)
    .filter(isTop);
  const ids = (names: string[]) => [...names.filter((name) => name === 'id'), ...names.filter(looksLikeId)];
  const ranked = [...ids(required), ...required, ...tested, ...ids(optional), ...optional];
  return [...new Set(columns.length > 0 ? ranked : [...ranked, 'id'])];
}

/** Light-Fabric has no `all`, so it becomes a condition that any value meets, on a column that every row holds. */
export function spellEveryRow(endpoint: Endpoint, config: AccessConfig, options: ExportOptions) {
  const holder = endpoint.rows?.find((entry) => entry.conditions === 'all');
  if (!holder || !endpoint.rows) return { rows: endpoint.rows };
  // With `defaultInclude`, having no entry means the same.
  if (config.defaultInclude || !runs(endpoint, 'rows'))
    return { rows: endpoint.rows.filter((entry) => entry.conditions !== 'all') };

  const candidates = candidatesFor(endpoint, options);
  const given = options.everyRowColumns?.get(endpoint.source.key);
  const column = given ?? candidates[0] ?? 'id';
  const spell = (entry: RowEntry): RowEntry =>
    entry.conditions === 'all' ? { ...entry, conditions: [{ column, operator: 'not in', value: [] }] } : entry;
  const choice: EveryRowChoice = { endpoint: endpoint.source.key, column, confirmed: given !== undefined, candidates };
  const note: Gap = {
    code: 'export-every-row',
    message: `Light-Fabric cannot say "every row", so the export keeps the rows that have a value in "${column}".`,
    advice: `Confirm that "${column}" is never absent or null, or choose another column.`,
    endpoint,
    path: pathTo('row', holder),
  };
  return { rows: endpoint.rows.map(spell), choice, note: given === undefined ? note : undefined };
}
