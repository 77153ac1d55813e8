import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { moment, NAME_LENGTH, nothing, requiredText, text, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';

export const grantKinds = ['role', 'group', 'position', 'permission'] as const;
export type GrantKind = (typeof grantKinds)[number];

export const grantViews = ['active', 'upcoming', 'requested', 'ended'] as const;
export type GrantView = (typeof grantViews)[number];

export const grantOrigins = ['grant', 'request', 'delegation'] as const;
export type GrantOrigin = (typeof grantOrigins)[number];

export const LONGEST_GRANT_DAYS = 366;

const member: Access = { class: 'member', entity: 'grant' };
const accessAdmin: Access = { class: 'access-admin', entity: 'grant', fixed: true };

const grantRow = z.object({
  grantId: z.uuid(),
  userId: z.uuid(),
  email: z.string(),
  kind: z.enum(grantKinds),
  name: z.string(),
  resourceType: z.string(),
  resourceId: z.string(),
  reason: z.string(),
  startTs: timestamp,
  endTs: timestamp,
  origin: z.enum(grantOrigins),
  authorEmail: z.string(),
  /** `suspended`: its person is disabled, or its delegator does not hold it. `unanswered`: a request that ran out. */
  state: z.enum([
    ...['requested', 'upcoming', 'active', 'suspended'],
    ...['expired', 'revoked', 'declined', 'withdrawn', 'unanswered'],
  ] as const),
  /** The first of two access admins, where it took or takes two. */
  backedBy: z.string().nullable(),
  approvedBy: z.string().nullable(),
  closedBy: z.string().nullable(),
  closedAt: timestamp.nullable(),
  closingNote: z.string(),
  /** What the caller may do to it. */
  actions: z.array(z.enum(['approve', 'decline', 'withdraw', 'revoke'])),
});
export type GrantRow = z.output<typeof grantRow>;

export const getTemporaryGrant = query({
  name: 'grant/getTemporaryGrant',
  summary: "List temporary grants and requests: the host's for an access admin, and for others those to or from them.",
  access: member,
  input: listInput(['email', 'name', 'reason', 'authorEmail', 'startTs', 'endTs']).extend({
    view: z.enum(grantViews).optional(),
  }),
  output: listOutput(grantRow),
});

const names = z.record(z.enum(grantKinds), z.array(z.string()));

export const getTemporaryGrantOverview = query({
  name: 'grant/getTemporaryGrantOverview',
  summary: 'Count the temporary grants that the caller sees, and name what can be granted and what they can delegate.',
  access: member,
  input: nothing,
  output: z.object({
    counts: z.record(z.enum(grantViews), z.int()),
    grantable: names,
    delegable: names,
    approvalRequired: z.boolean(),
  }),
});

const terms = z.object({
  kind: z.enum(grantKinds),
  name: requiredText(),
  /** These two limit a permission to one type, or to one resource. */
  resourceType: text(NAME_LENGTH).trim().default(''),
  resourceId: text(NAME_LENGTH).trim().default(''),
  reason: requiredText(500),
  /** Now, if it is absent or past. */
  startTs: moment.nullish(),
  endTs: moment,
});
export type GrantTerms = z.output<typeof terms>;

const forUser = terms.extend({ userId: z.uuid('Choose a person.') });

export const createTemporaryGrant = command({
  name: 'grant/createTemporaryGrant',
  summary: 'Give a member a role, group, position or permission for a time. It waits if the host requires approval.',
  access: accessAdmin,
  input: forUser,
  output: grantRow,
});

export const requestTemporaryGrant = command({
  name: 'grant/requestTemporaryGrant',
  summary: 'Ask the access admins for a temporary grant to oneself.',
  access: member,
  input: terms,
  output: grantRow,
});

export const delegateTemporaryGrant = command({
  name: 'grant/delegateTemporaryGrant',
  summary:
    'Share what one holds by membership with another member, for a time. It waits if the host requires approval.',
  access: member,
  input: forUser,
  output: grantRow,
});

const grantRef = z.object({ grantId: z.uuid() });
const closing = grantRef.extend({ note: text(500).trim().default('') });

export const approveTemporaryGrant = command({
  name: 'grant/approveTemporaryGrant',
  summary: "Approve someone else's request. While the host requires approval, it takes two access admins.",
  access: accessAdmin,
  input: grantRef,
  output: grantRow,
});

export const declineTemporaryGrant = command({
  name: 'grant/declineTemporaryGrant',
  summary: 'Turn down a request for a temporary grant.',
  access: accessAdmin,
  input: closing,
  output: grantRow,
});

export const revokeTemporaryGrant = command({
  name: 'grant/revokeTemporaryGrant',
  summary: 'End a temporary grant now, or withdraw its request, as its person, its author or an access admin.',
  access: member,
  input: closing,
  output: grantRow,
});
