import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { nothing, text } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { newPassword } from './fields';

const access: Access = { class: 'member', entity: 'account' };

/** A page sends the host that it was loaded with in this header, and is refused once its session is in another. */
export const HOST_HEADER = 'x-lightkeeper-host';

export const getAccount = query({
  name: 'user/getAccount',
  summary: "Read the caller's account.",
  access,
  input: nothing,
  output: z.object({ email: z.string(), isAdmin: z.boolean(), hasPassword: z.boolean() }),
});

export const getHostsByUserId = query({
  name: 'user/getHostsByUserId',
  summary: 'List the hosts in which the caller is enabled. A bearer token sees only its own.',
  access,
  input: listInput(['hostName']),
  output: listOutput(z.object({ hostId: z.string(), hostName: z.string(), portalRoles: z.array(z.string()) })),
});

export const switchUserHost = command({
  name: 'host/switchUserHost',
  summary: "Move the caller's session to another of their hosts. An admin may enter any.",
  access,
  // `hostId` names the host that a call is made in, here as everywhere.
  input: z.object({ targetHostId: z.uuid() }),
  output: nothing,
});

export const changePassword = command({
  name: 'user/changePassword',
  summary: "Change the caller's password, and end their other sessions.",
  access,
  input: z.object({ oldPassword: text(200).min(1, 'Enter your current password.'), newPassword }),
  output: nothing,
});
