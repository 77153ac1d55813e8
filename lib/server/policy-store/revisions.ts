import { LRUCache } from 'lru-cache';
import type { ListInput } from '@/lib/contracts/lists';
import type { Revision } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { found } from './checks';
import { paging } from './paging';
import { fromSource } from './revision-source';
import { hostPolicyIn, type Snapshot } from './snapshot';

type Stored = Snapshot & Pick<Revision, 'source'>;
type About = Pick<Revision, 'message' | 'authorEmail' | 'rollbackOf' | 'approvedBy' | 'overrideReason'>;

function open({ content, source }: Stored) {
  const policy = hostPolicyIn({ content });
  return { policy, ...fromSource(policy, source), size: content.length + source.length };
}

/** Parsed revisions, bounded by the length of their text. Nobody may change what it holds. */
const opened = new LRUCache<string, ReturnType<typeof open>>({ maxSize: 40e6, sizeCalculation: ({ size }) => size });

const omit = { content: true, source: true } as const;

export function revisionStore({ tx, hostId }: Bound) {
  const latest = async () =>
    (await tx.revision.aggregate({ where: { hostId }, _max: { revision: true } }))._max.revision;

  const dated = <Row extends Omit<Revision, keyof typeof omit>>(row: Row, current: number | null) => ({
    ...row,
    createdAt: row.createdAt.toISOString(),
    current: row.revision === current,
  });

  const where = (revision: number) => ({ hostId_revision: { hostId, revision } });
  const about = async (revision: number) =>
    found(await tx.revision.findUnique({ where: where(revision), omit }), `Revision ${revision}`);
  const stored = async (revision: number): Promise<Stored> =>
    found(await tx.revision.findUnique({ where: where(revision) }), `Revision ${revision}`);

  return {
    /** The number of the revision that is published. */
    latest,
    stored,
    get: async (revision: number) => dated(await about(revision), await latest()),

    /** Its policy as it is enforced and as it was written, and the saved tests of its time. */
    async open(revision: number) {
      const { digest, createdAt } = await about(revision);
      // The number alone could be that of a revision which was never committed.
      const id = [hostId, revision, digest, createdAt.getTime()].join('/');
      const contents = opened.get(id) ?? open(await stored(revision));
      opened.set(id, contents);
      return { ...contents, digest };
    },

    async list(input: ListInput<'revision' | 'message' | 'authorEmail' | 'createdAt'>) {
      const { AND, page } = paging(input, {
        columns: { revision: 'number', message: 'text', authorEmail: 'text', createdAt: 'time' },
        order: [['revision', 'desc']],
      });
      const where = { hostId, AND };
      const current = await latest();
      const rows = await tx.revision.findMany({ where, ...page, omit });
      return { total: await tx.revision.count({ where }), items: rows.map((row) => dated(row, current)) };
    },

    async append({ content, digest, source }: Stored, about: About) {
      const revision = ((await latest()) ?? 0) + 1;
      await tx.revision.createMany({ data: { ...about, hostId, revision, content, digest, source } });
      return { revision, digest };
    },
  };
}
