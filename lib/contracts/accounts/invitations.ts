import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { NAME_LENGTH, nothing, text, timestamp, unless } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { principalKinds } from '@/lib/contracts/principal';
import { nameProblem } from '@/lib/policy/document/names';
import { ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';
import { emailAddress, oneTimeLink, portalRoles } from './fields';

const access: Access = { class: 'host-admin', entity: 'invitation', alsoAccessAdmin: true, fixed: true };
const ref = z.object({ invitationId: z.uuid() });
const issued = oneTimeLink.extend({ invitationId: z.string() });

export const invitedMembership = z.object({
  kind: z.enum(principalKinds),
  name: text(NAME_LENGTH),
  value: text(NAME_LENGTH).trim().default(''),
});
export type InvitedMembership = z.output<typeof invitedMembership>;

function valueProblem({ kind, name, value }: InvitedMembership): string | undefined {
  if (kind !== 'attribute') return value ? 'Only an attribute has a value.' : undefined;
  if (!value) return `Give the attribute "${name}" a value.`;
  return nameProblem({ dimension: kind, name: name + ATTRIBUTE_SEPARATOR + value });
}

export const getInvitation = query({
  name: 'user/getInvitation',
  summary: 'List the invitations that have not been accepted.',
  access,
  input: listInput(['email', 'createdAt', 'expiresAt']),
  output: listOutput(
    z.object({
      invitationId: z.string(),
      email: z.string(),
      portalRoles: z.array(z.string()),
      /** Empty for who may not list members. */
      memberships: z.array(invitedMembership),
      invitedBy: z.string(),
      createdAt: timestamp,
      expiresAt: timestamp,
      /** The caller could have made it. */
      mayRenew: z.boolean(),
    }),
  ),
});

export const onboardUser = command({
  name: 'user/onboardUser',
  summary: 'Invite someone to the host with a one-time link. Only an access-admin may add memberships.',
  access,
  input: z.object({
    email: emailAddress,
    portalRoles: portalRoles.default([]),
    memberships: z
      .array(invitedMembership.superRefine(unless(valueProblem)))
      .max(1000)
      .default([]),
  }),
  output: issued,
});

export const renewInvitation = command({
  name: 'user/renewInvitation',
  summary: "Replace an invitation's link. It takes the right to make that invitation.",
  access,
  input: ref,
  output: issued,
});

export const deleteInvitation = command({
  name: 'user/deleteInvitation',
  summary: 'Revoke an invitation. An access-admin may revoke those that they could have made.',
  access,
  input: ref,
  output: nothing,
});
