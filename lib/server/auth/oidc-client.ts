import type { OAuthConfig } from 'next-auth/providers/oauth';
import { type Failure, OIDC_PREFIX } from '@/lib/contracts/sso/flow';
import type { OidcProvider } from '@/lib/server/generated/client';
import { logFailure } from '@/lib/server/log';
import { claimAt } from './oidc-claims';
import { discover, PATIENCE_MS } from './oidc-discovery';

interface Options {
  /** Asks the provider to have the visitor sign in again, so that they choose which identity gets linked. */
  afresh?: boolean;
  /** Hears why the code could not be exchanged, which next-auth does not pass on. */
  onFailure?: (failure: Failure) => void;
}

type ExchangeError = NodeJS.ErrnoException & { error?: string; response?: { statusCode: number } };

function exchangeFailure({ error, response, code = '', message }: ExchangeError): Failure {
  const status = response?.statusCode ?? 0;
  if (error === 'invalid_client' || error === 'unauthorized_client' || status === 401) return 'client';
  return status >= 500 || /^E(?!RR_)/.test(code) || message.includes('timed out') ? 'unreachable' : 'answer';
}

/** A provider as next-auth takes it. */
export async function oidcClient(
  { providerId, name, issuer, clientId, clientSecret, scopes, groupsClaim }: OidcProvider,
  { afresh, onFailure }: Options,
): Promise<OAuthConfig<Record<string, unknown>>> {
  const found = await discover(issuer);
  const signatures = found.id_token_signing_alg_values_supported.filter((alg) => /^(?:RS|PS|ES|Ed)/.test(alg));
  const takesBasic = found.token_endpoint_auth_methods_supported.includes('client_secret_basic');
  return {
    ...{ id: OIDC_PREFIX + providerId, type: 'oauth', name, clientId, clientSecret },
    issuer: found.issuer,
    jwks_endpoint: found.jwks_uri,
    idToken: true,
    checks: ['pkce', 'state', 'nonce'],
    httpOptions: { timeout: PATIENCE_MS },
    client: {
      token_endpoint_auth_method: takesBasic ? 'client_secret_basic' : 'client_secret_post',
      id_token_signed_response_alg: signatures.includes('RS256') ? 'RS256' : (signatures[0] ?? 'RS256'),
    },
    authorization: { url: found.authorization_endpoint, params: { scope: scopes, ...(afresh && { prompt: 'login' }) } },
    token: {
      url: found.token_endpoint,
      async request({ client, provider, params, checks }) {
        try {
          // Naming the response type makes a code necessary, so that no token in the address is ever believed.
          return { tokens: await client.callback(provider.callbackUrl, params, { ...checks, response_type: 'code' }) };
        } catch (error) {
          onFailure?.(exchangeFailure(error as ExchangeError));
          throw error;
        }
      },
    },
    userinfo: {
      url: found.userinfo_endpoint,
      // Some providers keep the groups out of the ID token. The client checks that both name one subject.
      async request({ client, tokens }) {
        const verified = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
        const claims = verified.claims();
        if (claimAt(claims, groupsClaim) !== undefined || !found.userinfo_endpoint) return claims;
        const more = await client.userinfo(verified).catch((error) => logFailure(error, `Asking ${name} for groups`));
        return { ...more, ...claims };
      },
    },
    profile: ({ sub }) => ({ id: String(sub) }),
  };
}
