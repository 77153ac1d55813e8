import { firstIdAt, timeOfId } from '@/lib/policy/distribution/decision-id';
import { readLogged } from '@/lib/policy/distribution/record-json';
import type { Question } from '@/lib/policy/question';
import type { Replayed } from '@/lib/policy/replay/answer';
import { type Decision, Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

export interface Stretch {
  /** In milliseconds. */
  from?: number;
  /** Only decisions older than the one with this id. */
  cursor?: string;
  limit: number;
}

/** The newest decisions of a stretch of the log, as a replay needs them. */
export async function readReplayed({ tx, hostId }: Bound, { from = 0, cursor, limit }: Stretch): Promise<Replayed[]> {
  const older = cursor ? Prisma.sql`AND "decisionId" < ${cursor}::uuid` : Prisma.empty;
  const rows = await tx.$queryRaw<Pick<Decision, Exclude<keyof Replayed, 'at'>>[]>`
    SELECT "decisionId", revision, "apiId", "apiVersion", caller, target, allowed, omitted, question FROM "Decision"
    WHERE "hostId" = ${hostId}::uuid AND "decisionId" >= ${firstIdAt(from)}::uuid ${older}
    ORDER BY "decisionId" DESC LIMIT ${limit}`;
  return rows.map((row) => ({
    ...row,
    at: timeOfId(row.decisionId),
    omitted: JSON.parse(row.omitted),
    question: readLogged(row.question) as Question,
  }));
}
