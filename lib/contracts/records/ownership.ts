import { z } from 'zod';
import { NAME_LENGTH, text } from '@/lib/contracts/fields';

export const ownedEntities = ['api', 'app', 'instance', 'workflow', 'schema', 'schedule'] as const;
export type OwnedEntity = (typeof ownedEntities)[number];
export type RecordEntity = OwnedEntity | 'deployment' | 'platform';

/** They go only to a caller who may change the row, and no list sorts, filters or searches by them. */
export const ownerFields = z
  .object({
    ownerUserId: z.string().nullable(),
    ownerEmail: z.string().nullable(),
    ownerPositionId: z.string().nullable(),
  })
  .partial();

/** A user's id or a position's name. Any text will do, so that every id that is not the host's gets one answer. */
export const ownerId = text(NAME_LENGTH).nullish();

export interface Owner {
  ownerUserId: string | null;
  ownerPositionId: string | null;
}
