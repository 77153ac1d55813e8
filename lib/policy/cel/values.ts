import { integerOf } from '@/lib/policy/json/decimal';
import { isExactNumber, numberFromText } from '@/lib/policy/json/exact-number';
import { limits } from '@/lib/policy/limits';

// Room for 128-bit ids. A longer whole number is a double.
const MAX_INTEGER_DIGITS = 40;

const fromText = (text: string) => integerOf(text, MAX_INTEGER_DIGITS) ?? Number(text);

/**
 * A JSON value as CEL wants it. A whole number is an `int`, with every digit. An object is a `Map`, because cel-js
 * takes a key named `constructor` for the object's type.
 */
export function toCel(value: unknown, depth = 0): unknown {
  if (typeof value === 'number') {
    if (!Number.isInteger(value)) return value;
    return Number.isSafeInteger(value) ? BigInt(value) : fromText(String(value));
  }
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof Date) return value;
  // It has no keys of its own, so it would pass for an empty map.
  if (value instanceof Set || value instanceof Map) throw new TypeError('A Set or a Map is not JSON.');
  if (isExactNumber(value)) return fromText(value.text);
  if (depth > limits.nesting) throw new RangeError(`Nesting is past the limit of ${limits.nesting} levels.`);
  if (Array.isArray(value)) return value.map((item) => toCel(item, depth + 1));
  const map = new Map<string, unknown>();
  for (const [key, member] of Object.entries(value)) if (member !== undefined) map.set(key, toCel(member, depth + 1));
  return map;
}

/** The inverse of `toCel` for numbers and lists. Any other value stays as CEL has it. */
export function fromCel(value: unknown): unknown {
  if (typeof value !== 'bigint') return Array.isArray(value) ? value.map(fromCel) : value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : numberFromText(String(value));
}
