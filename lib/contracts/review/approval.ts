import { z } from 'zod';
import { command, query } from '@/lib/contracts/define';
import { nothing, requiredText, revisionNumber, text, timestamp } from '@/lib/contracts/fields';
import { reviewAccess as access } from './pending';
import { overrideReason, since } from './review';

/** Publishing the draft, rolling back, or doing without approval from now on. A host has one request of each at most. */
export const approvalSubjects = ['publish', 'rollback', 'switch-off'] as const;
export type ApprovalSubject = (typeof approvalSubjects)[number];

const approval = z.object({
  approvalId: z.uuid(),
  subject: z.enum(approvalSubjects),
  /** `void`: the draft was edited, another revision was published, or one of the two lost their role. */
  state: z.enum(['waiting', 'approved', 'void']),
  message: z.string(),
  digest: z.string(),
  /** The revision to roll back to. */
  revision: revisionNumber.nullable(),
  overrideReason: z.string(),
  requestedBy: z.string(),
  requestedAt: timestamp,
  approvedBy: z.string().nullable(),
  /** The caller made the request, and so cannot approve it. */
  own: z.boolean(),
});
export type Approval = z.output<typeof approval>;

const approvals = z.object({
  required: z.boolean(),
  /** A few of the others who could approve. */
  approvers: z.array(z.string()),
  requests: z.array(approval),
});

export const getApproval = query({
  name: 'policy/getApproval',
  summary: 'Read whether the host requires approval, and its open requests.',
  access,
  input: nothing,
  output: approvals,
});

export const requireApproval = command({
  name: 'policy/requireApproval',
  summary: 'From now on, have a second access admin approve each publish, rollback and temporary grant.',
  access,
  input: nothing,
  output: nothing,
});

export const requestApproval = command({
  name: 'policy/requestApproval',
  summary: 'Ask another access admin to approve. It replaces an earlier request of the same subject.',
  access,
  input: z.object({
    subject: z.enum(approvalSubjects).default('publish'),
    message: requiredText(500),
    revision: revisionNumber.optional(),
    digest: text(100).optional(),
    since,
    overrideReason,
  }),
  output: z.object({ approvalId: z.uuid() }),
});

export const approve = command({
  name: 'policy/approve',
  summary: "Approve someone else's request. Switching approval off takes effect at once.",
  access,
  input: z.object({ approvalId: z.uuid() }),
  output: nothing,
});

export const declineApproval = command({
  name: 'policy/declineApproval',
  summary: "Withdraw a request, or turn down someone else's.",
  access,
  input: z.object({ approvalId: z.uuid() }),
  output: nothing,
});
