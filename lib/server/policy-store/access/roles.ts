import { sameJson } from '@/lib/policy/draft/same';
import { sortedBy } from '@/lib/policy/export/order';
import { groupBy } from '@/lib/policy/group-by';
import { accessEditKey, editKeys } from '@/lib/policy/pending/keys';
import type { AccessRole } from '@/lib/policy/resource/types';
import { insertRows } from '@/lib/server/db/insert-rows';
import { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

export const plainRole = (name: string): AccessRole => ({
  ...{ name, description: '', scope: 'global' },
  ...{ inherits: [], permissions: [] },
});

/** The roles that take part in inheritance, on either side. */
export const linkedNames = (roles: readonly AccessRole[]) =>
  new Set(roles.flatMap(({ name, inherits }) => (inherits.length > 0 ? [name, ...inherits] : [])));

const isPlain = ({ scope, permissions }: AccessRole) => scope === plainRole('').scope && permissions.length === 0;

/**
 * The host's roles as resource policy sees them. One is declared once resource policy has been given it. A document
 * also holds every role that takes part in inheritance, which both kinds of policy share.
 */
export function roleStore({ tx, hostId, edited }: Bound) {
  const mine = { hostId, kind: 'role' };

  async function read() {
    const principals = await tx.principal.findMany({ where: mine });
    const declared = new Map((await tx.accessRole.findMany({ where: mine })).map((row) => [row.name, row]));
    const links = groupBy(await tx.principalParent.findMany({ where: mine }), ({ name }) => name);
    const all = sortedBy(principals, ({ name }) => name).map(({ name, description }): AccessRole => {
      const { scope, permissions } = declared.get(name) ?? plainRole(name);
      const inherits = (links.get(name) ?? []).map(({ parentName }) => parentName).toSorted();
      return { name, description, scope, inherits, permissions };
    });
    const linked = linkedNames(all);
    return {
      all,
      declared: new Set(declared.keys()),
      inDocument: all.filter(({ name }) => declared.has(name) || linked.has(name)),
    };
  }

  /** Writes the roles as they are given, and makes those that the host lacks. */
  async function write(roles: AccessRole[], known: AccessRole[], declares: (name: string) => boolean) {
    if (roles.length === 0) return;
    const names = roles.map(({ name }) => name);
    const before = new Map(known.map((role) => [role.name, role]));
    const relinked = roles.filter(
      ({ name, inherits }) => !sameJson(inherits.toSorted(), before.get(name)?.inherits ?? []),
    );
    const these = Prisma.sql`"hostId" = ${hostId}::uuid AND kind = 'role' AND name = ANY(${names}::text[])`;
    await tx.$executeRaw`UPDATE "Principal" SET "aggregateVersion" = "aggregateVersion" + 1 WHERE ${these}`;
    await tx.$executeRaw`DELETE FROM "PrincipalParent" WHERE ${these}`;
    await tx.$executeRaw`DELETE FROM "AccessRole" WHERE ${these}`;
    const principals = roles.map(({ name, description }) => ({ ...mine, name, description }));
    await insertRows(tx, 'Principal', principals, ['hostId', 'kind', 'name']);
    const links = roles.flatMap(({ name, inherits }) => inherits.map((parentName) => ({ ...mine, name, parentName })));
    await insertRows(tx, 'PrincipalParent', links);
    const declared = roles.filter(({ name }) => declares(name));
    await insertRows(
      tx,
      'AccessRole',
      declared.map(({ name, scope, permissions }) => ({ ...mine, name, scope, permissions })),
    );
    await edited?.([
      ...roles.map((role) => accessEditKey('roles', role)),
      ...relinked.map(({ name }) => editKeys.parents(name)),
    ]);
  }

  return {
    read,

    /** Declares the roles. Those that they inherit from must exist. */
    save: async (roles: AccessRole[]) => write(roles, (await read()).all, () => true),

    /** Makes these the document's roles. No role is deleted: one that is left out loses its permissions and parents. */
    async replace(roles: readonly AccessRole[]) {
      const { all, declared } = await read();
      const known = new Map(all.map((role) => [role.name, role]));
      const wanted = new Map(roles.map((role) => [role.name, role]));
      const linked = linkedNames(roles);
      const bare = (name: string) => ({ ...plainRole(name), description: known.get(name)?.description ?? '' });

      function declares(name: string) {
        const role = wanted.get(name);
        // One that is there only for its inheritance stays endpoint policy's.
        const passing = role && linked.has(name) && isPlain(role) && sameJson(role, known.get(name));
        return role !== undefined && (declared.has(name) || !passing);
      }

      const differing = [...new Set([...known.keys(), ...wanted.keys(), ...linked])]
        .map((name) => wanted.get(name) ?? bare(name))
        .filter((role) => !sameJson(role, known.get(role.name)) || declares(role.name) !== declared.has(role.name));
      await write(differing, all, declares);
    },

    /** Leaves the host's roles, and what they inherit, to endpoint policy alone. */
    async undeclareAll() {
      await tx.accessRole.deleteMany({ where: mine });
    },
  };
}
