import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll } from 'vitest';
import { createUserToken } from '@/lib/contracts/user';
import { createRouter } from '@/lib/server/http/router';
import { withPortal } from './portal';

/** A portal's own routes on loopback. `client` makes a tenant whose access admin sends requests with a token. */
export function withRoutes() {
  const world = withPortal();
  const server = createServer(createRouter(() => ({ portal: world.portal, pages: async (_, reply) => reply.end() })));
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => void server.close());
  const origin = () => `http://127.0.0.1:${server.address().port}`;

  const sender =
    (usual) =>
    async (method, path, body = undefined, headers = {}) => {
      const response = await fetch(origin() + path, {
        method,
        headers: { 'content-type': 'application/json', ...usual, ...headers },
        body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
      });
      const text = await response.text();
      const isJson = response.headers.get('content-type')?.includes('json');
      return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
    };

  const senderFor = async (member) =>
    sender({ authorization: `Bearer ${(await member.call(createUserToken, { name: 'test' })).token}` });

  async function client(policy = undefined) {
    const tenant = await world.tenant();
    const send = await senderFor(tenant.admin);
    const imported = policy && (await send('POST', '/admin/access/import?publish=true', policy));
    if (imported && imported.status !== 200) throw new Error(imported.text);
    return { ...tenant, send, ask: async (path, body) => (await send('POST', `/access/v1/${path}`, body)).body };
  }

  return { world, origin, sender, senderFor, client };
}
