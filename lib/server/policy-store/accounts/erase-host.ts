import type { Transaction } from '@/lib/server/db/database';
import { quoted } from '@/lib/server/db/insert-rows';
import { Prisma } from '@/lib/server/generated/client';

/** A session belongs to an account. The decision log is too large for one transaction, so pruning removes it. */
const left: Prisma.ModelName[] = ['Session', 'Decision', 'DecisionCount', 'DecisionName', 'GrantUse'];

const tables = Object.values(Prisma.ModelName).filter(
  (model) => 'hostId' in Prisma[`${model}ScalarFieldEnum`] && !left.includes(model),
);

/** In one statement, because foreign keys are checked at its end and so ask for no order. */
export async function eraseHost(tx: Transaction, hostId: string): Promise<void> {
  const deletions = tables.map(
    (table) => Prisma.sql`${quoted(`no${table}`)} AS (DELETE FROM ${quoted(table)} WHERE "hostId" = ${hostId}::uuid)`,
  );
  await tx.$executeRaw`WITH ${Prisma.join(deletions)} SELECT`;
}
