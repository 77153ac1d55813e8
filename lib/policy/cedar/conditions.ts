import { valueUnder } from '@/lib/policy/json/values';
import { constantOf, testsAddress } from '@/lib/policy/resource/evaluate';
import { rangesOf } from '@/lib/policy/resource/operators';
import type { Compare, Term } from '@/lib/policy/resource/syntax';
import { isViewed, type View } from './attributes';
import { anyOf, everySplit, flipped, guarded, type Split, UNKNOWN } from './logic';
import { addressText, isWhole, quote, roleUid, uidText } from './names';
import { hasText, holderOf, isRead, operandOf, type Surroundings } from './operands';

// Each function gives a split, or the reason why Cedar has none.

const COMPUTED = 'Cedar can only compare a property with a property or a plain value';
const opposites = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
type Relation = keyof typeof opposites;

function relation({ left, right }: Compare, operator: Relation, view: View, around: Surroundings): Split | string {
  const [a, b] = [operandOf(left, view, around), operandOf(right, view, around)];
  if (!a || !b) return COMPUTED;
  return guarded([a.guard, b.guard], `${a.text} ${operator} ${b.text}`, `${a.text} ${opposites[operator]} ${b.text}`);
}

/** Among whole numbers, `< 1.5` is `< 2` and `<= 1.5` is `<= 1`. */
function rounded(term: Term, up: boolean, { properties }: Surroundings): Term {
  const value = constantOf(term, properties);
  if (typeof value !== 'number') return term;
  return { kind: 'value', text: term.text, value: up ? Math.ceil(value) : Math.floor(value) };
}

function comparison(term: Compare, operator: Relation, around: Surroundings): Split | string {
  const sides = [term.left, term.right];
  if (sides.some((side) => isRead(side, 'context', 'time'))) return relation(term, operator, '_time', around);
  if (operator === '==' || operator === '!=') return relation(term, operator, '_scalar', around);
  if (sides.some((side) => typeof constantOf(side, around.properties) === 'string')) return 'Cedar cannot order text';
  const up = operator === '<' || operator === '>=';
  const [left, right] = [rounded(term.left, !up, around), rounded(term.right, up, around)];
  return relation({ ...term, left, right }, operator, '_long', around);
}

function membership(term: Compare, around: Surroundings): Split | string {
  const [wanted, ranges] = [constantOf(term.left, around.properties), constantOf(term.right, around.properties)];
  if (testsAddress(term, around.properties)) {
    const [address, parsed] = [operandOf(term.left, '_ip', around), rangesOf(ranges)];
    if (!address || !parsed || parsed.includes(undefined)) return 'Cedar can only look for an address in fixed ranges';
    const tests = parsed.flatMap((range) => (range ? `${address.text}.isInRange(ip("${addressText(range)}"))` : []));
    return guarded([address.guard], anyOf(...tests));
  }
  if (rangesOf(ranges)?.some(Boolean)) return 'its list holds addresses, which Cedar would compare as text';
  if (isRead(term.right, 'subject', 'roles') && typeof wanted === 'string' && isWhole(wanted) && !/[.:]/.test(wanted)) {
    return guarded([], `principal in ${uidText(roleUid(wanted))}`);
  }
  const [item, list] = [operandOf(term.left, '_scalar', around), operandOf(term.right, '_set', around)];
  return item && list ? guarded([item.guard, list.guard], `${list.text}.contains(${item.text})`) : COMPUTED;
}

function likeness({ operator, left, right }: Compare, around: Surroundings): Split | string {
  const [text, part] = [operandOf(left, '_string', around), constantOf(right, around.properties)];
  if (!text || typeof part !== 'string' || !isWhole(part)) return 'Cedar can only look for fixed text in a property';
  const pattern = quote(part).slice(1, -1).replaceAll('*', '\\*');
  const [before, after] = [operator === 'startsWith' ? '' : '*', operator === 'endsWith' ? '' : '*'];
  return guarded([text.guard], `${text.text} like "${before}${pattern}${after}"`);
}

function presence(term: Extract<Term, { kind: 'has' }>, around: Surroundings): Split | string {
  const [holder, above, key] = [holderOf(term.variable), term.fields.slice(0, -1), term.fields.at(-1)];
  if (key === undefined || !isViewed(term.fields)) return COMPUTED;
  if (!holder) {
    const isThere = (valueUnder(around.properties, term.fields) ?? null) !== null;
    return isThere || above.length === 0 ? { yes: isThere, no: !isThere } : COMPUTED;
  }
  if (above.length === 0) return guarded([], hasText(holder, key));
  const keys = operandOf({ ...term, kind: 'read', fields: above }, '_keys', around);
  return keys ? guarded([keys.guard], `${keys.text}.contains(${quote(key)})`) : COMPUTED;
}

const isUnset = (term: Term, { properties }: Surroundings) =>
  term.kind === 'read' && term.variable === 'policy' && constantOf(term, properties) === undefined;

function atom(term: Term, around: Surroundings): Split | string {
  if (term.kind === 'has') return presence(term, around);
  if (term.kind === 'other') return 'Cedar has no patterns, macros, arithmetic or functions like those of CEL';
  if (term.kind === 'compare') {
    const { operator, left, right } = term;
    if (isUnset(left, around) || isUnset(right, around)) return UNKNOWN;
    if (operator === 'in') return membership(term, around);
    const isLike = operator === 'startsWith' || operator === 'endsWith' || operator === 'contains';
    return isLike ? likeness(term, around) : comparison(term, operator, around);
  }
  const constant = constantOf(term, around.properties);
  if (typeof constant === 'boolean') return { yes: constant, no: !constant };
  if (constant !== undefined || isUnset(term, around)) return UNKNOWN;
  const flag = operandOf(term, '_bool', around);
  return flag ? guarded([flag.guard], flag.text, `!${flag.text}`) : COMPUTED;
}

/** A part that Cedar cannot express is reported, and counts as one that cannot be evaluated. That never opens access. */
export function splitOf(term: Term, around: Surroundings, report: (term: Term, reason: string) => void): Split {
  const split = (operand: Term) => splitOf(operand, around, report);
  if (term.kind === 'not') return flipped(split(term.operand));
  if (term.kind === 'and') return everySplit(term.operands.map(split));
  if (term.kind === 'or') return flipped(everySplit(term.operands.map((operand) => flipped(split(operand)))));
  const found = atom(term, around);
  if (typeof found !== 'string') return found;
  report(term, found);
  return UNKNOWN;
}
