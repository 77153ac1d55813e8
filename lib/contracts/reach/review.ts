import { z } from 'zod';
import { type Access, policyAccess, query } from '@/lib/contracts/define';
import { KEY_LENGTH, requiredText, revisionNumber, text, versionRef } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { answers } from '@/lib/policy/reach/types';

// An answer is put together from the whole policy and every membership, so no row or column filter could narrow it.
export const reachAccess: Access = { ...policyAccess, fixed: true };

/** The policy to ask. Memberships are live, so they are today's whichever it is. */
const at = z.union([z.enum(['published', 'draft']), revisionNumber]).default('published');
export type ReachAt = z.output<typeof at>;

const asking = {
  at,
  /** By default, the rows whose answer is not no. */
  answer: z.enum(answers).optional(),
};

const reach = z.object({
  answer: z.enum(answers),
  through: z.array(z.string()),
  rows: z.string(),
  columns: z.string(),
  note: z.string(),
});

const told = {
  /** The revision that was asked. Null for the draft, and before the first is published. */
  revision: revisionNumber.nullable(),
  /** Of every row, before any search. */
  counts: z.record(z.enum(answers), z.int()),
};

const caller = reach.extend({
  /** `person`, `subject` (of the directory), `anyone`, or a dimension such as `role`. */
  kind: z.string(),
  /** A person's id, or the name as a policy has it. */
  name: z.string(),
  label: z.string(),
  subjectType: z.string().optional(),
});
export type CallerRow = z.output<typeof caller>;

const callersInput = listInput(['label', 'kind', 'answer']).extend({
  ...asking,
  /** `holders` asks for a caller who holds one role, group, position or attribute and nothing else. */
  of: z.enum(['people', 'holders']).default('people'),
});
export type CallersInput = z.output<typeof callersInput>;
const callers = listOutput(caller).extend(told);

export const getEndpointCaller = query({
  name: 'reach/getEndpointCaller',
  summary: 'List who can call an endpoint, or see one of its columns, and through what.',
  access: reachAccess,
  input: callersInput.extend({
    ...versionRef.shape,
    endpoint: requiredText(KEY_LENGTH),
    column: text(KEY_LENGTH).min(1).optional(),
  }),
  output: callers,
});

export const getPermissionHolder = query({
  name: 'reach/getPermissionHolder',
  summary: 'List who may take an action on one resource, or on every resource of a type, and through what.',
  access: reachAccess,
  input: callersInput.extend({
    resourceType: requiredText(),
    action: requiredText(),
    resourceId: text(KEY_LENGTH).min(1).optional(),
  }),
  output: callers,
});

const reached = reach.extend({
  /** Both are empty for a permission. */
  apiId: z.string(),
  apiVersion: z.string(),
  /** A key, or a permission's name. */
  target: z.string(),
  resourceType: z.string().optional(),
  action: z.string().optional(),
});
export type ReachedRow = z.output<typeof reached>;

export const getUserReach = query({
  name: 'reach/getUserReach',
  summary: 'List the endpoints and permissions that a person reaches, and through what.',
  access: reachAccess,
  input: listInput(['target', 'apiId', 'answer']).extend({ ...asking, userId: z.guid().toLowerCase() }),
  output: listOutput(reached).extend({
    ...told,
    email: z.string(),
    disabled: z.boolean(),
    /** Their memberships and temporary grants that are in force, in words. */
    holds: z.array(z.string()),
  }),
});

export const getReachChoice = query({
  name: 'reach/getReachChoice',
  summary: "List what an access review can ask about: endpoints, one endpoint's columns, and permissions.",
  access: reachAccess,
  input: z.object({
    at,
    /** Finds endpoints. */
    search: text(200).default(''),
    columnsOf: versionRef.extend({ endpoint: requiredText(KEY_LENGTH) }).optional(),
  }),
  output: z.object({
    revision: told.revision,
    /** The first hundred that match. */
    endpoints: z.array(versionRef.extend({ endpoint: z.string() })),
    columns: z.array(z.string()),
    permissions: z.array(z.object({ permission: z.string(), resourceType: z.string(), action: z.string() })),
  }),
});
