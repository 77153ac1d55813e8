import { endOfString } from './loose-json';

export interface Placeholder {
  key: string;
  fallback?: string;
}

/** The index of the brace that closes a placeholder. Its default may be a map, whose strings may hold braces. */
function closingBrace(text: string, start: number): number {
  let depth = 1;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === '"' && depth > 1) at = endOfString(text, at) - 1;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at;
  }
  return -1;
}

function placeholderOf(inside: string): Placeholder {
  const colon = inside.indexOf(':');
  if (colon === -1) return { key: inside.trim() };
  const fallback = inside.slice(colon + 1);
  // light-4j writes a required value as `${key:?message}`.
  return { key: inside.slice(0, colon).trim(), fallback: fallback.startsWith('?') ? undefined : fallback };
}

/** Splits a string into its text and its `${key:default}` placeholders. One that never closes is text. */
export function splitPlaceholders(text: string): (string | Placeholder)[] {
  const pieces: (string | Placeholder)[] = [];
  let done = 0;
  for (let start = text.indexOf('${'); start !== -1; start = text.indexOf('${', done)) {
    const end = closingBrace(text, start + 2);
    if (end === -1) break;
    pieces.push(text.slice(done, start), placeholderOf(text.slice(start + 2, end)));
    done = end + 1;
  }
  return [...pieces, text.slice(done)];
}
