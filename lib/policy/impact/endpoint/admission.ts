import { holderId } from '@/lib/policy/draft/holders';
import { groupBy } from '@/lib/policy/group-by';
import { type Direction, someInWords, towards } from '@/lib/policy/impact/line';
import { gainers } from '@/lib/policy/impact/logic/gainers';
import { blamedRules } from './blame';
import type { Comparison, Difference, Trial } from './difference';
import { limitsInWords, nameOf, rulesInWords, testsInWords, withOthers } from './wording';

/** For a caller whom the other policy turns away whatever the request. */
function certain(direction: Direction, form: Trial['form'], trials: Trial[], comparison: Comparison): Difference {
  const { label, now } = comparison;
  const [{ caller = [], holds = [] } = {}] = trials;
  const [holder] = caller;
  const widens = direction === 'widens';
  const what = form === 'tool' && !label.startsWith('the tool') ? `${label} as a tool` : label;
  const tests = trials
    .filter((trial) => trial.caller.length === caller.length)
    .map((trial) => testsInWords(trial.holds));
  const where = holds.length > 0 ? ` where ${[...new Set(tests)].join(' || ')}` : '';
  const who = holder ? nameOf(holder) : where ? 'Anyone' : 'Everybody';
  let text = `${who} ${widens ? 'gains' : 'loses'} ${what}${where}${widens ? limitsInWords(caller, now) : ''}.`;
  if (form === 'list') text = `${who} is ${widens ? 'now' : 'no longer'} shown ${label} in the tool list${where}.`;
  const kept = now.ways[form];
  if (!widens && !holder && kept.length > 0) {
    const names = kept.flatMap(({ clauses }) => clauses.slice(0, 1));
    const granted = names.flatMap(({ dimension, names }) => [...names].map((name) => nameOf({ dimension, name })));
    const verb = form === 'list' ? 'is no longer shown' : 'loses';
    text = `Anyone but ${someInWords([...new Set(granted)])} ${verb} ${what}${form === 'list' ? ' in the tool list' : ''}${where}.`;
  }
  return { effect: direction, text: text + withOthers(caller), ...(holder && { holder }), trials };
}

/** For callers whom both policies let in, but under other conditions. */
function conditional(direction: Direction, form: Trial['form'], trials: Trial[], comparison: Comparison): Difference {
  const ruleIds = blamedRules(comparison, 'requestRules');
  const [{ holds = [], fails = [] } = {}] = trials;
  const failing = fails.map(testsInWords).join(' || ');
  const where = `${holds.length > 0 ? `${testsInWords(holds)}, and ` : ''}not ${failing}`;
  const [verb, kind] = form === 'list' ? ['listed', 'callers'] : ['allowed', 'requests'];
  const amount = direction === 'widens' ? 'more' : 'fewer';
  const subject = `${rulesInWords(ruleIds)}, ${comparison.label}`;
  const [ruleId] = ruleIds;
  return {
    effect: direction,
    text: `Through ${subject} is ${verb} for ${amount} ${kind}${trials.every((trial) => trial.holds === holds) ? `: those where ${where}` : ''}.`,
    doubt: `Through ${subject} may change: it may be ${verb} for ${amount} ${kind}.`,
    ...(ruleId !== undefined && { ruleId }),
    trials,
  };
}

/** Who is let in, or shown the tool, that was not, or the other way round. */
export function admissionChanges(direction: Direction, form: Trial['form'], comparison: Comparison): Difference[] {
  const [from, to] = towards(direction, comparison.was, comparison.now);
  const size = ({ caller, holds }: Trial) => caller.length * 100 + Math.min(holds.length, 1);
  const trials = Array.from(gainers(from.ways[form], to.ways[form]), (found) => ({ ...found, form })).sort(
    (a, b) => size(a) - size(b),
  );
  const sure = trials.filter(({ fails }) => fails.length === 0);
  const unsure = trials.filter(({ fails }) => fails.length > 0);
  const byHolder = groupBy(sure, ({ caller: [holder] }) => holder && holderId(holder));
  const changes = Array.from(byHolder.values(), (each) => certain(direction, form, each, comparison));
  const isForAll = byHolder.get(undefined)?.[0]?.holds.length === 0;
  if (isForAll) return changes.slice(0, 1);
  return unsure.length > 0 ? [...changes, conditional(direction, form, unsure, comparison)] : changes;
}
