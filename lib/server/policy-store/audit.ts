import type { z } from 'zod';
import type { getAuditEvent } from '@/lib/contracts/audit';
import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from './bound';
import { paging } from './paging';

/** What a command changed. It must hold no secret. */
export interface AuditDetails {
  entityId: string;
  before?: unknown;
  after?: unknown;
}

const stored = (value: unknown) => (value === undefined ? null : JSON.stringify(value));

export const auditStore = ({ tx, hostId }: Bound) => ({
  async record(actor: Pick<Caller, 'userId' | 'email'>, serviceId: string, entity: string, details: AuditDetails) {
    const { entityId, before, after } = details;
    const event = { hostId, actorId: actor.userId, actorEmail: actor.email, serviceId, entity, entityId };
    await tx.auditEvent.createMany({ data: { ...event, before: stored(before), after: stored(after) } });
  },

  async list(input: z.output<typeof getAuditEvent.input>) {
    const { AND, page } = paging(input, {
      columns: { createdAt: 'time', actorEmail: 'text', serviceId: 'text', entity: 'text', entityId: 'text' },
      order: [['eventId', 'desc']],
    });
    const where = { hostId, AND };
    const rows = await tx.auditEvent.findMany({ where, ...page });
    const items = rows.map((row) => ({
      ...row,
      createdAt: row.createdAt.toISOString(),
      before: JSON.parse(row.before ?? 'null'),
      after: JSON.parse(row.after ?? 'null'),
    }));
    return { total: await tx.auditEvent.count({ where }), items };
  },
});
