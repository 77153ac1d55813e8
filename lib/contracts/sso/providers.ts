import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { aggregateVersion, nothing, requiredText, text, unless } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';

const access: Access = { class: 'admin', entity: 'provider' };

export const isPlainLoopback = ({ protocol, hostname }: URL) =>
  protocol === 'http:' && /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);

function issuerProblem(issuer: string): string | undefined {
  const url = /^https?:\/\/\S+$/.test(issuer) && URL.canParse(issuer) ? new URL(issuer) : undefined;
  if (!url) return 'Enter an address such as https://login.example.com.';
  if (url.protocol !== 'https:' && !isPlainLoopback(url)) return 'Use https. Plain http is allowed only on loopback.';
  if (url.username || url.password || /[?#]/.test(issuer)) return 'Leave out the user name, query and fragment.';
  return issuer.includes('/.well-known/') ? 'Leave out /.well-known/ and what follows it.' : undefined;
}

export const providerId = requiredText(40).regex(/^[a-z0-9-]*$/, 'Use lower-case letters, digits and hyphens.');

const settings = z.object({
  providerId,
  name: requiredText(60),
  issuer: requiredText(500).superRefine(unless(issuerProblem)),
  clientId: requiredText(500),
  scopes: requiredText(500)
    .transform((scopes) => scopes.split(/\s+/).join(' '))
    .refine((scopes) => scopes.split(' ').includes('openid'), 'Include openid, and put spaces between scopes.')
    .default('openid email'),
  groupsClaim: requiredText().default('groups'),
});
export type ProviderSettings = z.output<typeof settings>;

const provider = z.object({
  providerId: z.string(),
  name: z.string(),
  issuer: z.string(),
  clientId: z.string(),
  scopes: z.string(),
  groupsClaim: z.string(),
  identities: z.int(),
  /** In all hosts. */
  mappings: z.int(),
  aggregateVersion,
});
export type ProviderRow = z.output<typeof provider>;

export const getOidcProvider = query({
  name: 'sso/getOidcProvider',
  summary: 'List the sign-in providers, without their secrets.',
  access,
  input: listInput(['providerId', 'name', 'issuer']),
  output: listOutput(provider),
});

export const getFreshOidcProvider = query({
  name: 'sso/getFreshOidcProvider',
  summary: 'Read one sign-in provider, with the number of accounts that have no other way in.',
  access,
  input: z.object({ providerId }),
  output: provider.extend({ onlyWayIn: z.int() }),
});

export const createOidcProvider = command({
  name: 'sso/createOidcProvider',
  summary: 'Register an OpenID Connect provider.',
  access,
  input: settings.extend({ clientSecret: requiredText(2000) }),
  output: provider,
});

export const updateOidcProvider = command({
  name: 'sso/updateOidcProvider',
  summary:
    'Change a provider. An empty secret keeps the stored one. The issuer stays once anything is linked or mapped.',
  access,
  input: settings.extend({ clientSecret: text(2000).trim().default(''), aggregateVersion }),
  output: provider,
});

export const deleteOidcProvider = command({
  name: 'sso/deleteOidcProvider',
  summary: 'Delete a provider with its links and mappings. lockOut is how many accounts may be left with no way in.',
  access,
  input: z.object({ providerId, aggregateVersion, lockOut: z.int().min(0).default(0) }),
  output: nothing,
});
