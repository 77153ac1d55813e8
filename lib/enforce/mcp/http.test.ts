import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { guarded, issuer } from '@/test/support/gateway';
import { callOf, clerksResult, mcpHeaders, messagesIn, rpc, toolsPolicy, wholeResult } from '@/test/support/mcp';

const json = { 'content-type': 'application/json' };
const stream = { 'content-type': 'text/event-stream' };
const answerTo = (id, result = wholeResult) => JSON.stringify({ jsonrpc: '2.0', id, result });
const plainly = (id) => [200, json, answerTo(id)];

/** A server that answers with `[status, headers, body]`, given the id of the last message that it was sent. */
async function behind(answer = plainly, { source = toolsPolicy(), ...options } = {}) {
  const gateway = await guarded(
    source,
    (request, response) => {
      const { id } = JSON.parse(gateway.seen.findLast(({ body }) => body)?.body ?? '{}');
      const [status, headers, body] = answer(id, request);
      response.writeHead(status, headers).end(body);
    },
    options,
  );
  const post = (body, { path = '/mcp', headers = {}, ...rest } = {}) =>
    gateway.call(path, {
      method: 'POST',
      headers: { ...mcpHeaders, ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
      ...rest,
    });
  return { ...gateway, post };
}

test('a message with two readings never reaches the server', async () => {
  const { post, seen } = await behind();
  const hello = callOf(1, 'hello');
  const spellings = [
    'Tools/Call',
    'tools/call ',
    'tools/call\0',
    'tools//call',
    'tools.call',
    'toolſ/call',
    '/tools/call',
    'tools/call/',
  ];
  for (const body of [
    '{"jsonrpc":"2.0","id":1,"method":"tools/call","method":"ping","params":{"name":"payroll"}}',
    '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"payroll","n\\u0061me":"hello"}}',
    `${JSON.stringify(hello)}\n${JSON.stringify(callOf(2, 'payroll'))}`,
    ...spellings.map((method) => rpc(1, method, { name: 'payroll' })),
    { ...rpc(1, 'ping', { name: 'payroll' }), Method: 'tools/call' },
    { ...callOf(1, 'payroll'), result: {} },
    rpc(1, ['tools/call'], { name: 'payroll' }),
    rpc(1, 'tools/call', { name: 'hello', NAME: 'payroll' }),
    rpc(1, 'tools/call', { name: 'hello', argumentſ: {} }),
    rpc(1, 'tools/call', { name: 'hello', arguments: '{}' }),
    rpc(1, 'tools/call', ['payroll']),
    callOf(1, ['payroll']),
    callOf(undefined, 'orders'),
    callOf(null, 'orders'),
    rpc('lightkeeper:x:1', 'ping'),
    rpc(1, 'tasks/result', { taskId: 'unknown' }),
    [[hello]],
    [],
    '',
  ]) {
    expect(messagesIn(await post(body)), JSON.stringify(body)).toMatchObject([{ error: {} }]);
  }
  expect((await post(hello, { headers: { 'mcp-name': 'payroll' } })).status).toBe(400);
  expect((await post(rpc(1, 'ping'), { headers: { 'mcp-method': 'tools/call' } })).status).toBe(400);
  expect((await post(hello, { headers: { 'content-type': 'application/json; charset=utf-7' } })).status).toBe(415);
  expect((await post(hello, { method: 'PUT' })).status).toBe(400);
  expect((await post(hello, { token: undefined })).status).toBe(401);
  expect(seen).toEqual([]);
});

test('every spelling of the path is guarded, even where it would be open', async () => {
  const { post } = await behind(plainly, { source: toolsPolicy({ defaultDeny: false, skipPathPrefixes: ['/mcp'] }) });
  for (const path of ['/mcp/', '/MCP', '/%6dcp', '/mcp/x', '/mcp?a=1']) {
    expect((await post(callOf(1, 'orders'), { path })).json().result, path).toEqual(clerksResult);
  }
});

test("the endpoint's own key still applies", async () => {
  const source = toolsPolicy({}, { '/mcp@post': { 'req-acc': ['granted'], permission: { roles: 'auditor' } } });
  const { post } = await behind(plainly, { source });
  expect((await post(callOf(1, 'orders'))).status).toBe(403);
  const token = await issuer.sign({ role: 'auditor' });
  expect((await post(callOf(1, 'orders'), { token })).json().result).toEqual(wholeResult);
});

test('the path and the keys of tools can be named', async () => {
  const { post } = await behind(plainly, { mcp: { path: '/rpc', endpoints: { find: 'orders@call' } } });
  expect((await post(callOf(1, 'find'), { path: '/rpc' })).json().result).toEqual(clerksResult);
  expect((await post(callOf(1, 'constructor'), { path: '/rpc' })).json().error.code).toBe(-32001);
  expect((await post(callOf(1, 'find'))).status).toBe(403);
});

test('large ids and arguments keep their digits', async () => {
  const { post, seen } = await behind();
  const params = '{"name":"hello","arguments":{"n":9007199254740993}}';
  const { text } = await post(`{"jsonrpc":"2.0","id":9007199254740995,"method":"tools/call","params":${params}}`);
  expect(text).toContain('"id":9007199254740995,');
  expect(seen[0].body).toContain(params);
});

test.each([
  ['gzipped JSON', (id) => [200, { ...json, 'content-encoding': 'gzip', etag: '"a"' }, gzipSync(answerTo(id))]],
  ['a gzipped stream', (id) => [200, { ...stream, 'content-encoding': 'gzip' }, gzipSync(`data: ${answerTo(id)}\n\n`)]],
  [
    'an event of several lines',
    (id) => [200, stream, `\uFEFF: secret\r\ndata:${answerTo(id).replace(',', ',\r\ndata:')}\r\n\r\n`],
  ],
  ['an event of another type', (id) => [200, stream, `event: other\ndata: [${answerTo(id)}]\n\n`]],
  ['a wrong type', (id) => [200, { 'content-type': 'text/plain' }, answerTo(id)]],
])('%s is filtered', async (_, answer) => {
  const reply = await (await behind(answer)).post(callOf(1, 'orders'));
  expect(messagesIn(reply)).toEqual([{ jsonrpc: '2.0', id: 1, result: clerksResult }]);
  expect(reply.text).not.toContain('secret');
  expect(reply.headers.etag).toBeUndefined();
  expect(reply.headers['cache-control']).toContain('no-store');
});

const failure = (id) => JSON.stringify({ jsonrpc: '2.0', id, error: { code: 5, message: 'secret', data: 'secret' } });

test.each([
  ['another id', () => [200, json, answerTo(1)]],
  ['a repeated key', (id) => [200, json, answerTo(id).replace('{', '{"result":{},')]],
  ['a bare result', () => [200, json, JSON.stringify(wholeResult)]],
  ['a result that is text', (id) => [200, json, answerTo(id, 'secret')]],
  ['an error', (id) => [200, json, failure(id)]],
  ['an error with no id', () => [400, json, failure(null)]],
  ['an error page', () => [500, {}, '<p>secret</p>']],
  ['an event that is not JSON', () => [200, stream, 'data: secret\n\n']],
  ['a large body', (id) => [200, json, answerTo(id) + ' '.repeat(2000)]],
  ['a large event', (id) => [200, stream, `data: ${answerTo(id)}${' '.repeat(2000)}\n\n`]],
  ['an endless event', () => [200, stream, `data: ${'secret'.repeat(400)}`]],
])('a reply with %s becomes an error with none of the data', async (_, answer) => {
  const { post, policy } = await behind(answer, { maxBodyBytes: 1000, failOpen: true });
  const reply = await post(callOf(1, 'orders'));
  expect(messagesIn(reply)).toMatchObject([{ error: {} }]);
  expect(reply.text).not.toContain('secret');
  expect(policy.events).toHaveLength(1);
});

test('a refusal by the server keeps its status and challenge, and a server that is down gives 502', async () => {
  const { post, upstream } = await behind(() => [401, { 'www-authenticate': 'Bearer realm="shop"' }, 'No']);
  expect(await post(rpc(1, 'ping'))).toMatchObject({
    status: 401,
    headers: { 'www-authenticate': 'Bearer realm="shop"' },
  });
  upstream.close();
  expect((await post(rpc(1, 'ping'))).status).toBe(502);
});

test('a refusal is answered even if the rest of its batch needs no answer', async () => {
  const { post } = await behind(() => [202, {}, 'Accepted']);
  const notice = rpc(undefined, 'notifications/initialized');
  expect(await post(notice)).toMatchObject({ status: 202, text: '' });
  expect((await post([notice, callOf(1, 'payroll')])).json()).toMatchObject([{ id: 1, error: { code: -32001 } }]);
});

test('a result is resumed only by its caller in its session, under the policy of the moment', async () => {
  const { post, call, policy } = await behind((id, { method }) => [
    200,
    stream,
    method === 'POST' ? 'id: 1\ndata: \n\n' : `id: 2\ndata: ${answerTo(id)}\n\n`,
  ]);
  expect((await post(callOf(1, 'orders'), { headers: { 'mcp-session-id': 's' } })).text).toBe('id: 1\ndata: \n\n');
  const resume = async (session, options = {}) =>
    messagesIn(await call('/mcp', { headers: { 'mcp-session-id': session, 'last-event-id': '1' }, ...options }));
  const refused = [{ id: 1, error: { code: -32001 } }];
  expect(await resume('s')).toMatchObject([{ id: 1, result: clerksResult }]);
  expect(await resume('other')).toMatchObject(refused);
  expect(await resume('s', { token: await issuer.sign({ sub: 'bob', role: 'auditor' }) })).toMatchObject(refused);
  policy.set(toolsPolicy({}, { 'orders@call': { 'req-acc': ['granted'], permission: { roles: 'auditor' } } }));
  expect(await resume('s')).toMatchObject(refused);
});

test('the result of a call that the gateway never saw is withheld', async () => {
  const { call } = await behind(() => [200, stream, `data: ${answerTo(4)}\n\n`]);
  expect(messagesIn(await call('/mcp'))).toMatchObject([{ id: 4, error: { code: -32001 } }]);
});

test('a JSON reply that stalls gives 504', async () => {
  const stall = (_, response) => response.writeHead(200, json).write('{"secret"');
  const { call } = await guarded(toolsPolicy(), stall, { timeoutMs: 50 });
  const reply = await call('/mcp', { method: 'POST', headers: mcpHeaders, body: JSON.stringify(callOf(1, 'orders')) });
  expect(reply.status).toBe(504);
});

test('a session can be ended', async () => {
  const { call } = await behind(() => [200, {}, 'OK']);
  expect(await call('/mcp', { method: 'DELETE' })).toMatchObject({ status: 200, text: '' });
});
