import { celString } from '@/lib/policy/cel/syntax';
import { and, or, stringList } from './cel-text';
import { type Comparison, isNumber, isString, notString, numberLiteral } from './comparison';
import { equalsOperand, equalsText } from './equality';
import { translatePattern } from './java-regex';
import { notes } from './notes';
import type { Operand } from './operand';
import type { TestName } from './operators';
import { quote, refuse } from './report';
import type { Row, RowValue } from './rows';

/** `other` is there when the row's value is the path of another property. */
type Compare = (x: Operand, value: RowValue, row: Row, other?: Operand) => Comparison;

const opposites = { '>': '<=', '>=': '<', '<': '>=', '<=': '>', '==': '!=' };
type Sign = keyof typeof opposites;

const ordered = (left: string, sign: Sign, right: string) => ({
  yes: `${left} ${sign} ${right}`,
  no: `${left} ${opposites[sign]} ${right}`,
});

const call = (yes: string) => ({ yes, no: `!${yes}` });

const numberIn = (text: string) =>
  numberLiteral(text) ?? refuse(`compares with ${quote(text)}, which is not a number.`, 'Write it in plain digits.');

/** Where one answer or the other is all that can be said of whether Java gives one. */
const eitherWay = ({ yes, no }: Comparison): Comparison => ({ yes, no, answers: or(yes, no) });

const numeric =
  (sign: Sign): Compare =>
  (x, { text }, { place }, other) => {
    if (x.kind !== 'any') refuse('compares text as a number, which always failed in Java.', 'Use int() in CEL.');
    if (other) return eitherWay(ordered(x.value, sign, `double(${other.value})`));
    if (text.includes('.')) place.note(notes.decimalBound);
    return { ...ordered(x.value, sign, numberIn(text)), answers: isNumber(x) };
  };

const date =
  (sign: Sign): Compare =>
  (x, { text }, { operator, place }, other) => {
    if (operator.old) {
      refuse('compares dates, which always failed in Java on a claim or a request.', 'Use timestamp() in CEL.');
    }
    place.note(notes.unreadDateFormat);
    const answers = and(isString(x), other ? isString(other) : 'true');
    const { yes, no } = ordered(x.value, sign, other?.value ?? celString(text));
    return { yes: and(answers, yes), no: and(answers, no), answers };
  };

const length =
  (sign: Sign): Compare =>
  (x, { text, isInteger }, { operator, place }, other) => {
    if (other) refuse('takes a length from another property.');
    if (isInteger && operator.old) {
      refuse('has an INTEGER length, which releases of 1.x read differently.', "Use the operator's 2.x name.");
    }
    if (!isInteger) place.note(notes.textLength(text.length));
    place.note(notes.characters);
    const { yes, no } = ordered(`size(${x.value})`, sign, isInteger ? numberIn(text) : String(text.length));
    return { yes: and(isString(x), yes), no: and(isString(x), no), answers: isString(x) };
  };

const textMethod =
  (method: string): Compare =>
  (x, { text }, { place }, other) => {
    if (method === 'containsIgnoreCase') place.note(notes.substring);
    const { yes, no } = call(`${x.value}.${method}(${other?.value ?? celString(text)})`);
    const mistyped = or(notString(x), other ? notString(other) : 'false');
    return { yes, no: or(and(other?.present ?? 'true', mistyped), no), whenAbsent: false };
  };

const scalarText = (x: Operand) => (x.kind === 'any' ? `string(${x.value})` : x.value);
const itemTexts = (x: Operand) => (x.kind === 'any' ? `${x.value}.map(item, string(item))` : x.value);

const contains: Compare = (x, { text }, { place }, other) => {
  place.note(notes.substring);
  // Java searches a list's text, `[a, b]`. The brackets matter only to a value that may hold one.
  const items = `${itemTexts(x)}.join(", ")`;
  const listText = other || /[[\]]/.test(text) ? `"[" + ${items} + "]"` : items;
  const whole = x.kind === 'text' ? x.value : `(type(${x.value}) == list ? ${listText} : ${scalarText(x)})`;
  const { yes, no } = call(`${whole}.contains(${other?.value ?? celString(text)})`);
  return { yes, no: other ? or(and(x.present, notString(other)), no) : no, whenAbsent: false };
};

const holdsValues =
  (macro: 'exists' | 'all'): Compare =>
  (x, _, { values, place }) => {
    place.note(notes.substring);
    const inText = `${scalarText(x)}.contains(wanted)`;
    const held = x.kind === 'text' ? inText : `type(${x.value}) == list ? wanted in ${itemTexts(x)} : ${inText}`;
    return { ...call(`${stringList(values.map(({ text }) => text))}.${macro}(wanted, ${held})`), whenAbsent: false };
  };

const match: Compare = (x, { text, regexFlags = '' }, { operator }, other) => {
  if (other) refuse('takes its pattern from another property.');
  const { pattern, asciiCase } = translatePattern(text, operator.old ? '' : regexFlags);
  const literal =
    /["\p{C}\p{Zl}\p{Zp}]|\$\{/u.test(pattern) || !pattern.includes('\\') ? celString(pattern) : `r"${pattern}"`;
  const { yes, no } = call(`${x.value}.matches(${literal})`);
  const foldsAlike = asciiCase ? `!${x.value}.matches(r"[\\x{17F}\\x{212A}]")` : 'true';
  const tests = { yes: and(yes, foldsAlike), no: and(no, foldsAlike) };
  if (operator.old) return { ...tests, answers: isString(x) };
  return { ...tests, whenAbsent: false, answers: x.kind === 'text' ? 'true' : or(x.absent, isString(x)) };
};

const equals: Compare = (x, _, row, other) =>
  other ? { ...equalsOperand(x, other, row.operator.old), whenAbsent: false } : equalsText(x, row);

export const comparisons: Record<TestName, Compare> = {
  equals,
  inList: equals,
  contains,
  match,
  isNull: (x) => ({ yes: 'false', no: x.present, whenAbsent: true }),
  isEmpty: (x) => ({ yes: `${x.value} == ""`, no: and(x.present, `${x.value} != ""`), whenAbsent: true }),
  isBlank: (x) => ({
    yes: `${x.value}.trim() == ""`,
    no: and(x.present, or(notString(x), `${x.value}.trim() != ""`)),
    whenAbsent: true,
  }),
  containsAny: holdsValues('exists'),
  containsAll: holdsValues('all'),
  greaterThan: numeric('>'),
  greaterThanOrEqual: numeric('>='),
  lessThan: numeric('<'),
  lessThanOrEqual: numeric('<='),
  before: date('<'),
  after: date('>'),
  on: date('=='),
  lengthEquals: length('=='),
  lengthGreaterThan: length('>'),
  lengthLessThan: length('<'),
  startsWith: textMethod('startsWith'),
  endsWith: textMethod('endsWith'),
  containsIgnoreCase: textMethod('containsIgnoreCase'),
};
