import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { InMemoryTaskStore } from '@modelcontextprotocol/sdk/experimental/tasks/stores/in-memory.js';
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { decodeJwt } from 'jose';
import { onTestFinished } from 'vitest';
import { z } from 'zod';
import { guardMcpServer } from '@/lib/enforce';
import { startGateway } from '@/lib/enforce/proxy/gateway';
import { exchange, heldPolicy, issuer, keptLog, serveOnLoopback } from './gateway';
import { ordersSource, where } from './policies';

const items = [
  { id: 1, region: 'north', amount: 'secret-5' },
  { id: 2, region: 'secret-south', amount: 'secret-7' },
];
const resultOf = (data) => ({
  content: [{ type: 'text', text: JSON.stringify(data) }],
  structuredContent: data,
});
export const wholeResult = resultOf({ items });
export const clerksResult = resultOf({ items: [{ id: 1, region: 'north' }] });

/** `orders` and its kin are filtered for a clerk, `hello` is not, and `payroll` is for auditors alone. */
export function toolsPolicy(config = {}, more = {}) {
  const permission = {
    row: { role: { clerk: where('region', '=', 'north'), auditor: 'all' } },
    col: { role: { clerk: '!amount' } },
  };
  const source = ordersSource(permission, {
    key: 'orders@call',
    config: { toolsListAccessControl: { mode: 'permission' }, ...config },
  });
  const { endpointRules } = source.rules;
  for (const name of ['slow', 'broken', 'report']) endpointRules[`${name}@call`] = endpointRules['orders@call'];
  endpointRules['hello@call'] = { 'req-acc': ['granted'], permission: { roles: 'clerk auditor' } };
  endpointRules['payroll@call'] = { 'req-acc': ['granted'], permission: { roles: 'auditor' } };
  Object.assign(endpointRules, more);
  return source;
}

function toolServer(ran, slow) {
  const taskStore = new InMemoryTaskStore();
  onTestFinished(() => taskStore.cleanup());
  const capabilities = { tasks: { list: {}, requests: { tools: { call: {} } } } };
  const server = new McpServer({ name: 'shop', version: '1' }, { capabilities, taskStore });
  const row = z.object({ id: z.number(), region: z.string(), amount: z.string() });
  const outputSchema = { items: z.array(row).min(2) };
  const tool = (name, config, answer) =>
    server.registerTool(name, config, (extra) => {
      ran.push(name);
      return answer(extra);
    });
  tool('orders', { outputSchema }, () => wholeResult);
  tool('payroll', { outputSchema }, () => wholeResult);
  tool('hello', {}, () => ({ content: [{ type: 'text', text: 'Hello' }] }));
  tool('broken', {}, () => Promise.reject(new Error('secret-5 is too high')));
  tool('slow', {}, async (extra) => {
    await slow(extra);
    return wholeResult;
  });
  server.experimental.tasks.registerToolTask(
    'report',
    { execution: { taskSupport: 'required' } },
    {
      async createTask({ taskStore }) {
        const task = await taskStore.createTask({ pollInterval: 1 });
        await taskStore.updateTaskStatus(task.taskId, 'working', 'Reading secret-5');
        await taskStore.storeTaskResult(task.taskId, 'completed', wholeResult);
        return { task };
      },
      getTask: ({ taskId, taskStore }) => taskStore.getTask(taskId),
      getTaskResult: ({ taskId, taskStore }) => taskStore.getTaskResult(taskId),
    },
  );
  server.registerPrompt('greeting', {}, () => ({ messages: [] }));
  return server;
}

function eventStore() {
  const events = [];
  return {
    storeEvent: async (stream, message) => `${events.push({ stream, message })}`,
    async replayEventsAfter(id, { send }) {
      const { stream } = events[id - 1];
      for (const [index, event] of events.entries()) {
        if (index >= id && event.stream === stream) await send(`${index + 1}`, event.message);
      }
      return stream;
    },
  };
}

export const rpc = (id, method, params?) => ({ jsonrpc: '2.0', id, method, params });
export const callOf = (id, name) => rpc(id, 'tools/call', { name });

export const messagesIn = ({ text, headers }) =>
  headers['content-type'] === 'text/event-stream'
    ? [...text.matchAll(/^data: (.+)$/gm)].map(([, data]) => JSON.parse(data))
    : [JSON.parse(text)].flat();

export const mcpHeaders = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };

/** The SDK's server, guarded `through` the gateway or the wrapper, with the SDK's client connected as `role`. */
export async function shop({
  through,
  json = false,
  sessions = true,
  resumable = false,
  role = 'clerk',
  source = toolsPolicy(),
  slow = (_) => {},
}) {
  const [policy, logger, ran] = [heldPolicy(source), keptLog(), []];
  async function connected() {
    const server = toolServer(ran, slow);
    if (through === 'wrapper') guardMcpServer(server, { policy, logger });
    const transport = new StreamableHTTPServerTransport({
      enableJsonResponse: json,
      sessionIdGenerator: sessions ? () => crypto.randomUUID() : undefined,
      ...(resumable && { eventStore: eventStore(), retryInterval: 1 }),
    });
    await server.connect(transport);
    return { server, transport };
  }
  // Without sessions each request needs a server of its own.
  const [first, ...spare] = await Promise.all(Array.from({ length: sessions ? 1 : 6 }, connected));
  let { origin } = await serveOnLoopback((request, response) => {
    const token = request.headers.authorization.slice('Bearer '.length);
    request.auth = { token, clientId: 'app', scopes: [], extra: decodeJwt(token) };
    return (spare.pop() ?? first).transport.handleRequest(request, response);
  });
  if (through === 'gateway') {
    const gateway = await startGateway({
      policy,
      logger,
      jwt: { jwks: issuer.jwks },
      upstream: origin,
      port: 0,
      host: '127.0.0.1',
    });
    onTestFinished(() => gateway.close());
    origin = gateway.origin;
  }
  const token = await issuer.sign({ sub: 'ann', role });
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  const transport = new StreamableHTTPClientTransport(new URL('/mcp', origin), { requestInit });
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  onTestFinished(() => client.close());
  const headers = {
    ...mcpHeaders,
    'mcp-protocol-version': '2025-11-25',
    ...(sessions && { 'mcp-session-id': transport.sessionId }),
  };
  const post = (body, options = {}) =>
    exchange(origin, '/mcp', { method: 'POST', token, headers, body: JSON.stringify(body), ...options });
  return { client, server: first.server, policy, ran, post, origin, token, headers };
}
