import { celString } from '@/lib/policy/cel/syntax';
import { and, or } from './cel-text';
import { type Comparison, isNumber, isString, notNumber, notString, numberLiteral } from './comparison';
import { notes } from './notes';
import type { Operand } from './operand';
import type { Row } from './rows';

function among({ value }: Operand, literals: string[]) {
  if (literals.length === 0) return { yes: 'false', no: 'true' };
  if (literals.length === 1) return { yes: `${value} == ${literals[0]}`, no: `${value} != ${literals[0]}` };
  const yes = `${value} in [${literals.join(', ')}]`;
  return { yes, no: `!(${yes})` };
}

/** Java converts each text in turn to the property's type, and fails at one that is no number if it must be. */
export function equalsText(x: Operand, { values, operator, place }: Row): Comparison {
  const texts = values.map(({ text }) => text);
  const firstWord = texts.findIndex((text) => numberLiteral(text) === undefined);
  const reached = x.kind === 'text' ? [] : texts.slice(0, firstWord < 0 ? undefined : firstWord);
  const numbers = reached.flatMap((text) => numberLiteral(text) ?? []);
  const booleans = x.kind === 'any' ? texts.filter((text) => /^(true|false)$/i.test(text)) : [];
  if (booleans.length > 0 && !operator.old) place.note(notes.booleanText);
  const typed = [...numbers, ...(operator.old ? booleans.map((text) => text.toLowerCase()) : [])];
  const { yes, no } = among(x, [...texts.map(celString), ...typed]);
  const converts = firstWord < 0 ? 'true' : notNumber(x);
  // 1.x reads any other word as false. Neither answer is given then: `false` must not pass for a name.
  const readsFalse = operator.old && x.kind === 'any' && booleans.length < texts.length;
  return {
    yes,
    no: and(no, converts, readsFalse ? `${x.value} != false` : 'true'),
    whenAbsent: false,
    answers: or(x.absent, converts, among(x, numbers).yes),
  };
}

/** For two values that are both present. Text on the right is converted to a number or, in 1.x, a boolean. */
export function equalsOperand(x: Operand, y: Operand, old: boolean): Comparison {
  const [same, differs] = [`${x.value} == ${y.value}`, `${x.value} != ${y.value}`];
  if (x.kind !== 'any') return { yes: same, no: differs };
  // Equality goes by the digits, since double() would round two long ids to one.
  const [sameText, otherText] = [`string(${x.value}) == ${y.value}`, `string(${x.value}) != ${y.value}`];
  const unconverted = or(notNumber(x), notString(y));
  return {
    yes: or(same, old ? sameText : and(isNumber(x), isString(y), sameText)),
    no: and(
      differs,
      or(unconverted, and(otherText, `${x.value} != double(${y.value})`)),
      old ? or(`type(${x.value}) != bool`, notString(y), `${x.value} != (${y.value}.lowerAscii() == "true")`) : 'true',
    ),
    answers: or(x.absent, y.absent, unconverted, `type(double(${y.value})) == double`),
  };
}
