// `lightkeeper serve` as a process of its own, reached only over HTTP.
import { eventually, listening } from './processes';

const account = { email: 'first@example.test', password: 'a long way from any guess' };

export async function serve({ url = '', dataDir = 'unused' }) {
  const env = { PATH: process.env.PATH, DATABASE_URL: url, LIGHTKEEPER_RATE_LIMIT: '0' };
  const server = await listening(['serve', '--data-dir', dataDir], { env });
  const { origin } = server;

  async function send(path, body = undefined, headers = {}) {
    const response = await fetch(origin + path, {
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
      headers: { 'content-type': 'application/json', origin, ...headers },
    });
    const cookie = response.headers.getSetCookie().map((line) => line.split(';')[0]);
    return { status: response.status, body: JSON.parse((await response.text()) || '{}'), cookie: cookie.join('; ') };
  }

  /** A session's cookie, or else the error that the sign-in page would show. */
  async function signIn(password = account.password) {
    const { body: form, cookie } = await send('/api/auth/csrf');
    const reply = await send(
      '/api/auth/callback/password',
      { ...form, ...account, password, json: 'true' },
      { cookie },
    );
    return { cookie: reply.cookie, error: new URL(reply.body.url).searchParams.get('error') };
  }

  return {
    ...{ ...server, send, signIn },
    /** Follows the link that this server printed. */
    async setUp() {
      const [, token] = await eventually(() => /token=(\S+)/.exec(server.output.stdout) ?? Promise.reject());
      return send('/portal/setup', { ...account, hostName: 'shop', token });
    },
    /** Gives the result, or throws the body of the error. */
    async call(headers, contract, data = {}) {
      const { status, body } = await send(`/portal/${contract.kind}`, envelope(contract, data), headers);
      return status === 200 ? body : Promise.reject(body);
    },
  };
}

export function envelope(contract, data) {
  const [host, service, action, version] = contract.id.split('/');
  return { host, service, action, version, data };
}

export const bearer = ({ token }) => ({ authorization: `Bearer ${token}` });
