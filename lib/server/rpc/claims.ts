import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Caller } from '@/lib/server/auth/caller';

export const namesOf = ({ holds }: Caller, kind: string) =>
  holds.filter(({ dimension }) => dimension === kind).map(({ name }) => name);

export const attributesOf = (caller: Caller) =>
  Object.fromEntries(
    namesOf(caller, 'attribute')
      .map(splitAttribute)
      .map(([name, value = '']) => [name, value]),
  );

export const claimNames = ['uid', 'email', 'host', 'role', 'grp', 'pos', 'att'] as const;

/** What a tenant's policy knows of a caller: what they hold in the tenant, and never their portal roles. */
export const claimsOf = (caller: Caller): Record<(typeof claimNames)[number], unknown> => ({
  uid: caller.userId,
  email: caller.email,
  host: caller.hostId,
  role: namesOf(caller, 'role'),
  grp: namesOf(caller, 'group'),
  pos: caller.positions,
  att: attributesOf(caller),
});
