import { z } from 'zod';
import { command, query } from '@/lib/contracts/define';
import { text, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { limits } from '@/lib/policy/limits';
import { reachAccess as access } from './review';

const days = z.int().min(1).max(3650).default(30);

const grant = z.object({
  grantId: z.string(),
  /** Both are empty for a role's permission. */
  apiId: z.string(),
  apiVersion: z.string(),
  /** A key, or a permission as the role lists it. */
  target: z.string(),
  /** One, but for an endpoint's attributes, which are needed together and so are one grant. */
  holders: z.array(z.object({ dimension: z.string(), name: z.string() })),
  label: z.string(),
  /** Before the period, if the log still knows. */
  lastUsedAt: timestamp.nullable(),
  /** Why the log cannot prove that it went unused for the whole period. Empty if it can. */
  doubt: z.string(),
});
export type UnusedGrant = z.output<typeof grant>;

export const getUnusedGrant = query({
  name: 'reach/getUnusedGrant',
  summary: 'List the published grants, still in the draft, that no logged decision has used for some days.',
  access,
  input: listInput(['target', 'apiId', 'label', 'doubt']).extend({ days, certain: z.boolean().optional() }),
  output: listOutput(grant).extend({
    /** How many of those that match have no doubt. */
    certain: z.int(),
    logEnabled: z.boolean(),
    retentionDays: z.int(),
    /** The APIs, and the resource policy, with no decision in the period. Their grants are not listed. */
    silent: z.array(z.string()),
  }),
});

export const removeUnusedGrant = command({
  name: 'reach/removeUnusedGrant',
  summary: 'Remove unused grants from the draft. If one has been used or removed since, none is.',
  access,
  input: z.object({ days, grantIds: z.array(text(100)).min(1).max(limits.pageSize) }),
  output: z.object({ removed: z.int() }),
});
