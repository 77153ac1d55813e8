import { hostName } from '@/lib/contracts/accounts/fields';
import {
  createHost,
  deleteHost,
  getFreshHost,
  getHost,
  type HostFields,
  updateHost,
} from '@/lib/contracts/accounts/hosts';
import { fieldError, portalError } from '@/lib/contracts/errors';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, perform } from '@/lib/server/rpc/handler';

function named({ hostName: given, domain, subDomain, hostDesc }: HostFields) {
  const name = given ?? (domain && subDomain && `${subDomain}.${domain}`);
  if (!name) throw fieldError('hostName', 'Give hostName, or both domain and subDomain.');
  const problem = hostName.safeParse(name).error?.issues[0]?.message;
  if (problem) throw fieldError('subDomain', `"${name}" cannot name a host. ${problem}`);
  return { hostName: name, hostDesc };
}

export const hostHandlers = [
  answer(getHost, (input, { store }) => store.hosts.list(input)),

  answer(getFreshHost, (_, { store }) => store.hosts.current()),

  perform(createHost, async ({ hostOwner, ...fields }, { store, contracts }) => ({
    result: await store.hosts.create(named(fields), hostOwner, createHost.id, contracts),
    // The event is in the new host. In the caller's, it would tell one tenant about another.
    audit: null,
  })),

  perform(updateHost, async ({ aggregateVersion, ...fields }, { store }) => {
    const host = await store.hosts.current();
    requireCurrent(host, aggregateVersion, `the host "${host.hostName}"`);
    const after = named(fields);
    return {
      result: await store.hosts.update(after),
      audit: { entityId: after.hostName, before: { hostName: host.hostName, hostDesc: host.hostDesc }, after },
    };
  }),

  perform(deleteHost, async ({ hostId, hostName: typed, aggregateVersion }, { store, caller }) => {
    if (hostId === caller.hostId) throw portalError('inUse', 'You are in this host. Enter another one first.');
    const host = await store.hosts.hold(hostId);
    requireCurrent(host, aggregateVersion, `the host "${host.hostName}"`);
    if (typed !== host.hostName) throw fieldError('hostName', `Type the host's name exactly: ${host.hostName}`);
    for (const userId of await store.hosts.remove(hostId)) {
      await store.standing.unmakeIfHostless(userId);
      await store.standing.dropUnbackedLinks(userId, true);
    }
    if (!(await store.hosts.callerIsEnabled()))
      throw portalError(
        'inUse',
        'You are a user of no other host, so you would stop being an admin. Join another first.',
      );
    const { hostName, hostDesc, users } = host;
    return { result: {}, audit: { entityId: hostName, before: { hostName, hostDesc, users } } };
  }),
];
