import { accessItems } from '@/lib/contracts/access/items';
import { fieldError } from '@/lib/contracts/errors';
import type { PrincipalRow } from '@/lib/contracts/principal';
import { loopClosedBy } from '@/lib/policy/draft/lineage';
import type { AccessDocument, AccessRole } from '@/lib/policy/resource/types';
import { removePrincipal } from '@/lib/server/handlers/principal';
import { plainRole } from '@/lib/server/policy-store/access/roles';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, perform } from '@/lib/server/rpc/handler';
import { requireSound, warningsOn } from './check-item';
import { effectivePermissions } from './effective';
import { withValues } from './values';

const { list, read, create, update, remove } = accessItems.role;

/** The draft, with every role of the host. */
const draftOf = async ({ access }: Store): Promise<AccessDocument> => ({
  ...(await access.withoutDirectory()).access,
  roles: (await access.roles.read()).all,
});

const roleIn = ({ roles }: AccessDocument, name: string) => roles.find((role) => role.name === name) ?? plainRole(name);

function rowMaker(draft: AccessDocument) {
  const [effective, roles] = [effectivePermissions(draft), new Map(draft.roles.map((role) => [role.name, role]))];
  return ({ name, members, uses, aggregateVersion }: PrincipalRow) => ({
    ...(roles.get(name) ?? plainRole(name)),
    ...{ itemId: name, members, uses, aggregateVersion, effective: effective(name) },
  });
}

async function detailOf(store: Store, name: string) {
  const [principal, draft] = [await store.principals.get('role', name), await draftOf(store)];
  return { ...rowMaker(draft)(principal), findings: warningsOn(draft, 'role', roleIn(draft, name)) };
}

async function current(store: Store, name: string, aggregateVersion: number) {
  requireCurrent(await store.principals.get('role', name), aggregateVersion, `the role "${name}"`);
  return roleIn(await draftOf(store), name);
}

async function save(store: Store, given: AccessRole, before?: AccessRole) {
  const { name } = given;
  const role = {
    ...given,
    inherits: [...new Set(given.inherits)].sort(),
    permissions: [...new Set(given.permissions)],
  };
  const loop = loopClosedBy(name, role.inherits, await store.hierarchy.parents('role'));
  if (loop) throw fieldError('inherits', `A role cannot inherit from itself: ${loop.join(' → ')}.`);
  const [unknown] = await store.principals.missing('role', role.inherits);
  if (unknown !== undefined) throw fieldError('inherits', `The role "${unknown}" does not exist.`, 'notFound');
  requireSound(await draftOf(store), 'role', role);
  await store.access.roles.save([role]);
  return { result: await detailOf(store, name), audit: { entityId: `role/${name}`, before, after: role } };
}

export const roleHandlers = [
  answer(list, async (input, { store }) => {
    const { total, items } = await store.principals.list('role', input);
    return { total, items: items.map(rowMaker(await draftOf(store))) };
  }),

  answer(read, ({ itemId }, { store }) => detailOf(store, itemId)),

  perform(create, async (values, { store }) => {
    const { name } = values;
    if (await store.principals.exists('role', name))
      throw fieldError('name', `The role "${name}" already exists.`, 'exists');
    return save(store, withValues(plainRole(name), values));
  }),

  perform(update, async ({ itemId, aggregateVersion, ...values }, { store }) => {
    const before = await current(store, itemId, aggregateVersion);
    if ((values.name ?? itemId) !== itemId)
      throw fieldError('name', 'A role cannot be renamed, since tokens carry its name.');
    return save(store, withValues(before, values), before);
  }),

  perform(remove, async ({ itemId, aggregateVersion }, { store }) => {
    const before = await current(store, itemId, aggregateVersion);
    // Its own permissions go with it. Whatever else names it still keeps it.
    await store.access.roles.save([{ ...before, permissions: [] }]);
    await removePrincipal('role', await store.principals.get('role', itemId), store);
    return { result: {}, audit: { entityId: `role/${itemId}`, before } };
  }),
];
