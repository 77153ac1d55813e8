import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { ProviderRow, ProviderSettings } from '@/lib/contracts/sso/providers';
import type { Caller } from '@/lib/server/auth/caller';
import type { Transaction } from '@/lib/server/db/database';
import { lockPortal } from '@/lib/server/db/locks';
import { accounts as personas } from '@/lib/server/demo/cast';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found, nextVersion } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';
import { mappingId } from './mappings';
import { endUnmapped, recordAcross } from './memberships';

const shown = {
  omit: { clientSecret: true },
  include: { _count: { select: { identities: true, mappings: true } } },
} as const;
const toRow = ({ _count, ...row }: Prisma.OidcProviderGetPayload<typeof shown>): ProviderRow => ({ ...row, ..._count });

const order: [string, 'asc'][] = [
  ['name', 'asc'],
  ['providerId', 'asc'],
];

/** Selects the accounts that have no other way in. The demo's personas have one: a click. */
export const onlyThrough = (providerId: string, demo: boolean): Prisma.UserWhereInput => ({
  passwordHash: null,
  email: { notIn: demo ? personas.map(({ email }) => email) : [] },
  identities: { some: {}, every: { providerId } },
});

/** As much of the providers as the sign-in page tells anyone. */
export async function providersByName(tx: Transaction, input: ListInput<'name'>) {
  const { AND, page } = paging(input, { columns: { name: 'text' }, order });
  const rows = await tx.oidcProvider.findMany({ where: { AND }, ...page, select: { providerId: true, name: true } });
  return { total: await tx.oidcProvider.count({ where: { AND } }), rows };
}

/** Providers belong to no host, so only operations of the `admin` class use more than `labels`. */
export function providerStore({ tx }: Bound, caller: Caller) {
  const get = async (providerId: string) =>
    toRow(found(await tx.oidcProvider.findUnique({ where: { providerId }, ...shown }), `The provider "${providerId}"`));

  /** Two buttons of one name could not be told apart. */
  async function requireFreeName({ providerId, name }: ProviderSettings) {
    const others = await tx.oidcProvider.findMany({ where: { NOT: { providerId } }, select: { name: true } });
    if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
      throw fieldError('name', `A provider is already called "${name}".`, 'exists');
  }

  return {
    get,

    /** Reads a provider, and holds off sign-ins, links and mappings until the command ends. */
    hold: (providerId: string) => lockPortal(tx).then(() => get(providerId)),

    async list(input: ListInput<'providerId' | 'name' | 'issuer'>) {
      const { AND, page } = paging(input, { columns: { providerId: 'text', name: 'text', issuer: 'text' }, order });
      const rows = await tx.oidcProvider.findMany({ where: { AND }, ...page, ...shown });
      return { total: await tx.oidcProvider.count({ where: { AND } }), items: rows.map(toRow) };
    },

    async labels(input: ListInput<'name'>) {
      const { total, rows } = await providersByName(tx, input);
      return { total, items: rows.map(({ providerId, name }) => ({ id: providerId, label: name })) };
    },

    onlyWayInFor: (providerId: string, demo: boolean, userId?: string) =>
      tx.user.count({ where: { userId, ...onlyThrough(providerId, demo) } }),

    async create(settings: ProviderSettings, clientSecret: string) {
      await lockPortal(tx);
      await requireFreeName(settings);
      const { count } = await tx.oidcProvider.createMany({ data: { ...settings, clientSecret }, skipDuplicates: true });
      if (count === 0)
        throw fieldError('providerId', `A provider already has the id "${settings.providerId}".`, 'exists');
      return get(settings.providerId);
    },

    async update(settings: ProviderSettings, clientSecret?: string) {
      await requireFreeName(settings);
      const data = { ...settings, clientSecret, ...nextVersion };
      return toRow(await tx.oidcProvider.update({ where: { providerId: settings.providerId }, data, ...shown }));
    },

    /** Each host gets events for what it loses. Any session of a linked account may have come from the provider. */
    async remove(providerId: string, serviceId: string) {
      const where = { providerId };
      const cause = { actor: caller, serviceId };
      const { sessionId } = caller;
      const mappings = await tx.ssoMapping.findMany({ where });
      await tx.session.deleteMany({
        where: { user: { identities: { some: where } }, ...(sessionId && { NOT: { sessionId } }) },
      });
      await tx.ssoMapping.deleteMany({ where });
      await tx.oidcProvider.delete({ where });
      const events = mappings.map(({ hostId, ...before }) => ({ hostId, entityId: mappingId(before), before }));
      await recordAcross(tx, cause, 'mapping', events);
      await endUnmapped(tx, where, cause);
    },
  };
}
