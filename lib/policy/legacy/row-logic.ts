import { and, type Cel, or, textOf } from './cel-text';
import type { Comparison } from './comparison';
import { comparisons } from './comparisons';
import { notes } from './notes';
import { type Operand, operandOf } from './operand';
import { valuesRead } from './operators';
import { portalComparison } from './portal-form';
import { quote, refuse } from './report';
import type { Row } from './rows';

/** A condition, and the rows that Java is sure to evaluate without an error wherever it is true. */
export interface Logic {
  cel: Cel;
  /** Each as the text of a requirement in `RowLogic.needs`. */
  proves: ReadonlySet<string>;
}

export interface RowLogic {
  row: Row;
  /** Java fails the whole rule unless all of these are true. */
  needs: Cel[];
  /** The condition that the row holds, or that it does not. */
  is(holding: boolean): Logic;
}

export const plain = (cel: Cel): Logic => ({ cel, proves: new Set() });

export const allOf = (parts: Logic[]): Logic => ({
  cel: and(...parts.map(({ cel }) => cel)),
  proves: new Set(parts.flatMap(({ proves }) => [...proves])),
});

export const anyOf = (parts: Logic[]): Logic => ({
  cel: or(...parts.map(({ cel }) => cel)),
  proves: new Set([...(parts[0]?.proves ?? [])].filter((need) => parts.every(({ proves }) => proves.has(need)))),
});

/** In CEL a true operand of `||` hides an error in the other, so what Java needed is asked for outright. */
export function withNeeds({ cel, proves }: Logic, rows: RowLogic[]): Cel {
  return and(cel, ...rows.flatMap(({ needs }) => needs).filter((need) => !proves.has(textOf(need))));
}

function withAbsence({ yes, no, whenAbsent }: Comparison, x: Operand, other?: Operand) {
  if (whenAbsent === undefined) return { yes, no };
  if (!other) return whenAbsent ? { yes: or(x.absent, yes), no } : { yes, no: or(x.absent, no) };
  return {
    yes: or(yes, and(x.absent, other.absent)),
    no: or(no, and(x.absent, other.present), and(x.present, other.absent)),
  };
}

export function rowLogic(row: Row, portalForm: boolean): RowLogic {
  const { place, path, operator, values } = row;
  const [value = { text: '' }] = values;
  const reads = valuesRead(operator.test);
  if (reads === 'all' && values.some(({ isPath }) => isPath)) refuse('has a path among its list of values.');
  const x = operandOf(path, place);
  const other = value.isPath ? operandOf(value.text, place) : undefined;
  if (!portalForm && !other && /^@\w+$/.test(value.text)) place.note(notes.literalAt(value.text));
  const comparison = (portalForm && portalComparison(x, row)) || comparisons[operator.test](x, value, row, other);
  const answers = withAbsence(comparison, x, other);
  const needs = [x.readable, other?.readable ?? 'true', comparison.answers ?? 'true'];
  const proves = new Set(needs.map(textOf));

  function is(holding: boolean): Logic {
    const answer = holding !== operator.negated;
    const passesAbsent = other ? comparison.whenAbsent !== undefined : comparison.whenAbsent === answer;
    if (x.javaOnly || other?.javaOnly) {
      const missing = x.javaOnly ? path : value.text;
      if (!passesAbsent) place.note(notes.javaOnly(missing));
      else
        place.attempt(() => refuse(`reads ${quote(missing)}, which exists only in Java. Here it would always pass.`));
    } else if (passesAbsent && reads !== 'none') place.note(other ? notes.bothAbsent : notes.absentPasses(path));
    return { cel: answer ? answers.yes : answers.no, proves };
  }

  return { row, needs, is };
}
