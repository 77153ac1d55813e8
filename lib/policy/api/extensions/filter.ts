import { entriesOf, type Place } from '@/lib/policy/api/source';
import { quoted, suggest } from '@/lib/policy/document/place';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { type ColumnEntry, type EndpointEntry, grantDimensions, type RowEntry } from '@/lib/policy/document/types';
import { isRecord } from '@/lib/policy/json/values';
import {
  ACCESS,
  blocksOf,
  type Context,
  checkName,
  checkPhase,
  FILTER,
  type Named,
  namesIn,
  unreadable,
} from './extension';
import { readRoleFilter } from './role-filter';

const ADVICE = 'It takes "rule", and for each role {column: value} to filter rows or [a, b] to keep columns.';
const headings = new Set(['role', 'roles', 'row', 'rows', 'col', 'columns', 'filter', 'filters']);

/** Sorts the extension's keys into rules and roles. Roles may also stand under a rule's name or a heading. */
function partsOf(context: Context, extension: Place, granted: Set<string>) {
  const rules: Named[] = [];
  const roles: Named[] = [];
  function sort([name, place]: [string, Place]) {
    const inner = entriesOf(place);
    const holdsRoles = inner.every(([key, { value }]) => isRecord(value) || (granted.has(key) && Array.isArray(value)));
    if ((name === 'rule' || name === 'rules') && !granted.has(name)) {
      for (const rule of namesIn(context, place, 'rules')) rules.push(rule);
    } else if (
      !granted.has(name) &&
      inner.length > 0 &&
      (holdsRoles || headings.has(name) || context.rules.has(name))
    ) {
      if (!headings.has(name)) rules.push({ name, place });
      inner.forEach(sort);
    } else {
      roles.push({ name, place });
    }
  }
  blocksOf(context, extension, ADVICE).flatMap(entriesOf).forEach(sort);
  return { rules, roles };
}

// A slip in a filter's role would leave the role that was meant unfiltered.
function checkRole(context: Context, role: Named, granted: Set<string>) {
  checkName(context, 'role', role);
  if (granted.size === 0 || granted.has(role.name)) return;
  const advice = suggest(role.name, granted, `Grant it under ${ACCESS}, or remove its filter.`);
  unreadable(context, role.place, `"${role.name}" has a filter, but is not among the granted roles.`, advice);
}

function responseRulesFor(context: Context, named: Named[], needs: { rows: boolean; columns: boolean }): string[] {
  const known = named.flatMap(({ name, place }) => {
    const rule = context.rules.get(name);
    if (rule) {
      checkPhase(context, rule, 'res-fil', place);
      return rule;
    }
    const message = `${FILTER} names the rule "${name}", which no file defines.`;
    if (!needs.rows && !needs.columns)
      return unreadable(context, place, message, 'Import the file that defines it too.');
    context.source.report(place, {
      severity: 'warning',
      code: 'unknown-filter-rule',
      message: `${message} The standard row and column rules apply the filters in its place.`,
      advice: 'If it does more than apply them, import the file that defines it along with this one.',
    });
    return [];
  });
  const standard = (kind: keyof typeof needs) =>
    needs[kind] && !known.some((rule) => rule.actions.some((action) => action.kind === kind))
      ? [standardRules[kind]]
      : [];
  return [...new Set([...standard('rows'), ...known, ...standard('columns')].map((rule) => rule.ruleId))];
}

/** In the extension a holder with no row filter sees every row. In a policy it would see none, so it gets `all`. */
function unfiltered(
  context: Context,
  extension: Place,
  grants: EndpointEntry['grants'],
  filtered: Map<string, unknown>,
) {
  const entries = grantDimensions.flatMap((dimension) =>
    (grants[dimension]?.names ?? [])
      .filter((name) => dimension !== 'role' || !filtered.has(name))
      .map((name): RowEntry => ({ dimension, name, conditions: 'all' })),
  );
  if (entries.length > 0) {
    context.source.report(extension, {
      severity: 'info',
      code: 'all-rows-assumed',
      message: `${FILTER} has no row filter for ${quoted(entries.map(({ name }) => name))}, so every row is allowed.`,
      advice: 'Add a row filter if that is too much. A caller who also holds a filtered role gets only its rows.',
    });
  }
  return entries;
}

export function readFilter(
  context: Context,
  extension: Place,
  grants: EndpointEntry['grants'],
): Pick<EndpointEntry, 'responseRules' | 'rows' | 'columns'> {
  const granted = new Set(grants.role?.names);
  const { rules, roles } = partsOf(context, extension, granted);
  const rows = new Map<string, RowEntry>();
  const columns = new Map<string, ColumnEntry>();
  for (const role of roles) {
    checkRole(context, role, granted);
    const { name, place } = role;
    const filter = readRoleFilter(context, place);
    if (('rows' in filter ? rows : columns).has(name)) {
      unreadable(
        context,
        place,
        `"${name}" has two ${'rows' in filter ? 'row' : 'column'} filters.`,
        'Write them as one.',
      );
    }
    if ('rows' in filter) rows.set(name, { dimension: 'role', name, conditions: filter.rows });
    else columns.set(name, { dimension: 'role', name, ...filter.columns });
  }
  return {
    responseRules: responseRulesFor(context, rules, { rows: rows.size > 0, columns: columns.size > 0 }),
    ...(rows.size > 0 && { rows: [...rows.values(), ...unfiltered(context, extension, grants, rows)] }),
    ...(columns.size > 0 && { columns: [...columns.values()] }),
  };
}
