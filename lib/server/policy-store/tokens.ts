import type { ListInput } from '@/lib/contracts/lists';
import type { Token } from '@/lib/server/generated/client';
import { sha256 } from '@/lib/server/hash';
import type { Bound } from './bound';
import { found } from './checks';
import { paging } from './paging';

const toRow = ({ tokenId, name, createdAt, expiresAt, lastUsedAt }: Token) => ({
  tokenId,
  name,
  createdAt: createdAt.toISOString(),
  expiresAt: expiresAt?.toISOString() ?? null,
  lastUsedAt: lastUsedAt?.toISOString() ?? null,
});

/** One user's bearer tokens. */
export const tokenStore = ({ tx, hostId }: Bound, userId: string) => ({
  async list(input: ListInput<'name' | 'createdAt' | 'expiresAt' | 'lastUsedAt'>) {
    const { AND, page } = paging(input, {
      columns: { name: 'text', createdAt: 'time', expiresAt: 'time', lastUsedAt: 'time' },
      order: [['tokenId', 'desc']],
    });
    const where = { hostId, userId, AND };
    return { total: await tx.token.count({ where }), items: (await tx.token.findMany({ where, ...page })).map(toRow) };
  },

  /** An admin can be in a host without being an enabled user of it. */
  wouldWork: async () => (await tx.hostUser.count({ where: { hostId, userId, locked: false } })) > 0,

  create: async (token: string, fields: Pick<Token, 'name' | 'expiresAt' | 'parentId'>) =>
    toRow(await tx.token.create({ data: { hostId, userId, ...fields, hash: sha256(token) } })),

  async remove(tokenId: string) {
    const where = { hostId, userId, tokenId };
    const row = found(await tx.token.findFirst({ where }), 'The token');
    await tx.token.deleteMany({ where });
    return toRow(row);
  },
});
