import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { identifier, moment, nothing, requiredText, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { tokenUses } from '@/lib/policy/distribution/types';

// Whoever keeps an app can see its tokens and revoke one that has leaked. A new one reads policy, so it is not theirs to make.
const keepers: Access = { class: 'owned', entity: 'app', alsoAccessAdmin: true, fixed: true };
const makers: Access = { class: 'access-admin', entity: 'app', fixed: true };

const serviceToken = z.object({
  tokenId: z.string(),
  name: z.string(),
  appId: z.string(),
  appName: z.string(),
  apiIds: z.array(z.string()),
  uses: z.array(z.string()),
  createdBy: z.string(),
  createdAt: timestamp,
  expiresAt: timestamp.nullable(),
  /** To the minute. */
  lastUsedAt: timestamp.nullable(),
});
export type ServiceTokenRow = z.output<typeof serviceToken>;

export const getClientToken = query({
  name: 'oauth/getClientToken',
  summary: "List client apps' service tokens.",
  access: keepers,
  input: listInput(['name', 'appName', 'createdAt', 'expiresAt', 'lastUsedAt']).extend({
    appId: identifier.optional(),
  }),
  output: listOutput(serviceToken),
});

export const getClientTokenApp = query({
  name: 'oauth/getClientTokenApp',
  summary: 'List the client apps that can be given a service token.',
  access: makers,
  input: listInput(['appId', 'appName']),
  output: listOutput(z.object({ id: z.string(), label: z.string() })),
});

export const createClientToken = command({
  name: 'oauth/createClientToken',
  summary: 'Give a client app a service token for the named APIs and uses. It is shown once.',
  access: makers,
  input: z
    .object({
      appId: identifier,
      name: requiredText(),
      apiIds: z.array(identifier).max(100).default([]),
      uses: z.array(z.enum(tokenUses)).min(1, 'Choose at least one use.'),
      expiresAt: moment.nullish(),
    })
    .refine(({ apiIds, uses }) => apiIds.length > 0 || uses.includes('decide'), {
      path: ['apiIds'],
      error: 'Choose at least one API.',
    }),
  output: serviceToken.extend({ token: z.string() }),
});

export const deleteClientToken = command({
  name: 'oauth/deleteClientToken',
  summary: 'Revoke a service token.',
  access: keepers,
  input: z.object({ tokenId: z.uuid() }),
  output: nothing,
});
