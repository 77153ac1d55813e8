import type { Reference } from '@/lib/policy/cel/syntax';
import { referencesOf, type Term } from '@/lib/policy/resource/syntax';

/** `unknown`: it takes a real request to tell. `error` is neither true nor false. */
export type Value = boolean | 'error' | 'unknown';

/** Whether a condition comes out as `wanted`: for every request if `surely`, or else for some, as far as can be told. */
export type Bound<Scope> = (scope: Scope, wanted: boolean, surely: boolean) => boolean;

/**
 * Follows a condition's `&&`, `||` and `!`, and leaves each operand to `compileAtom`. A false operand so settles an
 * `&&` although another one reads the request.
 */
export function boundOf<Scope>(
  term: Term,
  compileAtom: (atom: Term, reads: Reference[]) => (scope: Scope) => Value,
): Bound<Scope> {
  if (term.kind === 'not') {
    const operand = boundOf(term.operand, compileAtom);
    return (scope, wanted, surely) => operand(scope, !wanted, surely);
  }
  if (term.kind === 'and' || term.kind === 'or') {
    const operands = term.operands.map((operand) => boundOf(operand, compileAtom));
    const settling = term.kind === 'or';
    return (scope, wanted, surely) =>
      operands[wanted === settling ? 'some' : 'every']((operand) => operand(scope, wanted, surely));
  }
  const atom = compileAtom(term, referencesOf(term));
  return (scope, wanted, surely) => {
    const value = atom(scope);
    return value === wanted || (value === 'unknown' && !surely);
  };
}
