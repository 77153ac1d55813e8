import { once } from 'node:events';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  answering,
  granted,
  guarded,
  issuer,
  northOnly,
  northText,
  ordersText,
  policyOf,
} from '@/test/support/gateway';

const orders = answering(ordersText);
const adminOnly = { ...granted, permission: { roles: 'admin' } };
const shop = policyOf({ '/orders@get': granted, '/orders@post': granted }, { skipPathPrefixes: ['/health'] });

test('a refusal says why in the usual shape, and nothing reaches the upstream', async () => {
  const { call, seen, policy } = await guarded(shop, orders);
  const refusals = [
    [await call('/orders', { token: undefined }), 401, 'ERR10002'],
    [await call('/orders', { token: 'not.a.token' }), 401, 'ERR10000'],
    [await call('/orders', { token: await issuer.sign({ role: 'clerk', exp: 1 }) }), 401, 'ERR10001'],
    [await call('/orders', { token: await issuer.sign({ role: 'guest' }) }), 403, 'ERR10067'],
    [await call('/other'), 403, 'ERR10069'],
    [await call('/health/../orders'), 400, 'ERR11004'],
    [await call('/orders/2027%2F14'), 400, 'ERR11004'],
    [await call('*', { method: 'OPTIONS' }), 400, 'ERR11004'],
  ];
  for (const [reply, statusCode, code] of refusals) {
    expect(reply.status).toBe(statusCode);
    expect(reply.json()).toEqual({ statusCode, code, message: expect.any(String), description: expect.any(String) });
    expect(reply.headers['www-authenticate']?.startsWith('Bearer')).toBe(statusCode === 401 || undefined);
  }
  expect(seen).toEqual([]);
  expect(policy.events.map(({ decision }) => decision.code).slice(0, 3)).toEqual([
    'rule-failed',
    'no-rule',
    'bad-request',
  ]);
});

test('only a skipped path needs no token, however open the rules are', async () => {
  const open = policyOf({}, { defaultDeny: false, skipPathPrefixes: ['/health'] });
  const { call, policy } = await guarded(open, orders);
  expect((await call('/health', { token: undefined })).status).toBe(200);
  expect((await call('/healthy', { token: undefined })).status).toBe(401);
  expect((await call('/health/../orders', { token: undefined })).status).toBe(401);
  policy.set(policyOf({}, { enabled: false }));
  expect((await call('/orders', { token: undefined })).status).toBe(401);
  expect((await call('/orders')).status).toBe(200);
});

test('a setting lets the rules judge a request with no token, but never one with a bad token', async () => {
  const source = policyOf({ '/news@get': { 'req-acc': ['anyone'] }, '/orders@get': granted }, {}, { anyone: 'true' });
  const { call } = await guarded(source, orders, { allowAnonymous: true });
  const statusOf = async (path, token) => (await call(path, { token })).status;
  expect([await statusOf('/news'), await statusOf('/orders'), await statusOf('/news', 'bad')]).toEqual([200, 403, 401]);
});

test('with no policy everything is denied, and the health route says so', async () => {
  const { call, policy, seen } = await guarded(undefined, orders);
  expect((await call('/health')).json()).toMatchObject({ statusCode: 403, code: 'ERR10069' });
  expect((await call('/.lightkeeper/health')).status).toBe(503);
  policy.set(shop);
  expect((await call('/.lightkeeper/health', { token: undefined })).status).toBe(200);
  expect((await call('/.lightkeeper/status')).json()).toEqual({ loaded: true, failOpen: false });
  expect((await call('/.lightkeeper/status', { headers: { 'x-forwarded-for': '192.0.2.1' } })).status).toBe(403);
  expect(seen).toEqual([]);
  expect((await call('/health')).text).toBe(ordersText);
});

test('the path, query and body go on as they came, below the path of the upstream', async () => {
  const { call, seen } = await guarded(shop, orders, { basePath: '/api/' });
  const [url, body] = ['/orders/caf%C3%A9%3F/?a=%2F&a=..//', 'x'.repeat(300_000)];
  await call(url, { method: 'POST', body });
  await call(url, { method: 'POST', body, headers: { 'transfer-encoding': 'chunked', expect: '100-continue' } });
  expect(seen).toMatchObject([0, 1].map(() => ({ method: 'POST', url: `/api${url}`, body })));
});

test("one connection's headers stop at the gateway, in both directions and before the rules", async () => {
  const policy = policyOf(
    { '/orders@get': granted, '/desk@get': { 'req-acc': ['desk'] } },
    {},
    { desk: 'headers["x-desk"] == "1"' },
  );
  const reply = { connection: 'x-inner', 'x-inner': '1', 'proxy-authenticate': 'Basic', 'set-cookie': ['a=1', 'b=2'] };
  const { call, seen, token, upstream, origin } = await guarded(policy, answering('[]', reply));
  const hop = {
    connection: 'X-Desk',
    'x-desk': '1',
    te: 'trailers',
    'proxy-authorization': 'x',
    'x-original-url': '/a',
  };
  const { headers } = await call('/orders', { headers: { ...hop, 'x-forwarded-for': '192.0.2.1', 'x-kept': '1' } });
  expect(seen[0].headers).toEqual({
    authorization: `Bearer ${token}`,
    connection: 'keep-alive',
    host: new URL(upstream.origin).host,
    'x-correlation-id': headers['x-correlation-id'],
    'x-forwarded-for': '192.0.2.1, 127.0.0.1',
    'x-forwarded-host': new URL(origin).host,
    'x-forwarded-proto': 'http',
    'x-kept': '1',
  });
  expect([headers['x-inner'], headers['proxy-authenticate'], headers['set-cookie']]).toEqual([
    undefined,
    undefined,
    ['a=1', 'b=2'],
  ]);
  expect((await call('/desk', { headers: { 'x-desk': '1' } })).status).toBe(200);
  expect((await call('/desk', { headers: hop })).status).toBe(403);
});

test("the caller's correlation id reaches the upstream, the decision and the response", async () => {
  const { call, seen, policy } = await guarded(shop, orders);
  const headers = { 'x-correlation-id': 'order-7' };
  expect((await call('/orders', { headers })).headers).toMatchObject(headers);
  expect((await call('/other', { headers })).headers).toMatchObject(headers);
  expect(seen[0].headers).toMatchObject(headers);
  expect(policy.events[0].question.request.correlationId).toBe('order-7');
});

test('a request to upgrade is judged and filtered like any other', async () => {
  const { call, seen } = await guarded(policyOf({ '/orders@get': northOnly }), orders);
  const headers = { connection: 'Upgrade', upgrade: 'websocket' };
  expect((await call('/orders', { headers, token: undefined })).status).toBe(401);
  expect((await call('/orders', { headers })).text).toBe(northText);
  expect(seen.map(({ headers }) => headers.upgrade)).toEqual([undefined]);
});

test('a preflight passes only by its setting, and brings back no body', async () => {
  const cors = answering(ordersText, { 'access-control-allow-origin': '*' });
  const headers = { origin: 'https://shop.example', 'access-control-request-method': 'GET' };
  const preflight = { method: 'OPTIONS', headers, token: undefined };
  expect((await (await guarded(shop, cors)).call('/orders', preflight)).status).toBe(401);
  const { call } = await guarded(shop, cors, { allowPreflight: true });
  expect(await call('/orders', preflight)).toMatchObject({
    status: 200,
    text: '',
    headers: { 'access-control-allow-origin': '*' },
  });
  for (const other of [
    { method: 'GET' },
    { headers: {} },
    { body: '{}' },
    { headers: { ...headers, 'x-http-method': 'DELETE' } },
  ]) {
    expect((await call('/orders', { ...preflight, ...other })).status).toBe(401);
  }
});

describe('a request that the service could route elsewhere', () => {
  const keys = {
    '/admin@get': adminOnly,
    '/users/{id}@get': granted,
    '/users/me@get': adminOnly,
    '/Docs@get': granted,
  };
  const open = policyOf({ ...keys, '/a@get': granted, '/A@get': adminOnly }, { defaultDeny: false });

  test.each(['/ADMIN', '/Admin/logs', '/users/ME', '/docs', '/a', '/u%C5%BFers/me', '/Portal/Query'])(
    '%s is refused unless the service is case-sensitive',
    async (path) => {
      const reply = await (await guarded(open, orders)).call(path);
      expect([reply.status, reply.json().description]).toEqual([400, expect.stringContaining('if case were ignored')]);
      expect((await (await guarded(open, orders, { caseSensitive: true })).call(path)).status).toBe(200);
    },
  );

  test('capitals that change no key are let through', async () => {
    const { call } = await guarded(open, orders);
    for (const path of ['/users/AB12', '/Docs/Intro', '/Other', '/users/%41'])
      expect((await call(path)).status).toBe(200);
  });

  test('an escaped letter is refused where it decides the key', async () => {
    const { call } = await guarded(policyOf({ '/users/{id}@get': adminOnly, '/users/me@get': granted }), orders);
    expect([(await call('/users/me')).status, (await call('/users/%6De')).status]).toEqual([200, 400]);
  });

  test('another method cannot be named in a header or the query', async () => {
    const { call } = await guarded(shop, orders);
    const post = async (path, headers = {}) => (await call(path, { method: 'POST', headers })).status;
    expect(await post('/orders', { 'X-HTTP-Method-Override': 'DELETE' })).toBe(400);
    expect(await post('/orders', { x_http_method: 'PUT' })).toBe(400);
    expect(await post('/orders?%5Fmethod=delete')).toBe(400);
    expect(await post('/orders', { 'x-http-method-override': 'post' })).toBe(200);
  });

  test('HEAD with no key of its own is held to the rule for GET', async () => {
    const { call } = await guarded(open, orders);
    const head = async (path) => (await call(path, { method: 'HEAD' })).status;
    expect([await head('/admin'), await head('/ADMIN'), await head('/users/7')]).toEqual([403, 400, 200]);
  });
});

describe('a body that the policy reads', () => {
  const source = policyOf(
    { 'shop.example/orders/list/1': northOnly, '/pay@post': { 'req-acc': ['small'] }, '/upload@post': granted },
    {},
    { small: 'requestBody.amount < 100' },
  );
  const operation = (action) => JSON.stringify({ host: 'shop.example', service: 'orders', action, version: '1' });

  test('a hybrid call is guarded and filtered by its logical id', async () => {
    const { call, seen } = await guarded(source, orders);
    const post = (body, query = '') => call(`/portal/query${query}`, { method: 'POST', body });
    const cmd = (action) => `?cmd=${encodeURIComponent(operation(action))}`;
    expect((await post(operation('list'))).text).toBe(northText);
    expect((await call(`/portal/query${cmd('list')}`)).text).toBe(northText);
    expect((await post(operation('erase'))).status).toBe(403);
    expect((await post(operation('list'), cmd('erase'))).status).toBe(400);
    expect(seen.map(({ body }) => body)).toEqual([operation('list'), '']);
  });

  test.each([
    ['within the rule', '{"amount":5}', {}, 200],
    ['outside the rule', '{"amount":500}', {}, 403],
    ['with a repeated key', '{"amount":500,"amount":5}', {}, 403],
    ['declared too large', `{"amount":5}${' '.repeat(100)}`, {}, 413],
    ['found too large', `{"amount":5}${' '.repeat(100)}`, { 'transfer-encoding': 'chunked' }, 413],
    ['compressed', gzipSync('{"amount":5}'), { 'content-encoding': 'gzip' }, 415],
    ['in another charset', '{"amount":5}', { 'content-type': 'application/json; charset=utf-7' }, 415],
    [
      'that is also a form',
      '{"amount":5,"a":"&amount=500&"}',
      { 'content-type': 'application/x-www-form-urlencoded' },
      415,
    ],
  ])('%s', async (_, body, headers, status) => {
    const { call, seen } = await guarded(source, orders, { maxBodyBytes: 100 });
    expect((await call('/pay', { method: 'POST', body, headers })).status).toBe(status);
    expect(seen.length).toBe(status === 200 ? 1 : 0);
    expect((await call('/upload', { method: 'POST', body, headers })).status).toBe(200);
  });

  test('a caller who leaves midway sends nothing on, and the gateway goes on', async () => {
    const { call, seen, origin, token, log } = await guarded(source, orders);
    const headers = { authorization: `Bearer ${token}`, 'content-length': 50, expect: '100-continue' };
    const sent = request(`${origin}/pay`, { method: 'POST', headers }).on('error', () => {});
    await once(sent, 'continue');
    sent.write('{"amount":5}', () => sent.destroy());
    expect((await call('/upload', { method: 'POST' })).status).toBe(200);
    expect([seen.map(({ url }) => url), log]).toEqual([['/upload'], []]);
  });
});

test('a token needs every scope of one alternative', async () => {
  const scopes = [{ key: '/orders@get', anyOf: [['orders.r', 'shop'], ['all']] }];
  const { call } = await guarded(policyOf({}, { defaultDeny: false }), orders, { scopes });
  const as = async (claims, path = '/orders', method = 'GET') =>
    call(path, { method, token: await issuer.sign(claims) });
  for (const claims of [{ scope: 'shop orders.r' }, { scp: ['all'] }]) expect((await as(claims)).status).toBe(200);
  for (const claims of [{}, { scope: 'orders.r' }, { scope: 'allx' }])
    expect((await as(claims)).json().code).toBe('ERR10005');
  expect([(await as({}, '/ORDERS')).status, (await as({}, '/orders', 'HEAD')).status]).toEqual([403, 403]);
  expect((await as({}, '/other')).status).toBe(200);
});

test.each([{ defaultDeny: false }, { enabled: false }])(
  'a hybrid call needs its own scope under %j',
  async (config) => {
    const scopes = [{ key: 'shop/orders/erase/1', anyOf: [['orders.w']] }];
    const { call } = await guarded(policyOf({}, config), orders, { scopes });
    const post = async (action, scope) => {
      const body = JSON.stringify({ host: 'shop', service: 'orders', action, version: '1' });
      return call('/portal/command', { method: 'POST', body, token: await issuer.sign({ scope }) });
    };
    for (const action of ['erase', 'ERASE']) expect((await post(action, 'orders.r')).json().code).toBe('ERR10005');
    expect([(await post('erase', 'orders.w')).status, (await post('list', '')).status]).toEqual([200, 200]);
    expect((await post(undefined, 'orders.w')).status).toBe(400);
  },
);
