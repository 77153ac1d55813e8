import { z } from 'zod';
import { oneTimeLink } from '@/lib/contracts/accounts/fields';
import { command, policyAccess, query } from '@/lib/contracts/define';
import { principalKinds } from '@/lib/contracts/principal';
import { codePageNames, csvLimits, TOO_LARGE } from '@/lib/policy/formats/csv/limits';

const shared = { access: { ...policyAccess, fixed: true }, carriesFiles: true } as const;

const source = z.object({
  /** The file as text. Give this or `base64`. */
  content: z.string().max(csvLimits.bytes, TOO_LARGE).optional(),
  /** The file's bytes. */
  base64: z
    .string()
    .max(Math.ceil(csvLimits.bytes / 3) * 4, { error: TOO_LARGE, abort: true })
    .pipe(z.base64())
    .optional(),
  /** Used for bytes that are neither UTF-8 nor UTF-16. */
  codePage: z.enum(codePageNames).optional(),
  /** Creates the roles, groups, positions and attributes that do not exist. Otherwise each is an error. */
  createMissing: z.boolean().default(false),
});
export type MemberSource = z.output<typeof source>;

const named = z.object({ kind: z.enum(principalKinds), name: z.string() });

const row = z.object({
  line: z.int(),
  email: z.string(),
  action: z.enum(['add', 'invite', 'nothing', 'error']),
  /** `was` is the attribute's value that it replaces. */
  adds: z.array(named.extend({ value: z.string(), was: z.string().optional() })),
  /** `column` is a spreadsheet's letter. */
  problems: z.array(z.object({ column: z.string(), message: z.string() })),
  note: z.string().optional(),
});
export type MemberImportRow = z.output<typeof row>;

const counts = z.object({ memberships: z.int(), invitations: z.int(), unchanged: z.int(), errors: z.int() });

export const previewMemberImport = query({
  ...shared,
  name: 'user/previewMemberImport',
  summary: 'Say for each row of a CSV file of members what importing it would do.',
  input: source,
  output: counts.extend({
    /** The columns that are read, and as what. */
    columns: z.array(z.object({ column: z.string(), header: z.string(), meaning: z.string() })),
    /** What is left out, and why. */
    notes: z.array(z.string()),
    missing: z.array(named),
    rows: z.array(row),
    digest: z.string(),
  }),
});

export const importMembers = command({
  ...shared,
  name: 'user/importMembers',
  summary: 'Add the memberships of a CSV file, all or none. Those who are new get an invitation.',
  input: source.extend({ digest: z.string().max(100).optional() }),
  output: counts.omit({ errors: true }).extend({ created: z.array(named), links: z.array(oneTimeLink) }),
});
