import { z } from 'zod';
import { revisionNumber, text, type VersionRef } from '@/lib/contracts/fields';
import type { Holder } from '@/lib/policy/document/types';
import type { ImpactLine } from '@/lib/policy/impact/types';
import type { ReplayResult } from '@/lib/policy/replay/result';

/** A line of the impact. One about resource policy names no API. */
export type HostChange = ImpactLine & Partial<VersionRef>;

/** The users of the host who hold a name that a line is about. */
export interface People {
  holder: Holder;
  total: number;
  /** The first few. */
  emails: string[];
}

export const impact = z.object({
  /** Widening comes first. An edit that changes no answer has no line. */
  changes: z.array(z.custom<HostChange>()),
  people: z.array(z.custom<People>()),
});
export type Impact = z.output<typeof impact>;

/** The published revision that was compared with: 0 for none. If another has been published since, the answer is 409. */
export const since = revisionNumber.or(z.literal(0)).optional();

/** Why to go ahead although saved tests fail. It is kept in the audit trail. */
export const overrideReason = text(500).trim().optional();

/** Of the newest thousand decisions. `replayDecisions` goes through them all. */
export const replay = z.custom<ReplayResult>();
