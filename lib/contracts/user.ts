import { z } from 'zod';
import { type Access, command, policyAccess, query } from './define';
import { nothing, requiredText, timestamp } from './fields';
import { listInput, listOutput } from './lists';

const user = z.object({
  userId: z.string(),
  email: z.string(),
  /** The tenant's roles, groups, positions and attributes that the user holds. */
  holds: z.array(z.object({ dimension: z.string(), name: z.string() })),
});
export type UserRow = z.output<typeof user>;

export const listUserByHostId = query({
  name: 'user/listUserByHostId',
  summary: "List the host's users.",
  access: policyAccess,
  input: listInput(['email', 'userId']),
  output: listOutput(user),
});

const own: Access = { class: 'member', entity: 'token' };
const token = z.object({ tokenId: z.string(), name: z.string(), createdAt: timestamp });

export const getUserToken = query({
  name: 'user/getUserToken',
  summary: "List the caller's bearer tokens.",
  access: own,
  input: listInput(['name', 'createdAt']),
  output: listOutput(token),
});

export const createUserToken = command({
  name: 'user/createUserToken',
  summary: 'Make a bearer token that acts as the caller in this host. It is shown once.',
  access: own,
  input: z.object({ name: requiredText() }),
  output: token.extend({ token: z.string() }),
});

export const deleteUserToken = command({
  name: 'user/deleteUserToken',
  summary: "Revoke one of the caller's bearer tokens.",
  access: own,
  input: z.object({ tokenId: z.uuid() }),
  output: nothing,
});
