import { z } from 'zod';
import { type Access, query } from './define';
import { moment, nothing, text, timestamp } from './fields';
import { listInput, listOutput } from './lists';

// Events show portal roles, and repeat what a column filter would hide, so a tenant's policy has no say.
const access: Access = { class: 'host-admin', entity: 'audit', alsoAccessAdmin: true, fixed: true };

const eventId = z.int().positive();

const event = z.object({
  eventId,
  createdAt: timestamp,
  actorId: z.string(),
  actorEmail: z.string(),
  serviceId: z.string(),
  /** The operation in words: `Created role`. */
  action: z.string(),
  entity: z.string(),
  entityId: z.string(),
  entityName: z.string(),
  /** The start of what differs, in words. */
  summary: z.string(),
  /** A list leaves out such an event's `before` and `after`. */
  large: z.boolean(),
  /** By id, the users that `before` and `after` name. */
  emails: z.record(z.string(), z.string()),
  before: z.unknown().optional(),
  after: z.unknown().optional(),
});
export type AuditEvent = z.output<typeof event>;

export const getAuditEvent = query({
  name: 'audit/getAuditEvent',
  summary: 'List who changed what, newest first.',
  access,
  input: listInput([
    'createdAt',
    'actorEmail',
    'serviceId',
    'action',
    'entity',
    'entityId',
    'entityName',
    'summary',
  ]).extend({
    actorEmail: text().optional(),
    entity: text().optional(),
    from: moment.optional(),
    /** The first moment that is left out. */
    until: moment.optional(),
    /** Pages that continue from an event are not shifted by new ones. */
    beforeEventId: eventId.optional(),
  }),
  output: listOutput(event),
});

export const getFreshAuditEvent = query({
  name: 'audit/getFreshAuditEvent',
  summary: 'Read one event whole.',
  access,
  input: z.object({ eventId }),
  output: event,
});

export const getAuditFilter = query({
  name: 'audit/getAuditFilter',
  summary: 'List the actors and the entities that have events.',
  access,
  input: nothing,
  output: z.object({ actorEmails: z.array(z.string()), entities: z.array(z.string()) }),
});
