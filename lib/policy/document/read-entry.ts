import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, scalarText } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { isPacked, unpack } from './lists';
import type { Place } from './place';
import { readColumns, readRows } from './read-filters';
import { type Fields, isAbsent, readList, readMap, readText, reportUnknownKeys } from './read-values';
import { dimensionKey, dimensionOfKey, permissionKeys } from './spelling';
import { ATTRIBUTE_SEPARATOR, type EndpointEntry, type GrantList, grantDimensions } from './types';

const entryKeys = ['req-acc', 'res-fil', 'permission', 'visibility'];

/** A key that would guard something if it were spelt or indented as it should be. */
const looksLikeGuard = (key: string) => permissionKeys.includes(key) || /access|filter|rule|^req$|^res$/i.test(key);

function readRuleIds(value: unknown, place: Place): string[] {
  if (!Array.isArray(value) && !isRecord(value)) return readList(value, 'The list of rules', place) ?? [];
  const items: unknown[] = Array.isArray(value) ? value : [value];
  const ids = items.map(
    (item, index) =>
      scalarText(isRecord(item) ? item.ruleId : item) ??
      place.at(index).error('bad-list', 'This item names no rule.', "Write the rule's id."),
  );
  return ids.filter((id) => id !== undefined);
}

function readAttributes(value: unknown, place: Place): string[] | undefined {
  if (typeof value === 'string' && isPacked(value)) return unpack(value);
  if (!Array.isArray(value) && !isRecord(value)) return readList(value, '"attributes"', place);
  const pairsOf = (item: Fields) =>
    Object.entries(item).map(([name, held]) => {
      const text = scalarText(held);
      return text === undefined ? null : name + ATTRIBUTE_SEPARATOR + text;
    });
  const names = [value].flat().flatMap((item): unknown[] => (isRecord(item) ? pairsOf(item) : [item]));
  return readList(names, '"attributes"', place);
}

function readNames(dimension: string, value: unknown, place: Place): string[] | undefined {
  return dimension === 'attribute'
    ? readAttributes(value, place)
    : readList(value, `"${dimensionKey(dimension)}"`, place);
}

function readGrants(permission: Fields, place: Place): EndpointEntry['grants'] {
  const grants: EndpointEntry['grants'] = {};
  for (const dimension of grantDimensions) {
    const value = permission[dimensionKey(dimension)];
    if (isAbsent(value)) continue;
    const names = readNames(dimension, value, place.at(dimensionKey(dimension)));
    const form: GrantList['form'] = scalarText(value) === undefined ? 'list' : 'text';
    if (names) grants[dimension] = { names, form };
  }
  return grants;
}

function readOtherKeys(permission: Fields, place: Place): NonNullable<EndpointEntry['otherKeys']> {
  return Object.entries(permission).flatMap(([name, value]) => {
    if (permissionKeys.includes(name) || value === undefined) return [];
    try {
      return [{ name, json: stringifyJson(value) }];
    } catch {
      const message = `Nesting is past the limit of ${limits.nesting} levels.`;
      return place.at(name).error('limit', message, 'Flatten this value.') ?? [];
    }
  });
}

export function readEntry(key: string, value: unknown, place: Place): EndpointEntry {
  const fields = readMap(value ?? false, "An endpoint's entry", place) ?? {};
  reportUnknownKeys(fields, entryKeys, place, (name) => (looksLikeGuard(name) ? 'error' : 'warning'));
  const inside = place.at('permission');
  const permission = readMap(fields.permission, '"permission"', inside) ?? {};
  const entry: EndpointEntry = {
    key,
    requestRules: readRuleIds(fields['req-acc'], place.at('req-acc')),
    responseRules: readRuleIds(fields['res-fil'], place.at('res-fil')),
    grants: readGrants(permission, inside),
  };
  // A null `row` is an empty block, which matches nobody. Reading it as absent would show every row.
  if (permission.row !== undefined) entry.rows = readRows(permission.row, inside.at('row'));
  if (permission.col !== undefined) entry.columns = readColumns(permission.col, inside.at('col'));
  const rowsAt = readText(permission, 'rowsAt', inside);
  if (rowsAt !== undefined) entry.rowsAt = rowsAt;
  const otherKeys = readOtherKeys(permission, inside);
  if (otherKeys.length > 0) entry.otherKeys = otherKeys;

  const visibility = readMap(fields.visibility, '"visibility"', place.at('visibility'));
  if (visibility) {
    entry.visibility = Object.entries(visibility).map(([name, names]) => {
      const dimension = dimensionOfKey(name);
      return { dimension, names: readNames(dimension, names, place.at('visibility', name)) ?? [] };
    });
  }
  return entry;
}
