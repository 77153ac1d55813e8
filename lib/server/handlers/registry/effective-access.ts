import { z } from 'zod';
import { portalRolesOf } from '@/lib/contracts/accounts/roles';
import { portalError } from '@/lib/contracts/errors';
import { getEffectiveAccess, type SubjectKind, type Way } from '@/lib/contracts/registry/operations';
import { roleNeeded } from '@/lib/contracts/registry/roles';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Holder } from '@/lib/policy/document/types';
import { hasAction } from '@/lib/policy/draft/attached';
import { grantedHolders, sameHolder } from '@/lib/policy/draft/holders';
import type { Caller } from '@/lib/server/auth/caller';
import { pageAccess } from '@/lib/server/handlers/portal';
import { answer, type HandlerContext } from '@/lib/server/rpc/handler';
import type { Standing } from '@/lib/server/rpc/tenant-policy';

/** The user, or else a member who holds this one thing and nothing more. */
async function subjectOf(kind: SubjectKind, name: string, context: HandlerContext): Promise<Caller> {
  const { store, caller, contracts } = context;
  if (kind === 'user') {
    const [userId] = z.guid().safeParse(name).success
      ? [name]
      : (await store.users.idsByEmail([name.toLowerCase()])).values();
    const user = userId && (await store.subjects.user(userId));
    if (!user) throw portalError('notFound', 'This host has no such user, or they are disabled and so get nothing.');
    return user;
  }
  const { hostId, hostName } = caller;
  const member = { userId: '', email: '', hostId, hostName, roles: ['user'], positions: [], holds: [] };
  if (kind === 'portal-role' && ['admin', 'user', ...portalRolesOf(contracts)].includes(name)) {
    return { ...member, roles: [...new Set([name, 'user'])] };
  }
  if (kind === 'portal-role') throw portalError('notFound', `The portal has no role "${name}".`);
  await store.principals.get(kind, kind === 'attribute' ? splitAttribute(name)[0] : name);
  return { ...member, holds: [{ dimension: kind, name }], positions: await store.subjects.positionsOf(kind, name) };
}

function tenantWays(standing: Standing, subject: Caller, above: (holder: Holder) => Holder[]): Way[] {
  const { entry, context, passed, holds } = standing;
  const granted = grantedHolders(entry);
  const among = (holders: Holder[]) => (holder: Holder) => holders.some((other) => sameHolder(other, holder));

  function traced(holder: Holder): Pick<Way, 'holder' | 'through'> {
    // A published document lists every role that inherits a grant, so the grant began at the furthest of them.
    const origin = holder.dimension === 'role' && above(holder).findLast(among(granted));
    if (origin) return { holder: origin, through: holder };
    return { holder, through: among(subject.holds)(holder) ? undefined : above(holder).find(among(subject.holds)) };
  }

  return passed.flatMap((ruleId): Way[] => {
    const kinds = new Set<string>(context.rules.get(ruleId)?.actions.map(({ kind }) => kind));
    const held = granted.filter((holder) => kinds.has(holder.dimension) && holds(holder));
    return held.length > 0
      ? held.map((holder) => ({ by: 'grant', ruleId, ...traced(holder) }))
      : [{ by: 'rule', ruleId }];
  });
}

const filterRules = ({ entry, context }: Standing) =>
  entry.responseRules.filter((ruleId) => {
    const rule = context.rules.get(ruleId);
    return rule?.expression !== 'true' || hasAction(rule, 'cel-rows');
  });

export const effectiveAccessHandler = answer(getEffectiveAccess, async ({ kind, name }, context) => {
  const { store, contracts, rightOf } = context;
  const subject = await subjectOf(kind, name, context);
  const above = await store.subjects.ancestry();
  const rights = contracts.map((contract) => ({ contract, ...rightOf(contract, subject) }));
  return {
    label: subject.email || name,
    portalRoles: subject.roles,
    holds: subject.holds,
    positions: subject.positions,
    revision: await store.revisions.latest(),
    pages: pageAccess(new Map(rights.map(({ contract, scope }) => [contract, scope]))),
    handlers: rights.map(({ contract, scope, builtIn, standing }) => ({
      ...contract,
      needs: roleNeeded(contract.access),
      scope,
      ways: [
        ...(builtIn ? [{ by: 'built-in' as const, ruleId: builtIn.ruleId }] : []),
        ...(standing ? tenantWays(standing, subject, above) : []),
      ],
      rows: standing?.rows.filter(({ conditions }) => conditions !== 'all') ?? [],
      columns: standing?.columns ?? [],
      filterRules: standing ? filterRules(standing) : [],
    })),
  };
});
