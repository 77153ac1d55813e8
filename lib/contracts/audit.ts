import { z } from 'zod';
import { query } from './define';
import { timestamp } from './fields';
import { listInput, listOutput } from './lists';

export const getAuditEvent = query({
  name: 'audit/getAuditEvent',
  summary: 'List who changed what, newest first.',
  access: { class: 'access-admin', entity: 'audit' },
  input: listInput(['createdAt', 'actorEmail', 'serviceId', 'entity', 'entityId']),
  output: listOutput(
    z.object({
      createdAt: timestamp,
      actorId: z.string(),
      actorEmail: z.string(),
      serviceId: z.string(),
      entity: z.string(),
      entityId: z.string(),
      before: z.unknown(),
      after: z.unknown(),
    }),
  ),
});
