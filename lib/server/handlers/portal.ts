import type { Contract, Scope } from '@/lib/contracts/define';
import { pages } from '@/lib/contracts/pages';
import { getEffectiveCapabilities, getEffectiveMenu, type PageAccess } from '@/lib/contracts/portal';
import { answer } from '@/lib/server/rpc/handler';
import { actionOf } from '@/lib/server/rpc/portal-policy';

type Scopes = ReadonlyMap<Contract, Scope>;

const wholeHost = (scope: Scope) => scope === 'host' || scope === 'global';

/** What the caller may do to their own records of the kind that a page writes. */
function ownScopes({ access }: Contract, scopes: Scopes) {
  if (access.class !== 'owned' && access.class !== 'member') return [];
  const actions = [...scopes]
    .filter(([other, scope]) => scope !== 'none' && other.access.class === access.class)
    .filter(([other]) => other.access.entity === access.entity)
    .map(([other]) => actionOf(other));
  return (['create', 'update', 'delete'] as const)
    .filter((action) => actions.includes(action))
    .map((action) => `own:${action}` as const);
}

export const pageAccess = (scopes: Scopes): PageAccess[] =>
  Object.values(pages).map(({ pageId, route, read, write }) => {
    const readScope = scopes.get(read) ?? 'none';
    const writeScope = (write && scopes.get(write)) ?? 'none';
    const visible = readScope !== 'none';
    const inHost = read.access.class !== 'admin' && read.access.class !== 'member';
    const held: PageAccess['scopes'] = write && visible ? ownScopes(write, scopes) : [];
    if (inHost && wholeHost(readScope)) held.push('host:read');
    if (inHost && wholeHost(writeScope)) held.push('host:write');
    if (readScope === 'global') held.push('global:admin');
    return { pageId, route, visible, readScope, writeScope, scopes: held };
  });

export const portalHandlers = [getEffectiveCapabilities, getEffectiveMenu].map((contract) =>
  answer(contract, async (_, { caller, demo, scopeOf, contracts }) => {
    const scopes = new Map(contracts.map((each) => [each, scopeOf(each)]));
    return {
      hostId: caller.hostId,
      hostName: caller.hostName,
      user: caller,
      demo,
      pages: pageAccess(scopes),
      operations: contracts.filter((each) => scopes.get(each) !== 'none').map(({ id }) => id),
    };
  }),
);
