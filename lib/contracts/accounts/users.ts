import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { aggregateVersion, nothing } from '@/lib/contracts/fields';
import { userRow } from '@/lib/contracts/user';
import { oneTimeLink, portalRoles } from './fields';

const hostAdmin: Access = { class: 'host-admin', entity: 'user', fixed: true };
const eitherAdmin: Access = { ...hostAdmin, alsoAccessAdmin: true };
const admin: Access = { class: 'admin', entity: 'user' };
const userRef = z.object({ userId: z.uuid() });

export const getPortalRole = query({
  name: 'user/getPortalRole',
  summary: 'List the portal roles that a user of a host can hold.',
  access: eitherAdmin,
  input: nothing,
  output: z.object({ portalRoles: z.array(z.string()) }),
});

export const updateUserHost = command({
  name: 'host/updateUserHost',
  summary: "Set a user's portal roles. An access-admin gives and takes access-admin, and a host-admin the others.",
  access: eitherAdmin,
  input: userRef.extend({ portalRoles, aggregateVersion }),
  output: userRow,
});

export const lockUser = command({
  name: 'user/lockUser',
  summary: 'Disable a user in this host. They keep their roles and records.',
  access: hostAdmin,
  input: userRef,
  output: userRow,
});

export const unlockUser = command({
  name: 'user/unlockUser',
  summary: 'Enable a user again. It takes the right to give each role that they hold.',
  access: hostAdmin,
  input: userRef,
  output: userRow,
});

export const deleteUserHost = command({
  name: 'host/deleteUserHost',
  summary: 'Remove a user from this host, with their memberships and tokens, and clear what they own.',
  access: hostAdmin,
  input: userRef,
  output: nothing,
});

export const updateUserAdmin = command({
  name: 'user/updateUserAdmin',
  summary: 'Make or unmake an admin of the whole portal.',
  access: admin,
  input: userRef.extend({ isAdmin: z.boolean() }),
  output: userRow,
});

export const createPasswordReset = command({
  name: 'user/createPasswordReset',
  summary: "Make a one-time link that sets a user's password. It replaces any earlier one.",
  access: admin,
  input: userRef,
  output: oneTimeLink,
});
