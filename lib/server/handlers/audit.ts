import { getAuditEvent } from '@/lib/contracts/audit';
import { answer } from '@/lib/server/rpc/handler';

export const auditHandlers = [answer(getAuditEvent, (input, { store }) => store.audit.list(input))];
