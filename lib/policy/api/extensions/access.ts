import { entriesOf, type Place } from '@/lib/policy/api/source';
import { suggest } from '@/lib/policy/document/place';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { ACCESS, blocksOf, type Context, checkName, checkPhase, type Named, namesIn, unreadable } from './extension';

const dimensions = ['role', 'group', 'position', 'user'] as const;
const ADVICE = 'It takes "rule", and any of "roles", "groups", "positions" and "users".';

// The missing rule may ask for more than a role, so granting the roles alone could let in callers whom it refuses.
function checkRule(context: Context, { name, place }: Named) {
  const rule = context.rules.get(name);
  if (rule) return checkPhase(context, rule, 'req-acc', place);
  context.source.report(place, {
    severity: 'error',
    code: 'unknown-access-rule',
    message: `${ACCESS} names the rule "${name}", which no file defines.`,
    advice: suggest(
      name,
      context.rules.keys(),
      'Import the file that defines it along with this one, or remove "rule" to grant by the listed roles alone.',
    ),
  });
}

export function readAccess(context: Context, extension: Place): Pick<EndpointEntry, 'requestRules' | 'grants'> {
  const ruleIds = new Set<string>();
  const grants: EndpointEntry['grants'] = {};
  for (const [key, place] of blocksOf(context, extension, ADVICE).flatMap(entriesOf)) {
    const dimension = dimensions.find((name) => key === name || key === `${name}s`);
    if (key === 'rule' || key === 'rules') {
      for (const rule of namesIn(context, place, 'rules')) {
        checkRule(context, rule);
        ruleIds.add(rule.name);
      }
    } else if (dimension) {
      const holders = namesIn(context, place, `${dimension}s`);
      for (const holder of holders) checkName(context, dimension, holder);
      const names = [...new Set(holders.map(({ name }) => name))];
      const earlier = grants[dimension]?.names;
      if (earlier && String(earlier.toSorted()) !== String(names.toSorted())) {
        const advice = `All of an endpoint's rules read the same ${dimension}s. List them once.`;
        unreadable(context, place, `${ACCESS} has two different lists of ${dimension}s.`, advice);
      }
      grants[dimension] = { names, form: Array.isArray(place.value) ? 'list' : 'text' };
    } else {
      unreadable(context, place, `${ACCESS} has no key "${key}".`, ADVICE);
    }
  }
  const standardIds = dimensions.filter((name) => grants[name]).map((name) => standardRules[name].ruleId);
  return { requestRules: ruleIds.size > 0 ? [...ruleIds] : standardIds, grants };
}
