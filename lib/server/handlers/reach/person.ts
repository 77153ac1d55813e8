import { getUserReach, type ReachedRow } from '@/lib/contracts/reach/review';
import { describeHolder } from '@/lib/policy/document/describe';
import { bestOf, directoryOf } from '@/lib/policy/reach/people';
import { found } from '@/lib/server/policy-store/checks';
import { answer } from '@/lib/server/rpc/handler';
import { askedPolicy } from './asked';
import { DISABLED } from './callers';
import { answerPage, inTurns } from './page';

export const personHandler = answer(getUserReach, async ({ userId, at, ...input }, { store }) => {
  const person = found((await store.roster.people(userId))[0], 'The user');
  const { versions, access, targets, reach, revision } = await askedPolicy(store, at);
  const parts: ReachedRow[][] = [];
  for (const { apiId, apiVersion, keys, reach: inVersion } of versions) {
    const reachOf = (key: string) => (person.disabled ? DISABLED : inVersion()(key).of(person));
    parts.push(await inTurns(keys, (target) => ({ apiId, apiVersion, target, ...reachOf(target) })));
  }
  const subjects = directoryOf(access, [person]).subjectsOf(person);
  parts.push(
    await inTurns(targets(), ({ permission, ...target }) => {
      const of = reach()(target);
      const reached = bestOf(subjects.map((subject) => of(subject, person)));
      return { apiId: '', apiVersion: '', target: permission, ...target, ...reached };
    }),
  );
  const holds = person.holds
    .filter(({ dimension }) => dimension !== 'user')
    .map((holding) => [describeHolder(holding), holding.how].filter(Boolean).join(', '));
  const extras = (person.extras ?? []).flatMap(({ permission, source }) =>
    permission ? `permission ${permission}, by ${source}` : [],
  );
  return {
    ...answerPage(parts.flat(), input, ({ target, apiId, through }) => [target, apiId, ...through]),
    ...{ revision, email: person.email, disabled: person.disabled, holds: [...holds, ...extras] },
  };
});
