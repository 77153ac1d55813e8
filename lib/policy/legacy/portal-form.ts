// Rows over `jwt` and `requestData`. No engine runs them, so they are read by what they plainly mean.
import { celString } from '@/lib/policy/cel/syntax';
import { and, or } from './cel-text';
import type { Comparison } from './comparison';
import { wordsOf } from './field-access';
import { notes } from './notes';
import { claimOperand, type Operand } from './operand';
import { refuse } from './report';
import type { Row } from './rows';

export const isPortalRow = ({ path }: Row) => /^(jwt|requestData)(\.|$)/.test(path);

const claimsOfList = new Map([
  ['jwt.roles', ['roles', 'role']],
  ['jwt.groups', ['groups', 'grp']],
  ['jwt.positions', ['positions', 'pos']],
]);

function holdsName(claims: Operand[], name: string): Comparison {
  const held = (claim: Operand) => `${celString(name)} in ${wordsOf(claim.value)}`;
  return { yes: or(...claims.map(held)), no: and(...claims.map((claim) => or(claim.absent, `!(${held(claim)})`))) };
}

/** The row's comparison, where this form reads it differently from Java. */
export function portalComparison(x: Operand, { path, operator, values, place }: Row): Comparison | undefined {
  const [value] = values;
  if (!value || value.isPath) return undefined;
  if (values.some(({ text }) => text.startsWith('@'))) {
    if (operator.test !== 'equals') refuse('uses an "@" value with an operator other than equals.');
    const claim = claimOperand(value.text.slice(1));
    const both = and(claim.present, `${x.value} != null`);
    return { yes: and(claim.present, `${x.value} == ${claim.value}`), no: and(both, `${x.value} != ${claim.value}`) };
  }
  const claims = operator.test === 'contains' ? claimsOfList.get(path) : undefined;
  if (claims && operator.negated) place.note(notes.absentPasses(path));
  return claims && holdsName(claims.map(claimOperand), value.text);
}
