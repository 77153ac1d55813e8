import { limits } from '@/lib/policy/limits';
import { isExactNumber } from './exact-number';
import { JsonError } from './tokens';

// Room for the envelopes that carry a value which is itself at the limit.
const maxDepth = 2 * limits.nesting;

function write(value: unknown, step: string, margin: string, depth: number): string | undefined {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (isExactNumber(value)) return value.text;
  if (depth === maxDepth) throw new JsonError(`Nesting is past the limit of ${limits.nesting} levels.`, 0);
  if ('toJSON' in value && typeof value.toJSON === 'function') return write(value.toJSON(), step, margin, depth + 1);

  const inner = margin + step;
  const wrap = (open: string, parts: string[], close: string) =>
    parts.length === 0 ? open + close : open + inner + parts.join(`,${inner}`) + margin + close;
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => write(item, step, inner, depth + 1) ?? 'null');
    return wrap('[', items, ']');
  }
  const members: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    const text = write(member, step, inner, depth + 1);
    if (text !== undefined) members.push(`${JSON.stringify(key)}:${step && ' '}${text}`);
  }
  return wrap('{', members, '}');
}

/** Whether `JSON.stringify`, which is several times quicker, gives the same text. */
function isPlain(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  if (depth === maxDepth) return false;
  if (Array.isArray(value)) return value.every((item) => isPlain(item, depth + 1));
  if (Object.getPrototypeOf(value) !== Object.prototype || 'toJSON' in value || isExactNumber(value)) return false;
  return Object.values(value).every((member) => isPlain(member, depth + 1));
}

/** Like `JSON.stringify`, but writes an `ExactNumber` or a bigint with every digit. Endless nesting is a `JsonError`. */
export const stringifyJson = (value: unknown, indent = 0): string =>
  (indent === 0 && isPlain(value, 0)
    ? JSON.stringify(value)
    : write(value, ' '.repeat(indent), indent > 0 ? '\n' : '', 0)) ?? 'null';
