import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { KEY_LENGTH, moment, nothing, requiredText, text, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import type { Question } from '@/lib/policy/question';

// Totals, charts and replays repeat what a row or column filter would hide, so a tenant's policy has no say.
export const logAccess: Access = { class: 'access-admin', entity: 'policy', fixed: true };

/** A list counts this many decisions past its offset, and says if there are more. */
export const MOST_COUNTED = 10_000;
const DEEPEST_OFFSET = 100_000;

/** Each is matched exactly, but for `globalFilter`, which finds part of a caller or a target, or a whole id. */
const selection = {
  globalFilter: text(200).default(''),
  caller: text(KEY_LENGTH).optional(),
  /** A key, or for a check `action type`. */
  target: text(KEY_LENGTH).optional(),
  allowed: z.boolean().optional(),
  apiId: text().optional(),
  /** Only checks, or only requests and tool calls. */
  policy: z.enum(['resource', 'endpoint']).optional(),
  action: text().optional(),
  resourceType: text().optional(),
  resourceId: text(KEY_LENGTH).optional(),
  from: moment.optional(),
  /** The first moment that is left out. */
  until: moment.optional(),
};
export type DecisionSelection = z.output<z.ZodObject<typeof selection>>;

const decision = z.object({
  decisionId: z.string(),
  at: timestamp,
  kind: z.enum(['request', 'tool', 'check']),
  revision: z.int().nullable(),
  /** Both are empty for a check. */
  apiId: z.string(),
  apiVersion: z.string(),
  caller: z.string(),
  target: z.string(),
  resourceId: z.string(),
  allowed: z.boolean(),
  code: z.string(),
  reason: z.string(),
  /** The instance or client app that reported it or asked. */
  source: z.string(),
  correlationId: z.string(),
  matchingPolicies: z.array(z.string()),
  question: z.custom<Question>(),
  /** What the question lacks of the real one. */
  omitted: z.array(z.string()),
});
export type LoggedDecision = z.output<typeof decision>;

export const getDecision = query({
  name: 'decision/getDecision',
  summary: `List logged decisions, newest first. "total" stops ${MOST_COUNTED.toLocaleString('en')} past the offset.`,
  access: logAccess,
  input: listInput(['at', 'caller', 'target', 'allowed', 'apiId']).extend({
    ...selection,
    offset: z.int().min(0).max(DEEPEST_OFFSET, 'Narrow the time with "until" to go further back.').default(0),
  }),
  output: listOutput(decision).extend({ more: z.boolean() }),
});

export const getFreshDecision = query({
  name: 'decision/getFreshDecision',
  summary: 'Read one logged decision by its id.',
  access: logAccess,
  input: z.object({ decisionId: text(100).toLowerCase() }),
  output: decision,
});

export const getDecisionChart = query({
  name: 'decision/getDecisionChart',
  summary: 'Count allows and denies over time, in whole minutes.',
  access: logAccess,
  input: z.object(selection),
  output: z.object({
    barMinutes: z.int(),
    bars: z.array(z.object({ start: timestamp, allowed: z.int(), denied: z.int() })),
    /** Set if too many decisions match to count them all. Only those since this moment are counted. */
    countedSince: timestamp.optional(),
  }),
});

export const getDecisionFilter = query({
  name: 'decision/getDecisionFilter',
  summary: 'List the callers, targets or APIs that the log has, most recent first.',
  access: logAccess,
  input: z.object({ field: z.enum(['caller', 'target', 'apiId']), search: text(200).default('') }),
  output: z.object({ names: z.array(z.string()) }),
});

const claimNames = z.array(requiredText(100)).max(100, 'Name at most 100 claims.');

const settings = z.object({
  enabled: z.boolean(),
  retentionDays: z
    .int('Use a whole number of days.')
    .min(1, 'Keep decisions for at least 1 day.')
    .max(3650, 'Keep decisions for at most 3,650 days.'),
  claims: claimNames,
  withheldClaims: claimNames,
  aggregateVersion: z.int32().positive(),
});
export type DecisionSettings = z.output<typeof settings>;

export const getDecisionSettings = query({
  name: 'decision/getDecisionSettings',
  summary: 'Read what the decision log keeps, and for how long.',
  access: logAccess,
  input: nothing,
  output: settings,
});

export const updateDecisionSettings = command({
  name: 'decision/updateDecisionSettings',
  summary: 'Set what the decision log keeps, and for how long. A field that is left out stays as it is.',
  access: logAccess,
  input: settings.partial().required({ aggregateVersion: true }),
  output: settings,
});
