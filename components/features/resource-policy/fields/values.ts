import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, scalarText } from '@/lib/policy/json/values';

/** What a form can edit. `teams` is a list of roles for each team, and `json` is anything else. */
export type ValueKind = 'text' | 'number' | 'boolean' | 'list' | 'teams' | 'json';

export const kindLabels: Record<ValueKind, string> = {
  text: 'Text',
  number: 'Number',
  boolean: 'True or false',
  list: 'List',
  teams: 'Roles by team',
  json: 'JSON',
};

export const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

export function kindOf(json: string): ValueKind {
  const value = tryParseJson(json);
  // A text box would drop the line breaks.
  if (typeof value === 'string') return /[\r\n]/.test(value) ? 'json' : 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (isTexts(value)) return 'list';
  if (isRecord(value) && Object.values(value).every(isTexts)) return 'teams';
  return scalarText(value) === undefined ? 'json' : 'number';
}

/** A value as another kind, keeping as much of it as has a meaning there. */
export function converted(json: string, kind: ValueKind): string {
  if (kind === 'json' || kindOf(json) === kind) return json;
  const texts = [tryParseJson(json)].flat().flatMap((item) => scalarText(item) || []);
  const [first = ''] = texts;
  if (kind === 'list') return stringifyJson(texts);
  if (kind === 'text') return stringifyJson(texts.join(', ').replace(/[\r\n]+/g, ' '));
  if (kind === 'number') return kindOf(first) === 'number' ? first : '0';
  return kind === 'boolean' ? String(first !== 'false') : '{}';
}

/** A value in a few words, for a list. */
export function valueText(json: string): string {
  const value = tryParseJson(json);
  if (isTexts(value)) return value.join(', ') || 'none';
  if (!isRecord(value) || kindOf(json) !== 'teams') return scalarText(value) || json;
  const teams = Object.entries(value).map(([team, roles]) => `${valueText(stringifyJson(roles))} in ${team}`);
  return teams.join('; ') || 'none';
}
