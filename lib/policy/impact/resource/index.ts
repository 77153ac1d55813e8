import { sameValue } from '@/lib/policy/formats/same-value';
import { directions, towards } from '@/lib/policy/impact/line';
import { createGuesser } from '@/lib/policy/impact/logic/guesses';
import { createSearch, settled } from '@/lib/policy/impact/search';
import type { ImpactLine } from '@/lib/policy/impact/types';
import { type AccessDocument, emptyAccess } from '@/lib/policy/resource/types';
import { directoryChanges } from './directory-changes';
import { checksFor, isGained } from './example';
import { policyChanges } from './policy-changes';
import { roleChanges } from './role-changes';
import { ruleChanges } from './rule-changes';
import { createSide } from './side';
import { knownTargets } from './targets';

/**
 * What changes between two resource policies, widening first. A check can only turn to allowed if a grant appears or
 * something that stopped it goes, so comparing each of those covers every check.
 */
export function accessImpactOf(
  before: AccessDocument = emptyAccess(),
  after: AccessDocument = emptyAccess(),
): ImpactLine[] {
  if (sameValue(before, after)) return [];
  const sides = [createSide(before), createSide(after)] as const;
  const [known, guesses, search] = [knownTargets(sides), createGuesser(), createSearch()];
  return directions.flatMap((effect) => {
    const [from, to] = towards(effect, ...sides);
    const passage = { effect, from, to };
    const differences = [
      ...roleChanges(passage, known),
      ...policyChanges(passage),
      ...ruleChanges(passage),
      ...directoryChanges(passage, known),
    ];
    return differences.map(({ trials, doubt, ...line }) => {
      const example = search(checksFor(trials, passage, known, guesses), (question) => isGained(question, passage));
      return settled({ effect, ...line }, example, doubt);
    });
  });
}
