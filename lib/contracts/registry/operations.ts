import { z } from 'zod';
import { type Access, command, policyAccess, query, scopes } from '@/lib/contracts/define';
import { KEY_LENGTH, nothing, requiredText, revisionNumber, text } from '@/lib/contracts/fields';
import { pageAccess } from '@/lib/contracts/portal';
import { principalKinds } from '@/lib/contracts/principal';
import type { ColumnEntry, Holder, RowEntry } from '@/lib/policy/document/types';

const accessAdmins: Access = { ...policyAccess, fixed: true };

export const updateHandlerDescription = command({
  name: 'portal/updateHandlerDescription',
  summary: "Describe one of the portal's handlers in your own words. An empty description restores the generated one.",
  access: accessAdmins,
  input: z.object({ endpoint: requiredText(KEY_LENGTH), endpointDesc: text().trim() }),
  output: nothing,
});

export const subjectKinds = ['user', 'portal-role', ...principalKinds] as const;
export type SubjectKind = (typeof subjectKinds)[number];

/** One reason why a caller may call a handler. */
const way = z.object({
  by: z.enum(['built-in', 'grant', 'rule']),
  ruleId: z.string(),
  /** For a grant, whom it names. */
  holder: z.custom<Holder>().optional(),
  /** The role held that inherits from `holder`, or the position held that is above it. */
  through: z.custom<Holder>().optional(),
});
export type Way = z.output<typeof way>;

const handlerAccess = z.object({
  id: z.string(),
  name: z.string(),
  summary: z.string(),
  /** The portal roles that would do, in words. */
  needs: z.string(),
  scope: z.enum(scopes),
  ways: z.array(way),
  /** The filters that bind this caller. A row or a column must pass all of them. */
  rows: z.array(z.custom<RowEntry>()),
  columns: z.array(z.custom<ColumnEntry>()),
  /** Attached rules that can withhold rows or the whole result from any caller. */
  filterRules: z.array(z.string()),
});
export type HandlerAccess = z.output<typeof handlerAccess>;

export const getEffectiveAccess = query({
  name: 'portal/getEffectiveAccess',
  summary: 'Say which pages, handlers and rows a role or a user gets in the portal, and through what.',
  access: accessAdmins,
  /** `name` is a user's id or email, or an attribute as a grant names it. */
  input: z.object({ kind: z.enum(subjectKinds), name: requiredText(500) }),
  output: z.object({
    /** The name, or a user's email. */
    label: z.string(),
    portalRoles: z.array(z.string()),
    holds: z.array(z.custom<Holder>()),
    /** The positions held, and every one below them. */
    positions: z.array(z.string()),
    /** The published revision, if there is one. */
    revision: revisionNumber.nullable(),
    pages: z.array(pageAccess),
    handlers: z.array(handlerAccess),
  }),
});
export type EffectiveAccess = z.output<typeof getEffectiveAccess.output>;
