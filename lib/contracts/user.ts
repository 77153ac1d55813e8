import { z } from 'zod';
import { type Access, command, query } from './define';
import { aggregateVersion, moment, nothing, requiredText, timestamp } from './fields';
import { listInput, listOutput } from './lists';

export const userRow = z.object({
  userId: z.string(),
  email: z.string(),
  isAdmin: z.boolean(),
  portalRoles: z.array(z.string()),
  /** Disabled in this host. */
  locked: z.boolean(),
  createdAt: timestamp,
  aggregateVersion,
  /** The tenant's roles, groups, positions and attributes that the user holds. Empty for who may not list members. */
  holds: z.array(z.object({ dimension: z.string(), name: z.string() })),
});
export type UserRow = z.output<typeof userRow>;

export const listUserByHostId = query({
  name: 'user/listUserByHostId',
  summary: "List the host's users.",
  access: { class: 'host-admin', entity: 'user', alsoAccessAdmin: true, fixed: true },
  input: listInput(['email', 'userId', 'createdAt']).extend({ userId: z.uuid().optional() }),
  output: listOutput(userRow),
});

export const getUserHost = query({
  ...listUserByHostId,
  name: 'host/getUserHost',
  summary: 'The same as user/listUserByHostId.',
});

export const getUserById = query({
  name: 'user/getUserById',
  summary: 'Read one user of the host.',
  access: listUserByHostId.access,
  input: z.object({ userId: z.uuid() }),
  output: userRow,
});

const own: Access = { class: 'member', entity: 'token' };
const token = z.object({
  tokenId: z.string(),
  name: z.string(),
  createdAt: timestamp,
  expiresAt: timestamp.nullable(),
  /** To the minute. */
  lastUsedAt: timestamp.nullable(),
});

export const getUserToken = query({
  name: 'user/getUserToken',
  summary: "List the caller's bearer tokens.",
  access: own,
  input: listInput(['name', 'createdAt', 'expiresAt', 'lastUsedAt']),
  output: listOutput(token),
});

export const createUserToken = command({
  name: 'user/createUserToken',
  summary: 'Make a bearer token that acts as the caller in this host. It is shown once.',
  access: own,
  input: z.object({ name: requiredText(), expiresAt: moment.nullish() }),
  output: token.extend({ token: z.string() }),
});

export const deleteUserToken = command({
  name: 'user/deleteUserToken',
  summary: "Revoke one of the caller's bearer tokens, and those that were made with it.",
  access: own,
  input: z.object({ tokenId: z.uuid() }),
  output: nothing,
});
