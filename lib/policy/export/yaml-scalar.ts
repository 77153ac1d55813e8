import { isExactNumber } from '@/lib/policy/json/exact-number';

// Text is left bare only when no version of YAML could take it for anything else. It starts with a letter or a slash,
// which rules out numbers, dates, `~`, `=` and `<<`, and it holds neither `:` nor `#`.
const BARE = /^[\p{L}/][\p{L}\p{M}\p{N} !"$%&'()*+,\-./;<=>?@[\]^_{|}]*$/u;
const RESERVED = /^(?:y|n|yes|no|on|off|true|false|null|inf|infinity|nan|e[-+]?\d+)$/i;
// YAML 1.1 also ends a line at U+0085, U+2028 and U+2029. Invisible characters are escaped so that a reader sees them.
const NEEDS_ESCAPE = /(?! )[\p{C}\p{Z}]/u;
const ESCAPED = /["\\]|(?! )[\p{C}\p{Z}]/gu;
const SHORT_ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`);
}

export function yamlText(text: string): string {
  if (BARE.test(text) && !RESERVED.test(text) && !text.endsWith(' ')) return text;
  if (/["\\]/.test(text) && !NEEDS_ESCAPE.test(text)) return `'${text.replaceAll("'", "''")}'`;
  return `"${text.replace(ESCAPED, escapeCharacter)}"`;
}

/** The lines of a text that a `|-` block carries unchanged. */
export function blockLines(text: string): string[] | undefined {
  if (!text.includes('\n') || text !== text.trim()) return undefined;
  const lines = text.split('\n');
  return lines.some((line) => NEEDS_ESCAPE.test(line) || line.endsWith(' ')) ? undefined : lines;
}

// YAML 1.1 reads an exponent as part of a number only after a point and with a sign.
function yamlNumber(text: string): string {
  const [digits = '', exponent] = text.split(/e/i);
  if (exponent === undefined) return text;
  return `${digits}${digits.includes('.') ? '' : '.0'}e${/^[-+]/.test(exponent) ? '' : '+'}${exponent}`;
}

export function yamlScalar(value: unknown): string {
  if (typeof value === 'string') return yamlText(value);
  if (isExactNumber(value)) return yamlNumber(value.text);
  return typeof value === 'number' ? yamlNumber(String(value)) : String(value);
}
