import { tryParseJson } from '@/lib/policy/json/parse';
import { scalarText, scalarTexts } from '@/lib/policy/json/values';
import { ATTRIBUTE_SEPARATOR } from './types';

const partsWords = (code: number) =>
  code <= 0x2c && (code === 0x20 || code === 0x2c || code === 0x09 || code === 0x0a || code === 0x0d);

/** Where the word that begins at `start` ends. Words are parted by commas and white space. */
export function wordEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && !partsWords(text.charCodeAt(at))) at++;
  return at;
}

export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = wordEnd(text, start);
    if (end > start) words.push(text.slice(start, end));
    start = end + 1;
  }
  return words;
}

/** The items of a JSON array in a string, if it holds only strings, numbers and booleans. */
export function jsonItems(text: string): string[] | undefined {
  const value = tryParseJson(text);
  return Array.isArray(value) ? scalarTexts(value) : undefined;
}

/** `[a, b c]` parts at commas alone, as it would in YAML, so a name with a space stays whole. */
function bracketedItems(text: string): string[] | undefined {
  if (text.includes('"')) return jsonItems(text);
  if (!text.endsWith(']')) return undefined;
  const items = text
    .slice(1, -1)
    .split(',')
    .map((item) => item.trim().replace(/^'([^']*)'$/, '$1'))
    .filter(Boolean);
  return items.some((item) => /[[\]]|^'|'$/.test(item)) ? undefined : items;
}

/** The items of a list in any spelling: a list, `a b`, `a, b`, `[a, b]` or `["a", "b"]`. */
export function listItems(value: unknown): string[] | undefined {
  if (Array.isArray(value)) return scalarTexts(value);
  const text = scalarText(value)?.trim();
  if (text === undefined) return undefined;
  return text.startsWith('[') ? bracketedItems(text) : splitWords(text);
}

/** Whether text is Java's packed attributes, `tier^=^gold~city^=^New York`, whose values may hold spaces. */
export const isPacked = (text: string) => text.includes(ATTRIBUTE_SEPARATOR) && !text.trimStart().startsWith('[');

export const unpack = (text: string) => text.split('~').filter(Boolean);
