import { type Facts, recordAt } from '@/lib/policy/export/gateway/facts';
import type { Atom } from '@/lib/policy/impact/logic/formula';
import type { createGuesser } from '@/lib/policy/impact/logic/guesses';
import { inTurns, mapped } from '@/lib/policy/impact/search';
import type { CheckQuestion } from '@/lib/policy/resource/check';
import { parseMoment, wallClock } from '@/lib/policy/resource/clock';
import type { Passage, Trial } from './difference';
import { filled } from './fill';
import { holdingFor } from './role-changes';
import { rulesOver } from './rule-changes';
import type { Side } from './side';
import type { KnownTargets } from './targets';

const MINUTE = 60_000;
const A_SUNDAY = Date.UTC(2030, 0, 6);
const MOST_GRANTS = 2;

/** A moment at which a zone's clock shows the hour, minute and weekday that a guess asks for. */
function momentFor({ hour = 12, minute = 0, weekday = 1 }: Facts, zone: string): string {
  const minutes = (day: unknown, hours: unknown, rest: unknown) =>
    (Number(day) * 24 + Number(hours)) * 60 + Number(rest);
  const wanted = minutes(weekday, hour, minute);
  const inUtc = A_SUNDAY + (Math.abs(wanted) < 100_000 ? wanted : 0) * MINUTE;
  const shown = wallClock(zone)?.(inUtc);
  const ahead = shown ? minutes(shown.weekday, shown.hour, shown.minute) * MINUTE - (inUtc - A_SUNDAY) : 0;
  return new Date(inUtc - ahead).toISOString();
}

const textOr = (value: unknown, otherwise: string) => (typeof value === 'string' && value !== '' ? value : otherwise);

function checkOf(facts: Facts, trial: Trial, zone: string): CheckQuestion {
  const { target, roles = [], listed, nameless, facts: given = {} } = trial;
  const partyOf = (party: 'subject' | 'resource') => {
    const isListed = listed?.party === party;
    const stated = Object.entries(recordAt(facts, [party])).filter(
      ([name]) => !isListed || !listed.names.includes(name),
    );
    const { type, id } = recordAt(given, [party]);
    return { ...Object.fromEntries(stated), ...(isListed && { type: String(type), id: String(id) }) };
  };
  const [subject, resource]: Facts[] = [partyOf('subject'), partyOf('resource')];
  const { name, ...properties } = recordAt(facts, ['action']);
  const { hour: _, minute: __, weekday: ___, ...context } = recordAt(facts, ['context']);
  const action = target.action ?? textOr(name, 'read');
  const held = [...new Set([...roles, ...[subject?.roles ?? []].flat().map(String)])];
  const leavesRoles = listed?.party === 'subject' && listed.names.includes('roles');
  const type = target.resourceType ?? textOr(resource?.type, 'example');
  return {
    check: {
      subject: {
        ...subject,
        ...(!nameless && { id: textOr(subject?.id, 'someone') }),
        ...(held.length > 0 && !leavesRoles && { roles: held }),
      },
      action: Object.keys(properties).length > 0 ? { ...properties, name: action } : action,
      resource: { ...resource, type, id: target.resourceId ?? textOr(resource?.id, 'example') },
      context: { ...context, time: momentFor(recordAt(facts, ['context']), zone) },
    },
  };
}

/** The trial with what else its subject needs: a grant, the allowed roles, and a way past the other denies. */
function* equipped(trial: Trial, to: Side): Generator<Trial> {
  const { target, roles = [], holds = [] } = trial;
  const gates = rulesOver(to, target).flatMap(({ allowedRoles }) => (allowedRoles ? [allowedRoles] : []));
  const passing = to.policiesOn(target, 'deny').flatMap((deny) => deny.favour()[0] ?? []);
  const equip = (more: string[], atoms: Atom[], choice = 0): Trial => {
    const held = [...roles, ...more];
    const unmet = gates.filter(
      (gate) => !held.some((name) => to.role(name).lineage.some((each) => gate.includes(each))),
    );
    return {
      ...trial,
      roles: [...held, ...unmet.flatMap((gate) => gate.at(choice) ?? [])],
      holds: [...passing, ...atoms, ...holds],
    };
  };
  const isGranted = (name: string) => holdingFor(to, to.role(name), target);
  if (trial.grants || roles.some(isGranted)) {
    yield equip([], []);
    if (gates.length > 0) yield equip([], [], -1);
    return;
  }
  const granted = to.access.roles.filter(({ name }) => isGranted(name));
  for (const { name } of granted.slice(0, MOST_GRANTS)) yield equip([name], []);
  for (const allow of to.policiesOn(target, 'allow').slice(0, MOST_GRANTS)) yield equip([], allow.favour()[0] ?? []);
  yield equip([], []);
}

/** The checks to try for a difference, the likeliest first. */
export function checksFor(
  trials: Iterable<Trial>,
  { from, to }: Passage,
  known: KnownTargets,
  guesses: ReturnType<typeof createGuesser>,
) {
  function* checksOf(trial: Trial) {
    const covering = [to, from].flatMap((side) =>
      (['deny', 'allow'] as const).flatMap((effect) => side.policiesOn(trial.target, effect)),
    );
    const zones = [...new Set(covering.map(({ source }) => source.timezone))];
    for (const guess of guesses({ holds: trial.holds ?? [], fails: trial.fails ?? [] }, trial.facts ?? {})) {
      for (const zone of zones.length > 0 ? zones : ['']) yield checkOf(guess, trial, zone);
    }
  }
  const variants = (trial: Trial) =>
    inTurns<Trial>(filled(trial, to, known).map((target) => equipped({ ...trial, target }, to)));
  const all = inTurns<Trial>(mapped(trials, variants));
  return inTurns<CheckQuestion>(mapped(all, checksOf));
}

/** Whether the runtime denies a check under `from` and allows it under `to`, with no outside engine having a say. */
export function isGained({ check }: CheckQuestion, { from, to }: Passage): boolean {
  const [was, now] = [from.runtime(), to.runtime()];
  const options = { at: parseMoment(check.context?.time) };
  if (!was || !now?.checkAccess(check, options).allowed || was.checkAccess(check, options).allowed) return false;
  return was.outsidePolicies(check).every(({ effect }) => effect === 'allow');
}
