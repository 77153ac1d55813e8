import { fieldError } from '@/lib/contracts/errors';
import {
  type CallerRow,
  type CallersInput,
  getEndpointCaller,
  getPermissionHolder,
} from '@/lib/contracts/reach/review';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Holder } from '@/lib/policy/document/types';
import { distinctHolders, grantedHolders } from '@/lib/policy/draft/holders';
import { keyProblem } from '@/lib/policy/endpoint/key';
import { sortedBy } from '@/lib/policy/export/order';
import { bestOf, directoryOf, type Person } from '@/lib/policy/reach/people';
import { SOMEONE } from '@/lib/policy/reach/permissions';
import { noReach, type Reach } from '@/lib/policy/reach/types';
import { DEFAULT_SUBJECT_TYPE } from '@/lib/policy/resource/admit';
import type { Store } from '@/lib/server/policy-store/store';
import { answer } from '@/lib/server/rpc/handler';
import { askedPolicy, versionIn } from './asked';
import { answerPage, inTurns } from './page';

export const DISABLED = noReach('They are disabled in this host.');

const anyone = (reach: Reach): CallerRow => ({ kind: 'anyone', name: '', label: 'Anyone', ...reach });

const personRow = ({ userId, email }: Person, reach: Reach): CallerRow => ({
  kind: 'person',
  name: userId,
  label: email,
  ...reach,
});

const holderRow = ({ dimension, name }: Holder, reach: Reach, label = splitAttribute(name).join(' = ')): CallerRow => ({
  ...{ kind: dimension, name, label },
  ...reach,
});

const inOrder = (holders: Holder[]) =>
  sortedBy(distinctHolders(holders), ({ dimension, name }) => `${dimension} ${name}`);

/** A caller with no membership heads the list if they get in. Those who get in only as such a caller would end it. */
function paged(stranger: Reach, rows: CallerRow[], input: CallersInput) {
  const likeAnyone = ({ through }: Reach) => Number(through.every((way) => stranger.through.includes(way)));
  const all =
    stranger.answer === 'no' ? rows : [anyone(stranger), ...rows.sort((a, b) => likeAnyone(a) - likeAnyone(b))];
  return answerPage(all, input, (row) => [row.label, row.kind, ...row.through]);
}

type AtKey = ReturnType<ReturnType<ReturnType<typeof versionIn>['reach']>>;

async function holderRows(store: Store, { entry, of }: AtKey, column?: string) {
  const { holders, withLower } = await store.roster.holders();
  const granted = entry ? grantedHolders(entry) : [];
  const emails = await store.users.emails(granted.flatMap(({ dimension, name }) => (dimension === 'user' ? name : [])));
  const isGranted = new Set(granted.map(({ dimension, name }) => `${dimension} ${name}`));
  const attributes = granted.filter(({ dimension }) => dimension === 'attribute');
  const partners = [...new Map(granted.map((holder) => [holder.dimension, holder])).values(), ...attributes];

  function reachOf(holder: Holder): Reach {
    const holds = withLower([holder]);
    const alone = of({ holds }, column);
    if (alone.answer !== 'no' || !isGranted.has(`${holder.dimension} ${holder.name}`)) return alone;
    if (of({ holds }).answer !== 'no') return alone;
    const others = partners.filter(({ dimension }) => dimension !== holder.dimension || dimension === 'attribute');
    if (of({ holds: others.filter(({ name }) => name !== holder.name) }).answer !== 'no') return alone;
    const joint = of({ holds: distinctHolders([...holds, ...others]) }, column);
    return joint.answer === 'no' ? alone : { ...joint, answer: 'depends', note: 'It is not enough by itself.' };
  }
  return inTurns(inOrder([...holders, ...granted]), (holder) =>
    holderRow(holder, reachOf(holder), holder.dimension === 'user' ? emails.get(holder.name) : undefined),
  );
}

export const callerHandlers = [
  answer(getEndpointCaller, async ({ endpoint, column, ...input }, { store }) => {
    const problem = keyProblem(endpoint);
    if (problem) throw fieldError('endpoint', problem);
    const policy = await askedPolicy(store, input.at);
    const key = versionIn(policy, input).reach()(endpoint);
    const rows =
      input.of === 'holders'
        ? await holderRows(store, key, column)
        : await inTurns(await store.roster.people(), (person) =>
            personRow(person, person.disabled ? DISABLED : key.of(person, column)),
          );
    return { ...paged(key.of({ holds: [] }, column), rows, input), revision: policy.revision };
  }),

  answer(getPermissionHolder, async (input, { store }) => {
    const { access, reach, revision } = await askedPolicy(store, input.at);
    const of = reach()(input);
    const withRoles = (...roles: string[]) => of({ id: SOMEONE, roles }, { holds: [] });

    async function subjectRows() {
      const people = await store.roster.people();
      const { subjectsOf, others } = directoryOf(access, people);
      return [
        ...(await inTurns(people, (person) =>
          personRow(person, bestOf(subjectsOf(person).map((subject) => of(subject, person)))),
        )),
        ...(await inTurns(others, ({ type, id }) => ({
          kind: 'subject',
          subjectType: type,
          name: id,
          label: type === DEFAULT_SUBJECT_TYPE ? id : `${id} (${type})`,
          ...of({ type, id }, { holds: [] }),
        }))),
      ];
    }

    async function roleRows() {
      const roles = (await store.roster.holders()).holders.filter(({ dimension }) => dimension === 'role');
      const declared = access.roles.map(({ name }) => ({ dimension: 'role', name }));
      return inTurns(inOrder([...roles, ...declared]), (role) => holderRow(role, withRoles(role.name)));
    }

    return { ...paged(withRoles(), await (input.of === 'holders' ? roleRows() : subjectRows()), input), revision };
  }),
];
