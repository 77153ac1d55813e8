import type { ColumnList, EndpointEntry, Holder, RowEntry } from '@/lib/policy/document/types';
import { combineColumns } from './inherit-columns';
import { childrenOf, type Parents, parentsFirst, reachedFrom } from './lineage';

/** The parents from which a role takes each part of its cell. */
export interface Inheritance {
  grant: string[];
  rows: string[];
  columns: string[];
  /** Columns that the parents show in part, and that the role does not get at all. */
  lost: string[];
}

export interface Inherited {
  /** The entry as it is enforced. */
  entry: EndpointEntry;
  /** Only the roles that take something. */
  byRole: ReadonlyMap<string, Inheritance>;
}

type Rows = RowEntry['conditions'];

const isRole = ({ dimension }: Pick<Holder, 'dimension'>) => dimension === 'role';
const role = (name: string) => ({ dimension: 'role', name });

function combineRows(entries: Rows[]): Rows {
  const conditions = entries.flatMap((rows) => (rows === 'all' ? [] : rows));
  const distinct = new Map(conditions.map((one) => [JSON.stringify([one.column, one.operator, one.value]), one]));
  return distinct.size > 0 ? [...distinct.values()] : 'all';
}

/** `heirs` lists each role after its parents. */
function handDown(entry: EndpointEntry, heirs: readonly string[], parents: Parents): Inherited {
  const granted = new Set(entry.grants.role?.names);
  const rows = new Map(entry.rows?.filter(isRole).map(({ name, conditions }) => [name, conditions]));
  const columns = new Map<string, ColumnList>(entry.columns?.filter(isRole).map((list) => [list.name, list]));
  const byRole = new Map<string, Inheritance>();
  const added = { names: [] as string[], rows: [...(entry.rows ?? [])], columns: [...(entry.columns ?? [])] };

  for (const name of heirs) {
    // No entry can say "every column", so a Full cell stands for one: a grant of its own, with every row.
    if (granted.has(name) && (!entry.rows || rows.get(name) === 'all') && !columns.has(name)) continue;
    const givers = (own: Pick<Set<string>, 'has'>) =>
      own.has(name) ? [] : (parents.get(name) ?? []).filter((parent) => own.has(parent)).sort();
    const from: Inheritance = { grant: givers(granted), rows: givers(rows), columns: givers(columns), lost: [] };
    if (from.grant.length > 0) {
      granted.add(name);
      added.names.push(name);
    }
    if (from.rows.length > 0) {
      const conditions = combineRows(from.rows.flatMap((parent) => [rows.get(parent) ?? []]));
      rows.set(name, conditions);
      added.rows.push({ ...role(name), conditions });
    }
    if (from.columns.length > 0) {
      const { list, lost } = combineColumns(from.columns.flatMap((parent) => columns.get(parent) ?? []));
      columns.set(name, list);
      added.columns.push({ ...role(name), ...list });
      from.lost = lost;
    }
    if (from.grant.length + from.rows.length + from.columns.length > 0) byRole.set(name, from);
  }

  if (byRole.size === 0) return { entry, byRole };
  const list = entry.grants.role;
  const grants = { ...entry.grants, ...(list && { role: { ...list, names: [...list.names, ...added.names.sort()] } }) };
  const filters = { ...(entry.rows && { rows: added.rows }), ...(entry.columns && { columns: added.columns }) };
  return { entry: { ...entry, grants, ...filters }, byRole };
}

/**
 * Gives a function that writes out what roles inherit on an endpoint. A role's own row or column entry replaces
 * those of its parents, and entries from several parents combine as for a caller who holds them all.
 */
export function inheritance(parents: Parents): (entry: EndpointEntry) => Inherited {
  const children = childrenOf(parents);
  const rank = new Map(parentsFirst(parents).map((name, index) => [name, index]));

  function shownToHeirs(entry: EndpointEntry): EndpointEntry {
    const visibility = entry.visibility?.map((list) =>
      isRole(list) ? { ...list, names: [...reachedFrom(list.names, children)] } : list,
    );
    return visibility ? { ...entry, visibility } : entry;
  }

  return (entry) => {
    if (rank.size === 0) return { entry, byRole: new Map() };
    const filtered = [...(entry.rows ?? []), ...(entry.columns ?? [])].filter(isRole).map(({ name }) => name);
    const heirs = [...reachedFrom([...(entry.grants.role?.names ?? []), ...filtered], children)]
      .filter((name) => rank.has(name))
      .sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
    return handDown(shownToHeirs(entry), heirs, parents);
  };
}
