import { randomBytes } from 'node:crypto';
import { type APIRequestContext, test as base, expect } from '@playwright/test';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { fromWire, toWire } from '@/lib/contracts/wire';
import { startServer } from './server';

export { expect };

const ACCESS_ADMIN = 'access-admin@acme.test';

/** A name that no other journey, or earlier run on the same server, has used. */
export const fresh = (stem: string) => `${stem}-${randomBytes(3).toString('hex')}`;

async function startSession(request: APIRequestContext, email: string) {
  const { csrfToken } = await (await request.get('/api/auth/csrf')).json();
  await expect(await request.post('/api/auth/callback/demo', { form: { csrfToken, email, json: 'true' } })).toBeOK();
}

interface Fixtures {
  /** Gives the page a persona's session. It does not navigate. */
  signIn: (email?: string) => Promise<void>;
  /** Calls an operation outside the page, to seed or to check. It must succeed. */
  call: <C extends Contract>(contract: C, input: InputOf<C>, email?: string) => Promise<OutputOf<C>>;
  consoleErrors: string[];
}

export const test = base.extend<Fixtures, { serverUrl: string }>({
  serverUrl: [
    async ({ browserName: _ }, use) => {
      if (process.env.E2E_URL) return use(process.env.E2E_URL);
      const server = await startServer(['--demo']);
      await use(server.url);
      await server.stop();
    },
    { scope: 'worker', timeout: 180_000 },
  ],

  baseURL: ({ serverUrl }, use) => use(serverUrl),

  signIn: ({ context }, use) => use((email = ACCESS_ADMIN) => startSession(context.request, email)),

  call: async ({ request }, use) => {
    let signedIn: string | undefined;
    await use(async (contract, input, email = ACCESS_ADMIN) => {
      if (signedIn !== email) await startSession(request, email);
      signedIn = email;
      const [host, service, action, version] = contract.id.split('/');
      const data = { host, service, action, version, data: toWire(contract, input) };
      const response = await request.post(`/portal/${contract.kind}`, { data });
      await expect(response).toBeOK();
      return fromWire(contract, await response.json());
    });
  },

  consoleErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on('weberror', (failure) => errors.push(String(failure.error().stack)));
      context.on('console', (message) => {
        // The browser logs every refusal, which journeys ask for on purpose. A missing asset still counts.
        const refusal = /status of 4\d\d/.test(message.text()) && /\/(portal|api\/auth)\//.test(message.location().url);
        if (message.type() === 'error' && !refusal) errors.push(message.text());
      });
      await use(errors);
      expect(errors, 'errors in the browser console').toEqual([]);
    },
    { auto: true },
  ],
});
