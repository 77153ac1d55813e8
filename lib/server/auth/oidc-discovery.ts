import { z } from 'zod';
import { isPlainLoopback } from '@/lib/contracts/sso/providers';
import { Refusal } from './oidc-refusal';

export const PATIENCE_MS = 8000;

const configuration = z.object({
  issuer: z.string(),
  authorization_endpoint: z.url(),
  token_endpoint: z.url(),
  jwks_uri: z.url(),
  userinfo_endpoint: z.url().optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).default(['client_secret_basic']),
  id_token_signing_alg_values_supported: z.array(z.string()).default(['RS256']),
});
export type Configuration = z.output<typeof configuration>;

const bare = (issuer: string) => issuer.replace(/\/$/, '');

/** next-auth's own discovery believes any issuer and any endpoint that the document names. This one checks both. */
export async function discover(issuer: string): Promise<Configuration> {
  const response = await fetch(`${bare(issuer)}/.well-known/openid-configuration`, {
    redirect: 'manual',
    cache: 'no-store',
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => undefined);
  const { data } = configuration.safeParse(await response?.json().catch(() => undefined));
  if (!response || response.status >= 500) throw new Refusal('unreachable');
  if (!response.ok || !data) throw new Refusal('discovery');
  if (bare(data.issuer) !== bare(issuer)) throw new Refusal('issuer');
  const isSafe = (url: URL) => url.protocol === 'https:' || (isPlainLoopback(url) && isPlainLoopback(new URL(issuer)));
  const endpoints = [data.authorization_endpoint, data.token_endpoint, data.jwks_uri, data.userinfo_endpoint];
  if (endpoints.some((endpoint) => endpoint && !isSafe(new URL(endpoint)))) throw new Refusal('insecure');
  return data;
}
