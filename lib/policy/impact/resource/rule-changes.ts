import { inWords } from '@/lib/policy/document/describe';
import { gainers } from '@/lib/policy/impact/logic/gainers';
import type { Clause } from '@/lib/policy/impact/logic/ways';
import { userKey } from '@/lib/policy/resource/matching';
import type { ResourceRule } from '@/lib/policy/resource/types';
import { commonTo, type Difference, type Passage, placeInWords } from './difference';
import { placeId, type Side, type Target } from './side';

const rulesAt = ({ rules }: Side, place: Target) => rules.get(placeId(place)) ?? [];

/** The rules of a resource, after those of its whole type. */
export const rulesOver = (side: Side, { resourceType, resourceId }: Target) => [
  ...rulesAt(side, { resourceType }),
  ...(resourceId === undefined ? [] : rulesAt(side, { resourceType, resourceId })),
];

const gatesOf = ({ lineage }: Side, rules: ReturnType<typeof rulesAt>): Clause[] =>
  rules.flatMap(({ allowedRoles }) =>
    allowedRoles ? [{ dimension: 'role', names: lineage.heirsOf(allowedRoles) }] : [],
  );

function* gateChanges({ effect, from, to }: Passage, place: Target): Generator<Difference> {
  const [was, now] = [gatesOf(from, rulesAt(from, place)), gatesOf(to, rulesOver(to, place))];
  const told = new Set<string | undefined>();
  for (const { caller } of gainers([{ clauses: was, atoms: [] }], [{ clauses: now, atoms: [] }])) {
    const [holder] = caller;
    if (told.has(holder?.name)) continue;
    told.add(holder?.name);
    const where = placeInWords(place);
    const listed = rulesAt(from, place).flatMap(({ allowedRoles = [] }) => allowedRoles);
    const text = holder
      ? `${holder.name} ${effect === 'widens' ? 'now' : 'no longer'} passes the allowed roles of ${where}.`
      : `Access to ${where} is ${effect === 'widens' ? 'no longer' : 'now'} limited to ${inWords([...new Set(listed)]) || 'nobody'}.`;
    yield {
      text,
      covers: place,
      ...(holder && { holder }),
      trials: [{ target: place, roles: caller.map(({ name }) => name) }],
    };
  }
}

function* userChanges({ effect, from, to }: Passage, place: Target): Generator<Difference> {
  const denied = new Set(rulesOver(to, place).flatMap(({ deniedUsers }) => deniedUsers.map(userKey)));
  for (const name of rulesAt(from, place).flatMap(({ deniedUsers }) => deniedUsers)) {
    if (denied.has(userKey(name))) continue;
    denied.add(userKey(name));
    yield {
      text: `user ${name} is ${effect === 'widens' ? 'no longer' : 'now'} denied ${placeInWords(place)}.`,
      holder: { dimension: 'user', name },
      covers: place,
      trials: [{ target: place, facts: { subject: { id: name, ...(name.includes('@') && { email: name }) } } }],
    };
  }
}

/** Any list of denied users also stops a subject who cannot be told apart from them. */
function* namelessChanges({ effect, from, to }: Passage, place: Target): Generator<Difference> {
  const namesUsers = ({ deniedUsers }: ResourceRule) => deniedUsers.length > 0;
  if (!rulesAt(from, place).some(namesUsers) || rulesOver(to, place).some(namesUsers)) return;
  yield {
    text: `A subject with no id or email is ${effect === 'widens' ? 'no longer' : 'now'} denied ${placeInWords(place)}.`,
    covers: place,
    trials: [{ target: place, nameless: true }],
  };
}

/** Whom the resource rules of `from` stop and those of `to` do not. */
export function* ruleChanges(passage: Passage): Generator<Difference> {
  for (const [first] of passage.from.rules.values()) {
    const place = commonTo(first ? [first] : []);
    yield* gateChanges(passage, place);
    yield* userChanges(passage, place);
    yield* namelessChanges(passage, place);
  }
}
