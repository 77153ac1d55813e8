import type { PendingRow } from '@/lib/contracts/review/pending';
import { groupByKey } from '@/lib/policy/group-by';
import type { Caller } from '@/lib/server/auth/caller';
import { insertRows } from '@/lib/server/db/insert-rows';
import { sha256 } from '@/lib/server/hash';
import type { Bound } from '@/lib/server/policy-store/bound';

const partOf = (key: string) => sha256(key).slice(0, 32);

export function editStore({ tx, hostId }: Bound, { email }: Caller) {
  const voidApproval = () => tx.approval.updateMany({ where: { hostId, subject: 'publish' }, data: { edited: true } });

  return {
    async note(keys: readonly string[]) {
      if (keys.length === 0) return;
      const editedAt = new Date();
      const rows = [...new Set(keys)].map((key) => ({ hostId, part: partOf(key), authorEmail: email, editedAt }));
      await insertRows(tx, 'DraftEdit', rows, ['hostId', 'part', 'authorEmail']);
      await voidApproval();
    },

    /** Gives the authors of each of these parts, the latest first. */
    async authors(keys: readonly string[]): Promise<(key: string) => PendingRow['authors']> {
      const where = { hostId, part: { in: keys.map(partOf) } };
      const rows = keys.length > 0 ? await tx.draftEdit.findMany({ where, orderBy: { editedAt: 'desc' } }) : [];
      const byPart = groupByKey(
        rows.map(({ part, authorEmail, editedAt }) => [part, { email: authorEmail, at: editedAt.toISOString() }]),
      );
      return (key) => byPart.get(partOf(key)) ?? [];
    },

    /** These parts, or with none named all of them, are as they are published. */
    async forget(keys?: readonly string[]) {
      const parts = keys?.map(partOf) ?? null;
      await tx.$executeRaw`DELETE FROM "DraftEdit"
        WHERE "hostId" = ${hostId}::uuid AND (${parts}::text[] IS NULL OR part = ANY(${parts}::text[]))`;
    },
  };
}
