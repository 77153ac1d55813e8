import { covers, parseAddress, parseRange, type Range } from './addresses';
import { parseMoment } from './clock';
import type { Operator } from './syntax';

/** Why a term has no value. It is returned and not thrown, since a missing property is an everyday matter. */
export class Fault {
  /** Quotes only the condition, so it is safe to log. */
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

export type Scalar = string | number | boolean;

export const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'string' || typeof value === 'boolean' || typeof value === 'number';

const orderings = {
  '==': (a: Scalar, b: Scalar) => a === b,
  '!=': (a: Scalar, b: Scalar) => a !== b,
  '<': (a: Scalar, b: Scalar) => a < b,
  '<=': (a: Scalar, b: Scalar) => a <= b,
  '>': (a: Scalar, b: Scalar) => a > b,
  '>=': (a: Scalar, b: Scalar) => a >= b,
};

/** Compares two values. It gives `undefined` for those that only CEL can compare, and for types that do not go together. */
export type Comparison = (left: unknown, right: unknown) => boolean | undefined;

export function comparison(operator: Exclude<Operator, 'in'>): Comparison {
  if (operator === 'startsWith' || operator === 'endsWith' || operator === 'contains') {
    const method = operator === 'contains' ? 'includes' : operator;
    return (left, right) => (typeof left === 'string' && typeof right === 'string' ? left[method](right) : undefined);
  }
  const compare = orderings[operator];
  const isEquality = operator === '==' || operator === '!=';
  return (left, right) => {
    if (isScalar(left) && isScalar(right))
      return isEquality || typeof left === typeof right ? compare(left, right) : undefined;
    if (!(left instanceof Date || right instanceof Date)) return undefined;
    const [a, b] = [parseMoment(left), parseMoment(right)];
    return a === undefined || b === undefined ? undefined : compare(a, b);
  };
}

/** A list, or one CIDR range standing for a list of itself, read as ranges. An item that is not one is `undefined`. */
export function rangesOf(list: unknown): (Range | undefined)[] | undefined {
  if (Array.isArray(list)) return list.map(parseRange);
  const range = typeof list === 'string' && list.includes('/') && parseRange(list);
  return range ? [range] : undefined;
}

/**
 * Whether an address lies in one of the ranges. `undefined` means that the value is no address, or that a malformed
 * range may have been meant to hold it.
 */
export function inRanges(value: unknown, ranges: readonly (Range | undefined)[]): boolean | undefined {
  const address = parseAddress(value);
  if (!address) return undefined;
  for (const range of ranges) if (range && covers(range, address)) return true;
  return ranges.includes(undefined) ? undefined : false;
}
