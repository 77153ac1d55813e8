import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { CallToolRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { expect, test } from 'vitest';
import { guardMcpServer } from '@/lib/enforce';
import { heldPolicy, keptLog } from '@/test/support/gateway';
import { clerksResult, toolsPolicy, wholeResult } from '@/test/support/mcp';

async function lowLevel(options) {
  const server = new Server({ name: 'shop', version: '1' }, { capabilities: { tools: {} } });
  guardMcpServer(server, { policy: heldPolicy(toolsPolicy()), logger: keptLog(), ...options });
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => {
    if (params.name === 'broken') throw Object.assign(new Error('secret-5'), { data: wholeResult });
    return wholeResult;
  });
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'test', version: '1' });
  await server.connect(far);
  await client.connect(near);
  return { client, server };
}

test('the low-level server is guarded, with claims from a function and keys from a map', async () => {
  const { client } = await lowLevel({ claims: async () => ({ role: 'clerk' }), endpoints: { find: 'orders@call' } });
  expect(await client.callTool({ name: 'find' })).toEqual(clerksResult);
  const error = await client.callTool({ name: 'broken' }).catch((error) => error);
  expect(error).toMatchObject({ code: -32603, data: undefined, message: expect.not.stringContaining('secret') });
});

test.each([
  ['no caller', {}, 'Access denied'],
  ['no policy', { policy: heldPolicy(), claims: () => ({ role: 'clerk' }) }, 'No policy has loaded'],
])('with %s a call is denied', async (_, options, message) => {
  const { client } = await lowLevel(options);
  await expect(client.callTool({ name: 'orders' })).rejects.toThrow(message);
});

test('a claims function that throws refuses the caller, and its message is not logged', async () => {
  const logger = keptLog();
  const claims = () => Promise.reject(new Error('Bad token secret'));
  await expect(lowLevel({ claims, logger })).rejects.toThrow('could not be identified');
  expect(logger.lines).toEqual([{ level: 'warn', error: 'Error', message: 'The claims function threw.' }]);
});

test('a server that is already connected is refused', async () => {
  const { server } = await lowLevel({});
  expect(() => guardMcpServer(server, { policy: heldPolicy() })).toThrow('before connect');
});

test('"jwt" is refused, since the wrapper would verify no token with it', async () => {
  await expect(lowLevel({ jwt: { jwks: 'jwks.json' } })).rejects.toThrow('"jwt" is not an option.');
});
