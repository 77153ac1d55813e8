import { getAuditEvent, getAuditFilter, getFreshAuditEvent } from '@/lib/contracts/audit';
import { answer } from '@/lib/server/rpc/handler';

export const auditHandlers = [
  answer(getAuditEvent, (input, { store }) => store.trail.list(input)),
  answer(getFreshAuditEvent, ({ eventId }, { store }) => store.trail.get(eventId)),
  answer(getAuditFilter, (_, { store }) => store.trail.filters()),
];
