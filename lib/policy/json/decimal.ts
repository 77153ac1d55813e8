const decimalPattern = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** The value `sign × 0.digits × 10^exponent`. `digits` has no zero at either end, so equal numbers have equal parts. */
interface Decimal {
  sign: number;
  digits: string;
  exponent: number;
}

export const isNumberText = (text: string) => decimalPattern.test(text);

function readDecimal(text: string): Decimal {
  const [, sign, whole = '', fraction = '', exponent = '0'] = decimalPattern.exec(text) ?? [];
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { sign: 0, digits: '', exponent: 0 };
  let end = all.length;
  while (all[end - 1] === '0') end--;
  return { sign: sign === '-' ? -1 : 1, digits: all.slice(first, end), exponent: whole.length - first + +exponent };
}

const order = <T extends number | string>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : 0);

/** Orders two numbers by every digit: below zero if `a` is less, zero if they are equal. */
export function compareNumberText(a: string, b: string): number {
  // Rounding keeps order, so only numbers that round alike need their digits read.
  const rounded = order(Number(a), Number(b));
  if (rounded !== 0 || a === b) return rounded;
  const [x, y] = [readDecimal(a), readDecimal(b)];
  return order(x.sign, y.sign) || x.sign * (order(x.exponent, y.exponent) || order(x.digits, y.digits)) || 0;
}

/** One spelling for all the spellings of a number. */
export function canonicalNumber(text: string): string {
  const { sign, digits, exponent } = readDecimal(text);
  return `${sign < 0 ? '-' : ''}0.${digits}0e${exponent}`;
}

/** The number as an integer, if it is one of at most `maxDigits` digits. */
export function integerOf(text: string, maxDigits: number): bigint | undefined {
  const { sign, digits, exponent } = readDecimal(text);
  if (exponent < digits.length || exponent > maxDigits) return undefined;
  return BigInt(sign) * BigInt(digits.padEnd(exponent, '0'));
}
