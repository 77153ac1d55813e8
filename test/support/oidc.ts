import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const loginPage = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Login <input name="login"></label><button>Continue</button><button name="cancel">Cancel</button></form>`;

/**
 * A real OpenID Connect provider on loopback. It asks who is there at every visit, and `people` holds their claims.
 * With `thinTokens` those are only at the userinfo endpoint.
 */
export async function startProvider(callbackUrl, { thinTokens = false } = {}) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const client = { clientId: 'portal', clientSecret: randomBytes(24).toString('hex') };
  const people = new Map();
  const requests = [];
  const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });
  const provider = new Provider(issuer, {
    clients: [
      {
        ...{ client_id: client.clientId, client_secret: client.clientSecret, redirect_uris: [callbackUrl] },
        id_token_signed_response_alg: 'ES256',
      },
    ],
    jwks: { keys: [key] },
    cookies: { keys: [randomBytes(16).toString('hex')] },
    claims: { email: ['email', 'groups'] },
    conformIdTokenClaims: thinTokens,
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ ...people.get(sub), sub }) }),
  });
  const answer = provider.callback();

  async function interact(request, response) {
    if (request.method === 'GET') return response.writeHead(200, { 'content-type': 'text/html' }).end(loginPage);
    const form = new URLSearchParams(await text(request));
    if (form.has('cancel')) return provider.interactionFinished(request, response, { error: 'access_denied' });
    const accountId = form.get('login');
    const grant = new provider.Grant({ accountId, clientId: client.clientId });
    grant.addOIDCScope('openid email');
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }

  server.on('request', (request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer);
    request.headers.cookie = request.headers.cookie?.replace(/\b_session[^;]*/g, '') ?? '';
    if (pathname === '/auth') requests.push(Object.fromEntries(searchParams));
    return pathname.startsWith('/interaction/') ? interact(request, response) : answer(request, response);
  });
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { settings: { issuer, ...client }, people, requests, stop };
}
