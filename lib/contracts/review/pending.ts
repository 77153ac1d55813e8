import { z } from 'zod';
import { type Access, command, policyAccess, query } from '@/lib/contracts/define';
import { revisionNumber, text, timestamp } from '@/lib/contracts/fields';
import { limits } from '@/lib/policy/limits';
import type { PendingChange } from '@/lib/policy/pending/types';

export const reviewAccess: Access = { ...policyAccess, fixed: true };

const pendingRow = z.object({
  /** It changes when the part is edited again. */
  changeId: z.string(),
  change: z.custom<PendingChange>(),
  /** Empty where a rollback, and no edit, made the difference. */
  authors: z.array(z.object({ email: z.string(), at: timestamp })),
});
export type PendingRow = z.output<typeof pendingRow>;

export const getPendingChange = query({
  name: 'policy/getPendingChange',
  summary: 'List the edits that are not published yet, with their authors.',
  access: reviewAccess,
  input: z.object({
    offset: z.int32().min(0).default(0),
    limit: z.int().min(0).max(limits.pageSize).default(limits.pageSize),
    globalFilter: text(200).default(''),
  }),
  output: z.object({
    total: z.int(),
    items: z.array(pendingRow),
    digest: z.string(),
    revision: revisionNumber.nullable(),
  }),
});

export const discardChange = command({
  name: 'policy/discardChange',
  summary: 'Put parts of the draft back as they are published: those named, or with the digest of the draft, all.',
  access: reviewAccess,
  input: z
    .object({ changeIds: z.array(text(100)).min(1).max(limits.pageSize).optional(), digest: text(100).optional() })
    .refine(({ changeIds, digest }) => changeIds || digest, { path: ['changeIds'], error: 'Name the changes.' }),
  output: z.object({ discarded: z.int() }),
});

export const getPolicyDiff = query({
  name: 'policy/getPolicyDiff',
  summary: 'Compare the files of two revisions, or of one and the draft, line by line.',
  access: reviewAccess,
  input: z.object({ since: revisionNumber.or(z.literal(0)), revision: revisionNumber.optional() }),
  output: z.object({
    /** Each line starts with `+`, `-` or a space. `omitted` counts the lines past the limit. */
    files: z.array(z.object({ title: z.string(), hunks: z.array(z.array(z.string())), omitted: z.int() })),
  }),
});
