import { type EndpointEntry, type GrantDimension, grantDimensions } from '@/lib/policy/document/types';
import { writePermission } from '@/lib/policy/document/write';
import { type ColumnFilter, compileColumnFilter } from '@/lib/policy/filter/columns';
import { compileRowFilter, type RowFilter } from '@/lib/policy/filter/rows';
import { parseJson } from '@/lib/policy/json/parse';
import { parsePointer } from '@/lib/policy/json/pointer';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import { type NameSet, nameSet } from './name-set';
import type { Rule } from './rule';

/** An endpoint's entry, ready to enforce. It shares nothing with the document that it came from. */
export interface Route {
  readonly key: string;
  readonly requestRules: readonly Rule[];
  readonly responseRules: readonly Rule[];
  readonly grants: Partial<Record<GrantDimension, NameSet>>;
  readonly rows: readonly RowFilter[] | undefined;
  readonly columns: readonly ColumnFilter[];
  readonly rowsAt: readonly string[] | undefined;
  readonly visibility: readonly { dimension: string; names: NameSet }[];
  /** Kept only if one of the entry's rules reads it. */
  readonly permission: Record<string, unknown> | undefined;
}

const none: readonly never[] = [];

const readsPermission = (rule: Rule) => rule.readsPermission;

/** Builds one value for each distinct input. Endpoints mostly repeat each other, and a smaller policy is a faster one. */
function shared<Input, Output>(build: (input: Input) => Output): (input: Input) => Output {
  const built = new Map<string, Output>();
  return (input) => {
    const key = JSON.stringify(input);
    const output = built.get(key) ?? build(input);
    built.set(key, output);
    return output;
  };
}

/** `permissions` holds each `permission` as it was written, where that is known. */
export function routeCompiler(rules: ReadonlyMap<string, Rule>, permissions?: ReadonlyMap<string, unknown>) {
  const rulesOf = shared((ids: string[]) => ids.flatMap((id) => rules.get(id) ?? []));
  const columnFilter = shared(compileColumnFilter);
  const names = new Map<string, string>();
  const oneCopy = (name: string) => names.get(name) ?? names.set(name, name).get(name) ?? name;

  function permissionOf(entry: EndpointEntry) {
    if (!permissions) return writePermission(entry);
    const copy = parseJson(stringifyJson(permissions.get(entry.key)));
    return isRecord(copy) ? copy : {};
  }

  return (entry: EndpointEntry): Route => {
    const requestRules = rulesOf(entry.requestRules);
    const responseRules = rulesOf(entry.responseRules);
    const grants: Route['grants'] = {};
    for (const dimension of grantDimensions) {
      const grant = entry.grants[dimension];
      if (grant) grants[dimension] = nameSet(grant.names.map(oneCopy));
    }
    const isRead = requestRules.some(readsPermission) || responseRules.some(readsPermission);
    return {
      key: entry.key,
      requestRules,
      responseRules,
      grants,
      rows: entry.rows?.map(compileRowFilter),
      columns: entry.columns?.map(columnFilter) ?? none,
      rowsAt: entry.rowsAt === undefined ? undefined : parsePointer(entry.rowsAt),
      visibility: entry.visibility?.map(({ dimension, names }) => ({ dimension, names: nameSet(names) })) ?? none,
      permission: isRead ? permissionOf(entry) : undefined,
    };
  };
}
