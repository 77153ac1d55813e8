import { compareNumberText } from './decimal';

const brand = Symbol.for('lightkeeper.exact-number');

/** A number that a double would change, such as a 64-bit id. `text` is a JSON number. */
export class ExactNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get [brand]() {
    return true;
  }

  toString() {
    return this.text;
  }
}

// The portal runs as two bundles, so `instanceof` fails between them.
export const isExactNumber = (value: unknown): value is ExactNumber =>
  typeof value === 'object' && value !== null && brand in value;

/** The value of a JSON number: a plain number unless that would lose a digit. */
export function numberFromText(text: string): number | ExactNumber {
  const value = Number(text);
  const exact = Number.isFinite(value) && compareNumberText(text, String(value)) === 0;
  return exact ? value : new ExactNumber(text);
}
