import { numberFromText } from '@/lib/policy/json/exact-number';

const words = new Map<string, boolean | null>([
  ...['', '~', 'null', 'Null', 'NULL'].map((word) => [word, null] as const),
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
]);

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?([eE][-+]?\d+)?$/;
const OTHER_BASE = /^0(?:x[\da-fA-F]{1,64}|o[0-7]{1,64})$/;

/** An unquoted scalar under YAML 1.2's core schema. `.inf` and `.nan` stay text, since JSON cannot hold them. */
export function plainValue(text: string): unknown {
  const word = words.get(text);
  if (word !== undefined) return word;
  const decimal = DECIMAL.exec(text);
  if (!decimal) return OTHER_BASE.test(text) ? numberFromText(BigInt(text).toString()) : text;
  const [, sign, whole = '', fraction, exponent = ''] = decimal;
  const digits = `${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}`;
  return numberFromText(`${sign === '-' ? '-' : ''}${digits}${exponent}`);
}
