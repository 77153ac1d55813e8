import { inWords } from '@/lib/policy/document/describe';
import { sameValue } from '@/lib/policy/formats/same-value';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, own } from '@/lib/policy/json/values';
import { parseRange } from '@/lib/policy/resource/addresses';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import { listProperties } from '@/lib/policy/resource/scope';
import type { DirectoryEntry } from '@/lib/policy/resource/types';
import type { Difference, Passage, Trial } from './difference';
import { type Party, type Reader, readersIn } from './readers';
import type { Side, Target } from './side';
import { type KnownTargets, unnamedUnder } from './targets';

/** The items of a property that is a list of texts. `team_roles` gives the roles of each team. */
function itemsOf(party: Party, name: string, value: unknown): { team?: string; item: string }[] | undefined {
  const isRoles = party === 'subject' && (name === 'roles' || name === 'team_roles');
  if (value === undefined) return isRoles || listProperties[party].includes(name) ? [] : undefined;
  const lists =
    isRoles && name === 'team_roles' ? (isRecord(value) ? Object.entries(value) : [[]]) : [[undefined, value] as const];
  const items = lists.flatMap(([team, list]) =>
    (Array.isArray(list) ? list : [undefined]).map((item) => ({ team, item })),
  );
  return items.every(({ item }) => typeof item === 'string' && !parseRange(item)) ? items : undefined;
}

interface Edit {
  party: Party;
  name: string;
  was: unknown;
  now: unknown;
}

/** The checks that an edited property could turn in the subject's favour, or `undefined` if there are certainly none. */
function swayedBy(
  { party, name, was, now }: Edit,
  to: Side,
  readers: (party: Party, name: string) => Reader[],
  known: KnownTargets,
) {
  const isRoles = party === 'subject' && (name === 'roles' || name === 'team_roles');
  const [old, current] = [itemsOf(party, name, was), itemsOf(party, name, now)];
  const only = (a: typeof old, b: typeof old) =>
    (a ?? []).filter((each) => !b?.some((other) => sameValue(each, other)));
  const [added, removed] = [only(current, old), only(old, current)];
  const sways = ({ member }: Reader) =>
    !old ||
    !current ||
    !member ||
    (member.wanted ? added : removed).some(({ item }) => (member.item ?? item) === item) ||
    // A role stands in the list with all that it inherits.
    (isRoles && member.item === undefined && (member.wanted ? added : removed).length > 0);
  const found = readers(party, isRoles ? 'roles' : name).filter(sways);
  const trials: Trial[] = found
    .filter(({ policy }) => !policy.source.engine)
    .flatMap(({ policy, holds }) =>
      policy.targets.map((target) => ({ target, holds, grants: policy.source.effect === 'allow' })),
    );
  for (const { team, item } of isRoles ? added : []) {
    const { exact, wildcards } = to.role(item);
    const patterns = [...exact.keys(), ...wildcards.map(({ permission }) => permission)];
    const targets: Target[] = [
      ...patterns.flatMap((each) => [...known.under(each), ...unnamedUnder(each)]),
      ...[...to.rules.values()].flat(),
    ];
    const facts = team === undefined ? {} : { resource: { team_id: team } };
    for (const target of targets) trials.push({ target, facts, grants: true });
  }
  const hasDenied = () => [...to.rules.values()].flat().filter(({ deniedUsers }) => deniedUsers.length > 0);
  const denying = party === 'subject' && name === 'email' ? hasDenied() : [];
  const isCertain = isRoles && added.length > 0;
  const isOpen =
    (isRoles && !(old && current)) ||
    (party === 'resource' && name === 'team_id' && now !== undefined) ||
    // Without its team, a resource no longer gives team roles, which a deny may read.
    (party === 'resource' && name === 'team_id' && readers('subject', 'roles').length > 0);
  if (found.length + denying.length === 0 && !isCertain && !isOpen) return undefined;
  return { isCertain, trials: [...trials, ...denying.map((target): Trial => ({ target }))] };
}

const entryId = ({ type, id }: DirectoryEntry) => JSON.stringify([type, id]);
const valueInWords = (value: unknown) => (value === undefined ? 'nothing' : stringifyJson(value));

/** The entries whose properties change in a way that a decision can notice. */
export function* directoryChanges({ effect, from, to }: Passage, known: KnownTargets): Generator<Difference> {
  let readers: ReturnType<typeof readersIn> | undefined;
  for (const party of ['subject', 'resource'] as const) {
    const [old, current] = [from, to].map(
      ({ access }) => new Map(access[`${party}s`].map((each) => [entryId(each), each])),
    );
    for (const [key, { type, id }] of new Map([...(old ?? []), ...(current ?? [])])) {
      if (sameValue(old?.get(key), current?.get(key))) continue;
      const [was = {}, now = {}] = [old, current].map((entries) =>
        recordOfProperties(entries?.get(key)?.properties ?? []),
      );
      const names = [...new Set([...Object.keys(now), ...Object.keys(was)])];
      const edits = names.flatMap((name) => {
        const edit = { party, name, was: own(was, name) ?? undefined, now: own(now, name) ?? undefined };
        readers ??= readersIn(from);
        const swayed = !sameValue(edit.was, edit.now) && swayedBy(edit, to, readers, known);
        return swayed ? [{ ...edit, ...swayed }] : [];
      });
      if (edits.length === 0) continue;
      const spans = edits.map((edit) => {
        const [before, after] = effect === 'widens' ? [edit.was, edit.now] : [edit.now, edit.was];
        return `${edit.name} from ${valueInWords(before)} to ${valueInWords(after)}`;
      });
      const who = party === 'subject' ? `${type} ${id}` : `Access to ${type} ${id}`;
      const cause = `the directory changes ${inWords(spans)}.`;
      const place = party === 'resource' ? { resourceType: type, resourceId: id } : {};
      yield {
        text: `${who} ${party === 'resource' ? effect : effect === 'widens' ? 'gains access' : 'loses access'}: ${cause}`,
        ...(!edits.some(({ isCertain }) => isCertain) && {
          doubt: `Access ${party === 'subject' ? 'for' : 'to'} ${type} ${id} may change, and may ${effect.slice(0, -1)}: ${cause}`,
        }),
        ...(party === 'subject' && type === 'user' && { holder: { dimension: 'user', name: id } }),
        covers: place,
        trials: edits
          .flatMap(({ trials }) => trials)
          .filter(({ target }) => party === 'subject' || (target.resourceType ?? type) === type)
          .map((trial) => ({
            ...trial,
            target: { ...trial.target, ...place },
            facts: { ...trial.facts, [party]: { ...now, type, id } },
            listed: { party, names },
          })),
      };
    }
  }
}
