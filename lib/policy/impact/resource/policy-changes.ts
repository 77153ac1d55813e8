import { inWords } from '@/lib/policy/document/describe';
import { sameValue } from '@/lib/policy/formats/same-value';
import { groupBy } from '@/lib/policy/group-by';
import { someInWords } from '@/lib/policy/impact/line';
import { allOf, type Opening, openings } from '@/lib/policy/impact/logic/formula';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import { commonTo, type Difference, type Passage, placeInWords } from './difference';
import type { InForce, Side, Target } from './side';

/** The cases in which an allow of `to` grants what no allow of `from` does. */
function granted(policy: InForce, rivals: InForce[]): Opening[] {
  const favour = rivals.flatMap((rival) => rival.favour());
  return openings(favour, policy.favour());
}

/** The cases that a deny of `from` stops and the denies of `to` do not. */
function lifted(policy: InForce, rivals: InForce[]): Opening[] {
  if (rivals.some((rival) => openings(policy.favour(), rival.favour()).length === 0)) return [];
  return openings(policy.favour(), allOf(rivals.map((rival) => rival.favour())));
}

function targetsInWords(targets: readonly Target[]): string {
  const actionsIn = (group: Target[]) => inWords([...new Set(group.map(({ action }) => action ?? 'every action'))]);
  const places = Array.from(groupBy(targets, placeInWords), ([place, group]) => ({ place, actions: actionsIn(group) }));
  const groups = groupBy(places, ({ actions }) => actions);
  return Array.from(groups, ([actions, group]) => `${actions} on ${someInWords(group.map(({ place }) => place))}`).join(
    ', and ',
  );
}

function conditionsInWords({ conditions, engine, effect }: AccessPolicy): string {
  const outside =
    engine &&
    (engine.kind === 'cedar'
      ? 'its Cedar text holds'
      : `its outside engine ${effect === 'allow' ? 'agrees' : 'refuses'}`);
  return inWords([...conditions.map((text) => text.trim().replace(/\s*\n\s*/g, ' ')), ...(outside ? [outside] : [])]);
}

/** What was edited in a policy that stays, as a sentence. */
function editInWords(was: AccessPolicy, now: AccessPolicy): string {
  const [before, after] = [was, now].map((policy) => conditionsInWords(policy) || 'always');
  if (before !== after) return ` It applies ${after === 'always' ? after : `where ${after}`}, in place of ${before}.`;
  if (was.timezone !== now.timezone) return ` Its time zone is now ${now.timezone || 'UTC'}.`;
  if (!sameValue(was.engine, now.engine))
    return ` Its ${now.engine?.kind === 'cedar' ? 'Cedar text' : 'outside engine'} changes.`;
  const edited = now.properties.filter((property) => !was.properties.some((other) => sameValue(property, other)));
  if (edited.length > 0) return ` Now ${inWords(edited.map(({ name, json }) => `${name} is ${json}`))}.`;
  return sameValue(was.properties, now.properties) ? ' The roles that it reads inherit differently.' : '';
}

function* changesOf(effect: AccessPolicy['effect'], own: Side, other: Side, passage: Passage): Generator<Difference> {
  const namesakes = new Map(other.policies.map((policy) => [policy.source.name, policy]));
  const inheritsAlike = own.lineage.identity() === other.lineage.identity();
  // An allow belongs to the new policy when access widens, and a deny when it narrows.
  const isNew = (effect === 'allow') === (passage.effect === 'widens');
  for (const policy of own.policies.filter(({ source }) => source.effect === effect)) {
    const { source } = policy;
    const namesake = namesakes.get(source.name);
    const isSame = inheritsAlike && sameValue(source, namesake?.source);
    const found = policy.targets.flatMap((target) => {
      const stays = namesake?.source.effect === effect && namesake.covers(target);
      if (stays && isSame) return [];
      const compare = effect === 'allow' ? granted : lifted;
      if (stays && compare(policy, [namesake]).length === 0) return [];
      const cases = compare(policy, other.policiesOn(target, effect));
      return cases.length > 0 ? [{ target, stays, cases }] : [];
    });

    for (const [stays, group] of groupBy(found, (each) => each.stays)) {
      const targets = group.map(({ target }) => target);
      const [subject, what] = [`The policy ${source.name}`, targetsInWords(targets)];
      const [verb, verbs] = effect === 'allow' ? ['allow', 'allows'] : ['deny', 'denies'];
      const where = conditionsInWords(source) && `, where ${conditionsInWords(source)}`;
      const [was, now] = isNew ? [namesake?.source, source] : [source, namesake?.source];
      const edit = stays && was && now ? `in ${isNew ? 'more' : 'fewer'} cases.${editInWords(was, now)}` : undefined;
      const isOutside = !!source.engine || (stays && !!namesake?.source.engine);
      const trials = group.flatMap(({ target, cases }) =>
        cases.map((each) => ({ ...each, target, grants: effect === 'allow' })),
      );
      const plain = `${isNew ? 'now' : 'no longer'} ${verbs} ${what}${where}.`;
      yield {
        text: edit ? `${subject} ${verbs} ${what} ${edit}` : `${subject} ${plain}`,
        ...(edit && { doubt: `${subject} may change: it may ${verb} ${what} ${edit}` }),
        ...(!edit && isOutside && { doubt: `${subject} may change who gets in: it ${plain}` }),
        policy: source.name,
        covers: commonTo(targets),
        // The runtime alone cannot say what an outside engine would answer.
        trials: isOutside ? [] : trials,
      };
    }
  }
}

/** Where an allow grants more, or a deny stops less. */
export function* policyChanges(passage: Passage): Generator<Difference> {
  yield* changesOf('allow', passage.to, passage.from, passage);
  yield* changesOf('deny', passage.from, passage.to, passage);
}
