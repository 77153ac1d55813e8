import type { Cel } from './cel-text';
import type { Operand } from './operand';

/**
 * One of Java's tests, in CEL. It has a third outcome, an error that fails the whole rule, so each answer has
 * its own expression. That is true only where Java gives the answer, and elsewhere false or an error. Such
 * expressions are joined with `&&` and `||` and never negated, so no error can turn into a pass.
 */
export interface Comparison {
  yes: Cel;
  no: Cel;
  /** Java's answer for an absent property, which `yes` and `no` leave out. Undefined where it has none. */
  whenAbsent?: boolean;
  /** True where Java gives an answer. */
  answers?: Cel;
}

export const isNumber = (x: Operand) => (x.kind === 'any' ? `type(${x.value}) in [int, double]` : 'false');
export const notNumber = (x: Operand) => (x.kind === 'any' ? `!(${isNumber(x)})` : 'true');
export const isString = (x: Operand) => (x.kind === 'text' ? x.present : `type(${x.value}) == string`);
export const notString = (x: Operand) => (x.kind === 'text' ? 'false' : `type(${x.value}) != string`);

const EXACT_DIGITS = 15;

/** The CEL literal of a number written as text, if CEL can hold it exactly. */
export function numberLiteral(text: string): string | undefined {
  const [, sign, whole = '', fraction] = /^(?:\+|(-))?(\d{1,19})(\.\d+)?$/.exec(text) ?? [];
  if (whole === '') return undefined;
  const fits = fraction ? whole.length + fraction.length <= EXACT_DIGITS + 1 : BigInt(whole) < 2n ** 63n;
  return fits ? `${sign ?? ''}${BigInt(whole)}${fraction ?? ''}` : undefined;
}
