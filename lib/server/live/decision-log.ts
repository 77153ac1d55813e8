import { isDeepStrictEqual } from 'node:util';
import { portalError } from '@/lib/contracts/errors';
import type { ReportReceipt } from '@/lib/policy/distribution/report';
import type { DecisionRecord, LogSettings } from '@/lib/policy/distribution/types';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { startPruning } from '@/lib/server/decision-log/prune';
import { createQueue } from '@/lib/server/decision-log/queue';
import { receive } from '@/lib/server/decision-log/receive';
import { type Logged, toRow } from '@/lib/server/decision-log/row';
import { readSettings } from '@/lib/server/decision-log/settings';
import { writeRows } from '@/lib/server/decision-log/write';
import { hostPolicyIn } from '@/lib/server/policy-store/snapshot';
import type { Machine } from './machines';
import type { Live } from './services';

const OLDER_REVISIONS = 16;

export function createDecisionLog({ database: { prisma, pool }, changes, published }: Live) {
  const queue = createQueue((hostId, rows) => writeRows(pool, hostId, rows));
  const stopPruning = startPruning(pool);

  const settings = changes.cached<LogSettings>(async (hostId, last) => {
    const { enabled, claims, withheldClaims } = await readSettings(prisma, hostId);
    const read = { enabled, claims, withheldClaims };
    return last && isDeepStrictEqual(read, last) ? last : read;
  });

  const olderPolicy = changes.cached<HostPolicy | undefined>(async (key, last) => {
    if (last) return last;
    const [hostId = '', revision] = key.split('/');
    const row = await prisma.revision.findFirst({ where: { hostId, revision: Number(revision) } });
    return row ? hostPolicyIn(row) : undefined;
  }, OLDER_REVISIONS);

  const append = (hostId: string, source: string, records: readonly DecisionRecord[]): boolean =>
    queue.add(
      hostId,
      records.map((record) => toRow(source, record)),
    );

  return {
    /** From memory. It is the same object until it changes. */
    settings,

    /** For records that the portal made. It takes all of them into the bounded buffer, or none: then it returns false. */
    append,

    /** For records from outside. It checks each, applies the host's settings, and throws 503 if the buffer is full. */
    async report(machine: Pick<Machine, 'hostId' | 'mayUse'>, source: string, values: readonly unknown[]) {
      const { hostId } = machine;
      const current = await published(hostId);
      const receiving = {
        settings: await settings(hostId),
        mayUse: (apiId: string) => machine.mayUse(apiId),
        policyAt: async (revision: number) =>
          revision === current?.revision ? current : olderPolicy(`${hostId}/${revision}`),
      };
      const records: Logged[] = [];
      let problem: string | undefined;
      for (const [index, value] of values.entries()) {
        const received = receiving.settings.enabled ? await receive(value, receiving) : 'The log is switched off.';
        if (typeof received === 'string') problem ??= `Record ${index + 1}: ${received}`;
        else records.push(received);
      }
      if (!append(hostId, source, records)) {
        throw portalError('unreachable', 'The decision log is behind. Send these again shortly.');
      }
      return { accepted: records.length, refused: values.length - records.length, problem } satisfies ReportReceipt;
    },

    /** Resolves when what was appended, for one host or for all, is in the database. Never call it in a transaction. */
    flush: queue.flush,
    fullness: queue.fullness,

    async close() {
      await Promise.all([queue.close(), stopPruning()]);
    },
  };
}
