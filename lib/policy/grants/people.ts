import { groupByKey } from '@/lib/policy/group-by';
import { memoised } from '@/lib/policy/memoised';
import type { ExtraGrant } from '@/lib/policy/resource/check';
import { userKey } from '@/lib/policy/resource/matching';
import type { TemporaryGrant } from './types';

export const isInForce = ({ start, end }: Pick<TemporaryGrant, 'start' | 'end'>, at: number) => start <= at && at < end;

const byPerson = memoised((grants: readonly TemporaryGrant[]) =>
  groupByKey(grants.flatMap((grant) => grant.person.map((name) => [userKey(name), grant] as const))),
);

/** The grants of the first of these names that has any, so that two people's are never pooled. */
export function grantsOf(grants: readonly TemporaryGrant[], names: readonly unknown[]): readonly TemporaryGrant[] {
  for (const name of names) {
    const own = typeof name === 'string' && byPerson(grants).get(userKey(name));
    if (own) return own;
  }
  return [];
}

const source = 'a temporary grant';

/** What a person's grants add to a check at one moment. Resource policy knows no groups or positions. */
export const extrasAt = (own: readonly TemporaryGrant[], at: number): ExtraGrant[] =>
  own
    .filter((grant) => isInForce(grant, at))
    .flatMap(({ gives }): ExtraGrant[] => {
      if ('holder' in gives) return gives.holder.dimension === 'role' ? [{ role: gives.holder.name, source }] : [];
      const { permission, resourceType: type, resourceId: id } = gives;
      return [{ permission, source, ...(type !== undefined && { resource: { type, id } }) }];
    });
