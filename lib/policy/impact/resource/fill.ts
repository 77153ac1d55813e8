import { groupBy } from '@/lib/policy/group-by';
import { inTurns } from '@/lib/policy/impact/search';
import type { Trial } from './difference';
import type { Side, Target } from './side';
import type { KnownTargets } from './targets';

const MOST_TARGETS = 6;
const FIELDS = ['action', 'resourceType', 'resourceId'] as const;
const READS_TARGET = /\baction\.name\b|\bresource\.type\b/;

/** The texts with which the trial's conditions compare the action or the type. */
function textsIn({ holds = [], fails = [] }: Trial): string[] {
  const tests = [...holds, ...fails.flat()].filter(({ text }) => READS_TARGET.test(text));
  return tests.flatMap(({ text }) => Array.from(text.matchAll(/"((?:[^"\\]|\\.)*)"/g), ([, inner = '']) => inner));
}

/** Actions and types to put where the target leaves them open: some that the policy names, and then a guess's own. */
export function filled(trial: Trial, to: Side, known: KnownTargets): Target[] {
  const { action, resourceType, resourceId } = trial.target;
  const own = { action, resourceType, resourceId };
  if (action !== undefined && resourceType !== undefined) return [own];
  const fitting = known
    .grantedFirst(to)
    .filter((each) => FIELDS.every((field) => (own[field] ?? each[field]) === (each[field] ?? own[field])));

  // A condition may rule out the first few, so each kind that it can tell apart gets a turn.
  const texts = textsIn(trial);
  const kinds = groupBy(fitting, (each) =>
    texts.map((text) => [each.action, each.resourceType].map((name) => name?.includes(text))).join(),
  );
  const chosen: Target[] = [];
  for (const each of inTurns<Target>(kinds.values())) {
    if (chosen.length === MOST_TARGETS) break;
    chosen.push({
      action: action ?? each.action,
      resourceType: resourceType ?? each.resourceType,
      resourceId: resourceId ?? each.resourceId,
    });
  }
  return [...chosen, own];
}
