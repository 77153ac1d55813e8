import type { z } from 'zod';
import type { AuditEvent, getAuditEvent } from '@/lib/contracts/audit';
import type { Caller } from '@/lib/server/auth/caller';
import type { AuditEvent as Row } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';
import { readerOf } from './readers';

type Sides = Pick<Row, 'before' | 'after' | 'emails'>;

const columns = {
  createdAt: 'time',
  actorEmail: 'text',
  serviceId: 'text',
  action: 'text',
  entity: 'text',
  entityId: 'text',
  entityName: 'text',
  summary: 'text',
} as const;

/** The events of the host that the caller may read. The others are absent. */
export function trailStore({ tx, hostId }: Bound, caller: Caller) {
  const { entity, shown } = readerOf(caller.roles);
  const readable = { hostId, entity };

  function toEvent(row: Omit<Row, keyof Sides>, sides?: Sides): AuditEvent {
    const event = { ...row, eventId: Number(row.eventId), createdAt: row.createdAt.toISOString(), emails: {} };
    if (!sides) return event;
    const [before, after] = [sides.before, sides.after].map((side) => shown(JSON.parse(side ?? 'null')));
    const text = JSON.stringify([before, after]);
    const emails = Object.entries<string>(JSON.parse(sides.emails)).filter(([userId]) => text.includes(userId));
    return { ...event, before, after, emails: Object.fromEntries(emails) };
  }

  return {
    async list(input: z.output<typeof getAuditEvent.input>) {
      const { AND, page } = paging(input, { columns, order: [['eventId', 'desc']] });
      const { actorEmail, from, until, beforeEventId } = input;
      const asked = {
        actorEmail,
        entity: input.entity,
        createdAt: { gte: from, lt: until },
        eventId: { lt: beforeEventId },
      };
      const where = { ...readable, AND: [asked, ...AND] };
      const rows = await tx.auditEvent.findMany({ where, ...page, omit: { before: true, after: true, emails: true } });
      const small = await tx.auditEvent.findMany({
        where: { hostId, eventId: { in: rows.map(({ eventId }) => eventId) }, large: false },
        select: { eventId: true, before: true, after: true, emails: true },
      });
      const sides = new Map(small.map((row) => [row.eventId, row]));
      return {
        total: await tx.auditEvent.count({ where }),
        items: rows.map((row) => toEvent(row, sides.get(row.eventId))),
      };
    },

    async get(eventId: number) {
      const row = found(await tx.auditEvent.findFirst({ where: { ...readable, eventId } }), 'The event');
      return toEvent(row, row);
    },

    async filters() {
      const where = readable;
      const actors = await tx.auditEvent.groupBy({ by: ['actorEmail'], where, orderBy: { actorEmail: 'asc' } });
      const entities = await tx.auditEvent.groupBy({ by: ['entity'], where, orderBy: { entity: 'asc' } });
      return { actorEmails: actors.map((row) => row.actorEmail), entities: entities.map((row) => row.entity) };
    },
  };
}
