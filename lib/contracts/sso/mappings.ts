import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { NAME_LENGTH, nothing, requiredText, text } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { providerId } from './providers';

const access: Access = { class: 'access-admin', entity: 'mapping', fixed: true };

export const mappedKinds = ['role', 'group', 'position'] as const;

const mapping = z.object({
  providerId,
  providerGroup: requiredText(400),
  kind: z.enum(mappedKinds),
  name: text(NAME_LENGTH).min(1, 'Choose one.'),
});
export type Mapping = z.output<typeof mapping>;

export const getOidcProviderLabel = query({
  name: 'sso/getOidcProviderLabel',
  summary: 'List the names of the sign-in providers.',
  access,
  input: listInput(['name']),
  output: listOutput(z.object({ id: z.string(), label: z.string() })),
});

export const getSsoMapping = query({
  name: 'sso/getSsoMapping',
  summary: "List which of the providers' groups give which roles, groups and positions.",
  access,
  input: listInput(['providerId', 'providerGroup', 'kind', 'name']),
  output: listOutput(mapping.extend({ providerName: z.string() })),
});

export const createSsoMapping = command({
  name: 'sso/createSsoMapping',
  summary: "Give a role, group or position to those in a provider's group, from their next sign-in through it.",
  access,
  input: mapping,
  output: nothing,
});

export const deleteSsoMapping = command({
  name: 'sso/deleteSsoMapping',
  summary: 'Delete a mapping, and end the memberships that nothing else gives.',
  access,
  input: mapping,
  output: nothing,
});
