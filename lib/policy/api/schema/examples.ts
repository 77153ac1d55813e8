import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';

const MAX_EXAMPLES = 5;
const MAX_CHARACTERS = 4096;
const ITEMS_OF_A_LONG_LIST = 5;

function shortened(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice(0, ITEMS_OF_A_LONG_LIST).map(shortened);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shortened(item)]));
}

/** An example as JSON text. Long lists are cut to make it fit, and what is still too long is left out. */
export function exampleText(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  const whole = stringifyJson(value);
  const text = whole.length <= MAX_CHARACTERS ? whole : stringifyJson(shortened(value));
  return text.length <= MAX_CHARACTERS ? text : undefined;
}

/** The first few texts that fit the bound together. */
export function fewExamples(texts: (string | undefined)[]): string[] | undefined {
  const kept: string[] = [];
  let room = MAX_CHARACTERS;
  for (const text of texts) {
    if (text === undefined || text.length > room || kept.length === MAX_EXAMPLES || kept.includes(text)) continue;
    kept.push(text);
    room -= text.length;
  }
  return kept.length > 0 ? kept : undefined;
}
