import { createHost, getHost, updateHost } from '@/lib/contracts/accounts/hosts';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, perform } from '@/lib/server/rpc/handler';

export const hostHandlers = [
  answer(getHost, (input, { store }) => store.hosts.list(input)),

  perform(createHost, async ({ hostOwner, ...fields }, { store, contracts }) => ({
    result: await store.hosts.create(fields, hostOwner, createHost.id, contracts),
    // The event is in the new host. In the caller's, it would tell one tenant about another.
    audit: null,
  })),

  perform(updateHost, async ({ hostName, hostDesc, aggregateVersion }, { store }) => {
    const host = await store.hosts.current();
    requireCurrent(host, aggregateVersion, `the host "${host.hostName}"`);
    const after = { hostName, hostDesc };
    return {
      result: await store.hosts.update(after),
      audit: { entityId: hostName, before: { hostName: host.hostName, hostDesc: host.hostDesc }, after },
    };
  }),
];
