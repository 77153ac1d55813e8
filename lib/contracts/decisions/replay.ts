import { z } from 'zod';
import { query } from '@/lib/contracts/define';
import { moment, revisionNumber, text } from '@/lib/contracts/fields';
import { isDecisionId } from '@/lib/policy/distribution/decision-id';
import type { ReplayResult } from '@/lib/policy/replay/result';
import { logAccess } from './log';

export const replayDecisions = query({
  name: 'decision/replayDecisions',
  summary: 'Put logged decisions to the draft or a revision, newest first, one bounded step at a time.',
  access: logAccess,
  input: z.object({
    revision: revisionNumber.optional(),
    /** The draft that is meant. Without it, each step has to assemble the draft again. */
    digest: text(100).optional(),
    from: moment.optional(),
    cursor: z.string().refine(isDecisionId, 'Use the cursor that the last step gave.').optional(),
    limit: z.int().min(1).max(5000, 'A step takes at most 5,000 decisions.').default(2000),
  }),
  output: z.object({
    /** For this step's decisions alone. */
    result: z.custom<ReplayResult>(),
    digest: z.string().optional(),
    /** Absent after the last step. */
    cursor: z.string().optional(),
    /** In the first step: about how many decisions there are to replay. */
    total: z.int().optional(),
  }),
});
