import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { aggregateVersion, nothing, text, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { emailAddress, hostName, oneTimeLink } from './fields';

const access: Access = { class: 'admin', entity: 'host' };
const fields = z.object({
  /** Without it, a host is called `subDomain.domain`. */
  hostName: hostName.optional(),
  domain: hostName.optional(),
  subDomain: hostName.optional(),
  hostDesc: text(500).default(''),
});
export type HostFields = z.output<typeof fields>;

const host = z.object({
  hostId: z.string(),
  hostName: z.string(),
  hostDesc: z.string(),
  users: z.int(),
  createdAt: timestamp,
  aggregateVersion,
});
export type HostRow = z.output<typeof host>;

export const getHost = query({
  name: 'host/getHost',
  summary: 'List every host.',
  access,
  input: listInput(['hostId', 'hostName', 'hostDesc', 'createdAt']),
  output: listOutput(host),
});

export const getFreshHost = query({
  name: 'host/getFreshHost',
  summary: 'Read one host.',
  access,
  input: z.object({ hostId: z.string().nullish() }),
  output: host,
});

export const createHost = command({
  name: 'host/createHost',
  summary: 'Create a host, and invite the email in hostOwner as its host-admin and access-admin.',
  access,
  input: fields.extend({ hostOwner: emailAddress }),
  output: host.extend({ invitation: oneTimeLink }),
});

export const updateHost = command({
  name: 'host/updateHost',
  summary: 'Rename or describe a host.',
  access,
  input: fields.extend({ hostId: z.string().nullish(), aggregateVersion }),
  output: host,
});

export const deleteHost = command({
  name: 'host/deleteHost',
  summary: 'Delete another host with all that it holds, for good. hostName must repeat its name.',
  // Its event is kept in the admin's own host, where events of the entity `host` are open to the tenant.
  access: { ...access, entity: 'tenant' },
  input: z.object({ hostId: z.guid().toLowerCase(), hostName: text(), aggregateVersion }),
  output: nothing,
});
