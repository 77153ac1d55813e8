import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { nothing, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { providerId } from './providers';

const access: Access = { class: 'member', entity: 'account' };

const link = z.object({
  providerId: z.string(),
  name: z.string(),
  identity: z.object({ label: z.string(), groups: z.array(z.string()), heardAt: timestamp }).nullable(),
});
export type LinkRow = z.output<typeof link>;

export const getIdentity = query({
  name: 'sso/getIdentity',
  summary: "List the sign-in providers, each with the identity that is linked to the caller's account, if any.",
  access,
  input: listInput(['name']),
  output: listOutput(link),
});

export const deleteIdentity = command({
  name: 'sso/deleteIdentity',
  summary: "Unlink a provider from the caller's account, and end its memberships and the caller's other sessions.",
  access,
  input: z.object({ providerId }),
  output: nothing,
});
