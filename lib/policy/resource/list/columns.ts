import { own } from '@/lib/policy/json/values';
import { parseMoment } from '@/lib/policy/resource/clock';
import type { AdapterOptions, ColumnType, FilterValue, ResourceFilter, Untranslated, Where } from './types';
import { ALWAYS, constant, type Leaf, mapLeaves, NEVER, oneOf, untranslatedIn } from './where';

/** Thrown by an adapter for a filter that it cannot express exactly. */
export class UntranslatedError extends Error {
  override readonly name = 'UntranslatedError';
  readonly untranslated: readonly Untranslated[];

  constructor(untranslated: readonly Untranslated[]) {
    const lines = untranslated.map(
      ({ policy, condition, reason }) => `${policy ? `Policy "${policy}", ` : ''}${condition}: ${reason}.`,
    );
    const advice = "Rewrite it, call checkAccess on each row, or pass untranslated: 'exclude' to leave such rows out.";
    super(`The filter cannot be written as a query.\n${lines.join('\n')}\n${advice}`);
    this.untranslated = untranslated;
  }
}

export interface BoundColumn {
  name: string;
  /** Of the column, or of its items. */
  type: ColumnType | undefined;
  /** Not known if the type is not. */
  list: boolean | undefined;
  required: boolean;
}

const types: readonly ColumnType[] = ['text', 'integer', 'number', 'boolean', 'time'];

export function columnOf(property: string, { columns = {} }: AdapterOptions): BoundColumn {
  const given = own(columns, property);
  const {
    name = property,
    type,
    required = property === 'id',
  } = typeof given === 'string' ? { name: given } : (given ?? {});
  const itemType = types.find((known) => type === known || type === `${known}[]`);
  if (type !== undefined && !itemType) {
    throw new TypeError(
      `The type of "${property}" cannot be "${type}". Use ${types.join(', ')}, or a list such as text[].`,
    );
  }
  return { name, type: itemType, list: type?.endsWith('[]'), required };
}

export const cannot = (property: string, reason: string): Where => ({
  op: 'untranslated',
  condition: `resource.${property}`,
  reason,
});

export const typeOfValue = (value: FilterValue): ColumnType =>
  typeof value === 'string'
    ? 'text'
    : typeof value === 'object'
      ? 'time'
      : typeof value === 'number'
        ? 'number'
        : 'boolean';

const family = (type: ColumnType | undefined) => (type === 'integer' ? 'number' : type);

/** The value as a column of this type would hold it, if one could equal it. */
function heldAs(type: ColumnType | undefined, value: FilterValue, asText = false): FilterValue[] {
  if (asText && family(type) === 'number') return String(Number(value)) === value ? heldAs(type, Number(value)) : [];
  if (type === 'integer') return Number.isInteger(value) ? [value] : [];
  return type === undefined || type === typeOfValue(value) ? [value] : [];
}

/** A check compares a time with text that spells one, and a query cannot. */
function asTime(value: FilterValue): FilterValue | undefined {
  const moment = parseMoment(typeof value === 'object' ? value.time : value);
  return moment === undefined ? undefined : { time: new Date(moment).toISOString() };
}

/** Settles what the column's type decides, since a database would convert a value that a check finds unequal. */
function typed(leaf: Exclude<Leaf, { op: 'untranslated' }>, options: AdapterOptions): Where {
  const { property } = leaf;
  const { type, list, required } = columnOf(property, options);
  const textForTime = (values: FilterValue[]) => type === 'text' && values.some((value) => typeof value === 'object');
  switch (leaf.op) {
    case 'present':
    case 'absent':
      return required ? constant(leaf.op === 'present') : leaf;
    case 'in': {
      if (list) return leaf.negated ? typed({ op: 'present', property }, options) : NEVER;
      if (textForTime(leaf.values)) return cannot(property, 'it compares a text column with a time');
      if (type === 'time' && leaf.values.some((value) => typeof value === 'string')) {
        return cannot(property, 'it tests a time for equality with text, where it needs timestamp()');
      }
      if (!type && new Set(leaf.values.map(typeOfValue)).size > 1) {
        return cannot(property, 'it is compared with values of several types, so its own must be declared');
      }
      const values = leaf.values.flatMap((value) => heldAs(type, value, leaf.asText));
      return values.length === 0 && leaf.negated && required ? ALWAYS : oneOf(property, values, leaf.negated);
    }
    case 'includes':
      if (list === false) return NEVER;
      if (heldAs(type, leaf.value).length > 0) return leaf;
      return leaf.negated ? typed({ op: 'present', property }, options) : NEVER;
    case 'order': {
      if (textForTime([leaf.value])) return cannot(property, 'it compares a text column with a time');
      const value = type === 'time' ? asTime(leaf.value) : leaf.value;
      if (list || value === undefined || (type && family(type) !== typeOfValue(value))) return NEVER;
      if (type !== 'integer' || typeof value !== 'number') return { ...leaf, value };
      return { ...leaf, value: leaf.operator === '<' || leaf.operator === '>=' ? Math.ceil(value) : Math.floor(value) };
    }
    case 'pair': {
      const other = columnOf(leaf.other, options);
      const alike = type && family(type) === family(other.type) && !list && !other.list;
      return alike
        ? leaf
        : cannot(property, `comparing it with "${leaf.other}" needs both columns declared with one type`);
    }
    default:
      return list || (type && type !== 'text') ? NEVER : leaf;
  }
}

/** A filter's tests, fitted to a table and to what an adapter can say. None that is left is untranslated. */
export function bind(filter: ResourceFilter, options: AdapterOptions, restrict = (leaf: Leaf): Where => leaf): Where {
  const isMissing = (property: string) => own(options.columns ?? {}, property) === null;
  const where = mapLeaves(filter.where, (leaf) => {
    if (leaf.op === 'untranslated') return leaf;
    if (isMissing(leaf.property) || (leaf.op === 'pair' && isMissing(leaf.other)))
      return constant(leaf.op === 'absent');
    return mapLeaves(typed(leaf, options), restrict);
  });
  const untranslated = untranslatedIn(where);
  if (untranslated.length > 0 && options.untranslated !== 'exclude') throw new UntranslatedError(untranslated);
  // Nothing negates a test, so one that is taken as false can only leave rows out.
  return mapLeaves(where, (leaf) => (leaf.op === 'untranslated' ? NEVER : leaf));
}

/** Text that a LIKE pattern matches as it is. */
export const escapeLike = (text: string) => text.replace(/[\\%_]/g, '\\$&');
