import { isRecord, scalarText } from '@/lib/policy/json/values';
import { parseAddress, parseRange } from '@/lib/policy/resource/addresses';
import { parseMoment } from '@/lib/policy/resource/clock';
import { isScalar } from '@/lib/policy/resource/operators';
import { type Attributes, addressText, type CedarValue, extension, isWhole, otherNumber } from './names';

// Cedar skips a forbid that meets a value of the wrong type, and has no way to ask for a value's type. So each property
// is also listed in a view for every type that it has, where `has` can ask.

const MAX_DEPTH = 32;
/** Views reach this far into nested properties, so that their size stays in step with the check's. */
const VIEW_DEPTH = 3;
const MAX_PATH = 200;

/** Thrown for a check that cannot be put to Cedar. Its message quotes nothing of the check. */
export class Unmappable extends Error {
  override readonly name = 'Unmappable';
}

export function wholeText(text: string): string {
  if (!isWhole(text)) throw new Unmappable('the check holds a broken character');
  return text;
}

/** In Cedar's JSON these keys would turn a caller's record into an entity or a call. */
const isEscape = (key: string) => ['__entity', '__extn', '__expr'].includes(key);

const isPresent = (value: unknown) =>
  value !== null && value !== undefined && !Number.isNaN(value instanceof Date ? value.getTime() : value);

const entriesOf = (record: Readonly<Record<string, unknown>>) =>
  Object.entries(record).filter(([key, value]) => isPresent(value) && !isEscape(key));

const datetime = (at: number) => extension('datetime', new Date(at).toISOString());

function cedarValue(value: unknown, depth = 0): CedarValue {
  if (depth > MAX_DEPTH) throw new Unmappable(`the check is nested more than ${MAX_DEPTH} levels deep`);
  if (typeof value === 'string') return wholeText(value);
  if (typeof value === 'boolean' || (typeof value === 'number' && Number.isSafeInteger(value))) return value;
  if (value instanceof Date) return datetime(value.getTime());
  if (Array.isArray(value)) return value.filter(isPresent).map((item) => cedarValue(item, depth + 1));
  if (!isRecord(value)) return otherNumber(scalarText(value) ?? String(value));
  return Object.fromEntries(entriesOf(value).map(([key, item]) => [wholeText(key), cedarValue(item, depth + 1)]));
}

const isPlainRecord = (value: unknown): value is Record<string, unknown> => isRecord(value) && !(value instanceof Date);

/** What each view holds of a value, if the value belongs in it. */
const views = {
  _scalar: (value) => (isScalar(value) ? cedarValue(value) : undefined),
  _string: (value) => (typeof value === 'string' ? value : undefined),
  _bool: (value) => (typeof value === 'boolean' ? value : undefined),
  _long: (value) => (Number.isSafeInteger(value) ? cedarValue(value) : undefined),
  // `IN` reads a list that holds an address as ranges, which `contains` would not.
  _set: (value) =>
    Array.isArray(value) && value.every((item) => isScalar(item) && !parseRange(item)) ? cedarValue(value) : undefined,
  _keys: (value) => (isPlainRecord(value) ? entriesOf(value).map(([key]) => key) : undefined),
  _time(value) {
    const at = parseMoment(value);
    return at !== undefined && /^\d{4}-/.test(new Date(at).toISOString()) ? datetime(at) : undefined;
  },
  _ip(value) {
    const address = parseAddress(value);
    return address && extension('ip', addressText(address));
  },
} satisfies Record<string, (value: unknown) => CedarValue | undefined>;

export type View = keyof typeof views;

const reserved = new Set([...Object.keys(views), '_names', '_permission', '_clocks']);

/** Whether a property at this path is listed in the views, under its fields joined by dots. */
export const isViewed = (fields: readonly string[]) =>
  fields.length <= VIEW_DEPTH &&
  fields.join('.').length <= MAX_PATH &&
  !reserved.has(fields[0] ?? '') &&
  fields.every((field) => !field.includes('.') && !isEscape(field) && isWhole(field));

function* viewed(record: Readonly<Record<string, unknown>>, above: string[] = []): Generator<[string, unknown]> {
  for (const [key, value] of entriesOf(record)) {
    const fields = [...above, key];
    if (!isViewed(fields)) continue;
    yield [fields.join('.'), value];
    if (isPlainRecord(value)) yield* viewed(value, fields);
  }
}

/** Properties as Cedar's attributes. A caller cannot supply a view, or anything else that the mapping adds. */
export const plainAttributes = (properties: Readonly<Record<string, unknown>>): Attributes =>
  Object.fromEntries(
    entriesOf(properties).flatMap(([key, value]) => (reserved.has(key) ? [] : [[wholeText(key), cedarValue(value)]])),
  );

export function attributesWithViews(properties: Readonly<Record<string, unknown>>): Attributes {
  const attributes = plainAttributes(properties);
  const paths = [...viewed(properties)];
  for (const [name, view] of Object.entries(views)) {
    const held = paths.flatMap(([path, value]) => {
      const seen = view(value);
      return seen === undefined ? [] : [[path, seen]];
    });
    if (held.length > 0) attributes[name] = Object.fromEntries(held);
  }
  return attributes;
}
