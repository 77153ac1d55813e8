import { parseRange } from './addresses';
import { constantOf } from './evaluate';
import { isScalar } from './operators';
import { listProperties, type Properties } from './scope';
import type { Compare, Term } from './syntax';

const clockRanges = new Map([
  ['context.hour', { last: 23, advice: 'Use a number from 0 to 23.' }],
  ['context.minute', { last: 59, advice: 'Use a number from 0 to 59.' }],
  ['context.weekday', { last: 6, advice: 'Use a number from 0 for Sunday to 6 for Saturday.' }],
]);

const lists = new Set([
  'subject.roles',
  ...Object.entries(listProperties).flatMap(([variable, names]) => names.map((name) => `${variable}.${name}`)),
]);

function mismatch(read: Term, value: unknown, isEquality: boolean) {
  if (read.kind !== 'read' || !isScalar(value)) return undefined;
  const [name, shown] = [[read.variable, ...read.fields].join('.'), JSON.stringify(value)];
  const clock = clockRanges.get(name);
  if (clock && !(typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= clock.last)) {
    return { message: `${name} is never ${shown}.`, advice: clock.advice };
  }
  if (isEquality && lists.has(name)) {
    return { message: `${name} is a list, so it never equals ${shown}.`, advice: `Write ${shown} IN ${name}.` };
  }
  if (isEquality && name === 'context.ip' && parseRange(value)) {
    const message = `This compares ${name} as text, so it misses a range and other spellings of an address.`;
    return { message, advice: `Write ${name} IN [${shown}].` };
  }
  return undefined;
}

/** Why an `==`, `!=` or `IN` cannot find what it seems to look for. A deny would then be silent, and its opposite always hold. */
export function idleComparison({ operator, left, right }: Compare, properties: Properties) {
  const [first, second] = [constantOf(left, properties), constantOf(right, properties)];
  if (operator === '==' || operator === '!=') return mismatch(left, second, true) ?? mismatch(right, first, true);
  if (operator !== 'in' || !Array.isArray(second)) return undefined;
  return second.map((item) => mismatch(left, item, false)).find(Boolean);
}
