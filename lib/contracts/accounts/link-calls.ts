import { z } from 'zod';
import { emailAddress, hostName, newPassword } from './fields';

/** A call made before signing in. It stands outside the dispatcher: the token of a one-time link admits it. */
export interface LinkCall<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  route: string;
  input: Input;
  output: Output;
}

const linkCall = <Fields extends z.ZodRawShape, Output extends z.ZodRawShape>(
  name: string,
  fields: Fields,
  output: Output,
) => ({
  route: `/portal/${name}`,
  input: z.object({ ...fields, token: z.string().max(200) }),
  output: z.object(output),
});

const joined = { userId: z.string(), hostId: z.string() };

export const setUp = linkCall('setup', { hostName, email: emailAddress, password: newPassword }, joined);

export const readInvitation = linkCall(
  'invitation/read',
  {},
  { email: z.string(), hostName: z.string(), invitedBy: z.string(), portalRoles: z.array(z.string()) },
);

/** With a password it creates the account. Without one, the invited account must be signed in. */
export const acceptInvitation = linkCall('invitation/accept', { password: newPassword.optional() }, joined);

export const readReset = linkCall('reset/read', {}, { email: z.string() });

export const resetPassword = linkCall('reset/accept', { password: newPassword }, { email: z.string() });

/** The pages that the links open. */
export const linkPages = { setup: '/setup', invitation: '/invitation', reset: '/reset' } as const;

export const NO_HOST_PAGE = '/no-host';
