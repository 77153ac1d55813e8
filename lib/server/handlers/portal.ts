import { importApi } from '@/lib/contracts/api';
import { type Contract, scopes as narrowestFirst, type Scope } from '@/lib/contracts/define';
import { pages } from '@/lib/contracts/pages';
import { getEffectiveCapabilities, getEffectiveMenu, getSampleCalls, type PageAccess } from '@/lib/contracts/portal';
import { answer } from '@/lib/server/rpc/handler';
import { actionOf } from '@/lib/server/rpc/portal-policy';

type Scopes = ReadonlyMap<Contract, Scope>;

const wholeHost = (scope: Scope) => scope === 'host' || scope === 'global';

/** What the caller may do to their own records, given the page's writes that they may call. */
function ownScopes(writes: Contract[]) {
  const actions = writes
    .filter(({ access }) => access.class === 'owned' || access.class === 'member')
    .flatMap((write) => (write === importApi ? ['create', 'update'] : actionOf(write)));
  return (['create', 'update', 'delete'] as const)
    .filter((action) => actions.includes(action))
    .map((action) => `own:${action}` as const);
}

export const pageAccess = (scopes: Scopes): PageAccess[] =>
  Object.values(pages).map(({ pageId, route, read, writes }) => {
    const scopeOf = (contract: Contract) => scopes.get(contract) ?? 'none';
    const readScope = scopeOf(read);
    const allowed = writes.filter((write) => scopeOf(write) !== 'none');
    const writeScope = narrowestFirst.findLast((scope) => allowed.map(scopeOf).includes(scope)) ?? 'none';
    const visible = readScope !== 'none';
    const inHost = read.access.class !== 'admin' && read.access.class !== 'member';
    const held: PageAccess['scopes'] = visible ? ownScopes(allowed) : [];
    if (inHost && wholeHost(readScope)) held.push('host:read');
    if (inHost && wholeHost(writeScope)) held.push('host:write');
    if (readScope === 'global') held.push('global:admin');
    return { pageId, route, visible, readScope, writeScope, scopes: held };
  });

const capabilityHandlers = [getEffectiveCapabilities, getEffectiveMenu].map((contract) =>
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

export const portalHandlers = [
  ...capabilityHandlers,
  answer(getSampleCalls, async (_, { caller, services }) => ({ calls: services.sampleCalls.get(caller.hostId) ?? [] })),
];
