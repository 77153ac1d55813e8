import { fieldError, portalError } from '@/lib/contracts/errors';
import { type PrincipalKind, type PrincipalRow, principalKinds, principals } from '@/lib/contracts/principal';
import { limits } from '@/lib/policy/limits';
import { found, requireCurrent } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, perform } from '@/lib/server/rpc/handler';
import { dependentsOf } from './people/dependents';
import { refuseInUse } from './refusals';

/** Deletes one that nothing uses, and gives what the audit trail keeps of it. */
export async function removePrincipal(kind: PrincipalKind, row: PrincipalRow, store: Store, withMembers = false) {
  const { name, uses, description, members, parents } = row;
  refuseInUse(`The ${kind} "${name}"`, uses, await store.principals.usedBy(kind, name, 5));
  const { keptBy } = await dependentsOf(kind, name, store);
  if (keptBy.length > 0) throw portalError('inUse', `The ${kind} "${name}" cannot be deleted. ${keptBy.join(' ')}`);
  if (members > 0 && !withMembers) {
    const held = members === 1 ? 'a member' : `${members} members`;
    throw portalError('inUse', `The ${kind} "${name}" has ${held}. Remove them first, or delete it with its members.`);
  }
  await store.principals.remove(kind, name);
  return { description, members, parents };
}

function handlersFor(kind: PrincipalKind) {
  const contracts = principals[kind];
  const entityId = (name: string) => `${kind}/${name}`;

  async function current(store: Store, name: string, aggregateVersion: number) {
    const row = await store.principals.get(kind, name);
    requireCurrent(row, aggregateVersion, `the ${kind} "${name}"`);
    return row;
  }

  return [
    answer(contracts.list, (input, { store }) => store.principals.list(kind, input)),

    answer(contracts.read, async ({ name }, { store }) => ({
      ...(await store.principals.get(kind, name)),
      usedBy: await store.principals.usedBy(kind, name, limits.pageSize),
      ...(await dependentsOf(kind, name, store)),
    })),

    perform(contracts.create, async ({ name, description }, { store }) => {
      await store.principals.create(kind, name, description);
      return {
        result: await store.principals.get(kind, name),
        audit: { entityId: entityId(name), after: { description } },
      };
    }),

    perform(contracts.update, async ({ name, description, aggregateVersion }, { store }) => {
      const before = { description: (await current(store, name, aggregateVersion)).description };
      await store.principals.update(kind, name, description);
      return {
        result: await store.principals.get(kind, name),
        audit: { entityId: entityId(name), before, after: { description } },
      };
    }),

    perform(contracts.remove, async ({ name, aggregateVersion, withMembers }, { store }) => {
      const before = await removePrincipal(kind, await current(store, name, aggregateVersion), store, withMembers);
      return { result: {}, audit: { entityId: entityId(name), before } };
    }),

    answer(contracts.listMembers, (input, { store }) => store.members.list(kind, input)),

    perform(contracts.addMember, async ({ name, userId, value, ...dates }, { store }) => {
      await store.principals.get(kind, name);
      const [email] = (await store.users.emails([userId])).values();
      if (!email) throw fieldError('userId', 'No user of this host has that id.', 'notFound');
      const before = await store.members.find(kind, name, userId);
      const { startTs = before?.startTs ?? null, endTs = before?.endTs ?? null } = dates;
      if (startTs && endTs && endTs <= startTs) throw fieldError('endTs', 'The end must be after the start.');
      await store.members.save(kind, name, userId, { value, startTs, endTs });
      const after = found(await store.members.find(kind, name, userId), 'The membership');
      return { result: after, audit: { entityId: entityId(name), before, after } };
    }),

    perform(contracts.removeMember, async ({ name, userId }, { store }) => {
      const before = found(await store.members.find(kind, name, userId), 'The membership');
      await store.members.remove(kind, name, userId);
      return { result: {}, audit: { entityId: entityId(name), before } };
    }),
  ];
}

export const principalHandlers = principalKinds.flatMap(handlersFor);
