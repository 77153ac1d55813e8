import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';

// The built-in JSON is several times faster than the exact one, and gives the same unless a number is too long for a double.

/** For values that `keep` has copied, where an `ExactNumber` is the only thing that is not plain JSON. */
export function writeLogged(value: unknown): string {
  const text = JSON.stringify(value);
  return text.includes('{"text":"') ? stringifyJson(value) : text;
}

const longNumber = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE])/;

export const readLogged = (text: string): unknown => (longNumber.test(text) ? parseJson(text) : JSON.parse(text));
