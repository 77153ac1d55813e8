import { isNumberText } from '@/lib/policy/json/decimal';

/** A value in a row, as row filters test it. */
export interface CellValue {
  text: string;
  isNumber: boolean;
}

const jsonNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** A number moved by `step` in a place that lies `places` beyond its last digit. */
function nudged(text: string, step: bigint, places: number): string {
  const [mantissa = '', exponent = '0'] = text.toLowerCase().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = BigInt(`${whole.replace('+', '')}${fraction}${'0'.repeat(places)}`.replace(/^-?$/, '0'));
  if (digits === 0n) return step === 0n ? '0' : `${step}e-9999`;
  return `${digits + step}e${BigInt(exponent) - BigInt(fraction.length + places)}`;
}

/**
 * A value from every class that filters on these literals can tell apart: each literal as a number and as text, the
 * numbers next to it, and another text. Those that read well come first.
 */
export function* cellsAround(literals: readonly string[]): Generator<CellValue> {
  const numbers = literals.filter(isNumberText);
  const number = (text: string) => ({ text, isNumber: true });
  for (const text of literals) {
    if (!isNumberText(text)) yield { text, isNumber: false };
    else yield number(jsonNumber.test(text) ? text : nudged(text, 0n, 0));
  }
  for (const step of [1, -1, 0.5, -0.5]) {
    for (const text of numbers) if (Number.isFinite(Number(text))) yield number(String(Number(text) + step));
  }
  const taken = new Set(literals);
  let other = 'other';
  while (taken.has(other)) other += '2';
  yield { text: other, isNumber: false };
  yield number('1');
  for (const text of numbers) yield { text, isNumber: false };
  const places = numbers.reduce((most, { length }) => Math.max(most, length), 0) + 1;
  for (const text of numbers) for (const step of [1n, -1n]) yield number(nudged(text, step, places));
}
