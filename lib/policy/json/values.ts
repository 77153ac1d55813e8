import { isExactNumber } from './exact-number';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isExactNumber(value);

/** A record's own value for a key, never an inherited one such as `constructor`. */
export const own = <T>(record: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** The text of a string, number or boolean. Anything else has none. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean' || typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  return isExactNumber(value) ? value.text : undefined;
}

/** The texts of a list that holds only strings, numbers and booleans. */
export function scalarTexts(values: readonly unknown[]): string[] | undefined {
  const texts = values.map(scalarText);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

/** The value at a path of keys through nested records. */
export function valueUnder(value: unknown, keys: readonly string[]): unknown {
  let found = value;
  for (const key of keys) found = isRecord(found) ? own(found, key) : undefined;
  return found;
}
