import { nearest, type Severity } from '@/lib/policy/findings';
import { isRecord, scalarText } from '@/lib/policy/json/values';
import { listItems } from './lists';
import { type Place, quoted, suggest } from './place';

// Each reader gives `undefined` for a value that is absent or null, and for one that it has reported as wrong.

export type Fields = Record<string, unknown>;

export const isAbsent = (value: unknown) => value === undefined || value === null;

export function readMap(value: unknown, what: string, place: Place): Fields | undefined {
  if (isAbsent(value)) return undefined;
  // A Map or a Date has no keys of its own, so it would pass for an empty section.
  if (isRecord(value) && Object.prototype.toString.call(value) === '[object Object]') return value;
  return place.error('bad-shape', `${what} must be a map.`, 'Write it as "name: value" lines, indented alike.');
}

export function readText(fields: Fields, key: string, place: Place): string | undefined {
  if (isAbsent(fields[key])) return undefined;
  return scalarText(fields[key]) ?? place.at(key).error('bad-shape', `"${key}" must be text.`, 'Put it in quotes.');
}

export function readChoice<Choice extends string>(
  fields: Fields,
  key: string,
  choices: readonly Choice[],
  place: Place,
): Choice | undefined {
  const text = readText(fields, key, place);
  if (text === undefined) return undefined;
  const advice = () => suggest(text, choices, `Use one of ${quoted(choices)}.`);
  const choice = choices.find((known) => known === text.trim().toLowerCase());
  return choice ?? place.at(key).error('bad-value', `"${key}" cannot be "${text}".`, advice());
}

export function readSwitch(fields: Fields, key: string, place: Place): boolean | undefined {
  const choice = readChoice(fields, key, ['true', 'false'], place);
  return choice && choice === 'true';
}

export function readList(value: unknown, what: string, place: Place): string[] | undefined {
  if (isAbsent(value)) return undefined;
  const advice = 'Write a list of plain values, such as [a, b], and close every bracket and quote.';
  return listItems(value) ?? place.error('bad-list', `${what} is not a well-formed list.`, advice);
}

/** Reports keys that nothing reads. A near miss is always an error, since the setting that was meant would be lost. */
export function reportUnknownKeys(
  fields: Fields,
  known: readonly string[],
  place: Place,
  severityOf: (key: string) => Severity = () => 'warning',
) {
  for (const key of Object.keys(fields)) {
    if (known.includes(key) || fields[key] === undefined) continue;
    const severity = severityOf(key);
    const near = severity === 'info' ? undefined : nearest(key, known);
    const advice = near ? `Did you mean "${near}"?` : `Remove it. The keys here are ${quoted(known)}.`;
    place.at(key).report(near ? 'error' : severity, 'unknown-key', `Nothing reads "${key}" here.`, advice);
  }
}
