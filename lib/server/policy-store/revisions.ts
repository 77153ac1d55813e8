import type { ListInput } from '@/lib/contracts/lists';
import type { Revision } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { found } from './checks';
import { paging } from './paging';
import type { Snapshot } from './snapshot';

export function revisionStore({ tx, hostId }: Bound) {
  const latest = async () =>
    (await tx.revision.aggregate({ where: { hostId }, _max: { revision: true } }))._max.revision;

  const dated = <Row extends Omit<Revision, 'content'>>(row: Row, current: number | null) => ({
    ...row,
    createdAt: row.createdAt.toISOString(),
    current: row.revision === current,
  });

  return {
    /** The number of the revision that is published. */
    latest,

    async get(revision: number) {
      const row = await tx.revision.findUnique({ where: { hostId_revision: { hostId, revision } } });
      return dated(found(row, `Revision ${revision}`), await latest());
    },

    async list(input: ListInput<'revision' | 'message' | 'authorEmail' | 'createdAt'>) {
      const { AND, page } = paging(input, {
        columns: { revision: 'number', message: 'text', authorEmail: 'text', createdAt: 'time' },
        order: [['revision', 'desc']],
      });
      const where = { hostId, AND };
      const current = await latest();
      const rows = await tx.revision.findMany({ where, ...page, omit: { content: true } });
      return { total: await tx.revision.count({ where }), items: rows.map((row) => dated(row, current)) };
    },

    async append({ content, digest }: Snapshot, about: Pick<Revision, 'message' | 'authorEmail' | 'rollbackOf'>) {
      const revision = ((await latest()) ?? 0) + 1;
      await tx.revision.createMany({ data: { ...about, hostId, revision, content, digest } });
      return { revision, digest };
    },
  };
}
