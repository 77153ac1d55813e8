import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { frameworks, service } from '@/test/support/frameworks';
import { heldPolicy, issuer, northText, open, ordersText } from '@/test/support/gateway';

const json = { 'content-type': 'application/json' };
const byteByByte = (text) => Readable.from(Array.from(Buffer.from(text), (byte) => Buffer.of(byte)));

function unfinished(first) {
  const stream = new PassThrough();
  stream.write(first);
  return stream;
}

describe.each(Object.entries(frameworks))('%s', (_, framework) => {
  async function serving(answer = (_) => ({}), settings = {}) {
    const seen = [];
    const handle = (request) => {
      seen.push(request);
      const { status = 200, headers, body = ordersText } = answer(request);
      return { status, headers: { ...json, ...headers }, body };
    };
    return { seen, ...(await service((options) => framework(options, handle), settings)) };
  }

  test('a refused request never reaches the handler', async () => {
    const { call, seen, policy } = await serving();
    const outcome = async (...request) => {
      const reply = await call(...request);
      return `${reply.status} ${reply.json().code}`;
    };
    expect(await outcome('/orders', { token: undefined })).toBe('401 ERR10002');
    expect(await outcome('/orders', { token: 'forged' })).toBe('401 ERR10000');
    expect(await outcome('/orders', { token: await issuer.sign({ role: 'guest' }) })).toBe('403 ERR10067');
    expect(await outcome('/other')).toBe('403 ERR10069');
    for (const path of ['/users/ALL', '/open//x', '/open/a%2Fb', '/open;x'])
      expect(await outcome(path), path).toMatch(/^400 /);
    expect(seen).toEqual([]);
    expect(policy.events).toHaveLength(6);
  });

  test('with no policy, or a claims function that throws, nothing is served', async () => {
    const none = await serving(undefined, { policy: heldPolicy() });
    const broken = await serving(undefined, { claims: () => Promise.reject(new Error('secret')) });
    expect((await none.call('/open')).status).toBe(403);
    expect(await broken.call('/open')).toMatchObject({ status: 500, text: expect.not.stringContaining('secret') });
    expect([...none.seen, ...broken.seen]).toEqual([]);
  });

  test("the service's own authentication can supply the claims, and it can be case-sensitive", async () => {
    const { call } = await serving(undefined, { claims: () => ({ role: 'clerk' }), caseSensitive: true });
    expect((await call('/orders', { token: undefined })).text).toBe(northText);
    expect((await call('/users/ALL')).status).toBe(200);
  });

  test('the handler reads the claims and the decision, and cannot change them', async () => {
    const { call, seen } = await serving(({ access }) => Object.assign(access.claims ?? {}, { role: 'admin' }) && {});
    await call('/users/7?a=1', { headers: { 'x-correlation-id': 'c1' } });
    await call('/health', { token: undefined });
    expect(seen.map(({ access }) => access)).toMatchObject([
      { claims: { sub: 'ann' }, decision: { allowed: true, endpoint: '/users/{id}@get' }, correlationId: 'c1' },
      { claims: undefined, decision: { code: 'skipped' } },
    ]);
    expect((await call('/users/all')).status).toBe(403);
  });

  test.each([
    ['text', () => ({ headers: { etag: '"all"', 'cache-control': 'public', 'set-cookie': 'a=1' } })],
    ['a stream split inside a character', () => ({ body: byteByByte(ordersText), headers: { 'set-cookie': 'a=1' } })],
    ['gzip', () => ({ body: gzipSync(ordersText), headers: { 'content-encoding': 'gzip', 'set-cookie': 'a=1' } })],
  ])('%s is filtered, and no header tells of the original', async (_, answer) => {
    const { call, policy } = await serving(answer);
    const { status, headers, text, bytes } = await call('/orders');
    expect([status, text]).toEqual([200, northText]);
    expect(headers).toMatchObject({
      'content-length': `${bytes.length}`,
      'cache-control': 'private, no-store',
      'set-cookie': ['a=1'],
    });
    expect([headers.etag, headers['content-encoding']]).toEqual([undefined, undefined]);
    expect(policy.events).toHaveLength(1);
  });

  test('the handler is asked for the whole, plain body', async () => {
    const { call, seen } = await serving();
    const headers = { 'if-none-match': '*', range: 'bytes=40-', 'accept-encoding': 'gzip' };
    expect(await call('/orders', { headers })).toMatchObject({ status: 200, text: northText });
    expect([seen[0].headers['if-none-match'], seen[0].headers.range]).toEqual([undefined, undefined]);
  });

  test('HEAD tells no length, and an empty response stays empty', async () => {
    const { call } = await serving(({ headers }) =>
      headers.empty ? { status: 204, body: null } : { headers: { 'content-length': '81' } },
    );
    const { status, headers } = await call('/orders', { method: 'HEAD' });
    expect([status, headers['content-length'], headers.etag]).toEqual([200, undefined, undefined]);
    expect(await call('/orders', { headers: { empty: 'yes' } })).toMatchObject({ status: 204, text: '' });
  });

  test.each([
    ['text that is not JSON', () => ({ body: 'secret' })],
    ['a part', () => ({ status: 206 })],
    [
      'an event stream',
      () => ({ body: unfinished('data: secret\n\n'), headers: { 'content-type': 'text/event-stream' } }),
    ],
    ['a large body', () => ({ body: ordersText + ' '.repeat(200) })],
    ['an endless body', () => ({ body: unfinished('secret'.repeat(50)) })],
  ])('%s gives an error that a browser can read, and none of the original', async (_, answer) => {
    const withHeaders = () => {
      const { headers, ...rest } = answer();
      return { ...rest, headers: { ...headers, 'access-control-allow-origin': '*', 'x-total': 'secret' } };
    };
    const { call, policy } = await serving(withHeaders, { maxBodyBytes: 200 });
    const reply = await call('/orders');
    expect([reply.status, reply.json().message, reply.headers['access-control-allow-origin']]).toEqual([
      500,
      'FILTER_FAILED',
      '*',
    ]);
    expect(reply.text + JSON.stringify(reply.headers)).not.toContain('secret');
    expect(policy.events).toMatchObject([{ filterError: expect.any(String) }]);
  });

  test.each([
    ['text that is not JSON', 'secret', {}],
    ['a large stream', 'secret'.repeat(50), {}],
    ['an event stream', 'data: secret\n\n', { 'content-type': 'text/event-stream' }],
  ])('failing open sends %s whole, and logs it', async (_, body, headers) => {
    const { call, log } = await serving(() => ({ body: byteByByte(body), headers }), {
      maxBodyBytes: 200,
      failOpen: true,
    });
    expect(await call('/orders')).toMatchObject({ status: 200, text: body });
    expect(log.at(-1)).toMatchObject({ level: 'error', endpoint: '/orders@get' });
  });

  test('a handler that throws gives 500, and the decision is recorded', async () => {
    const { call, policy } = await serving(() => {
      throw new Error('Failed');
    });
    expect((await call('/orders')).status).toBe(500);
    expect(policy.events).toHaveLength(1);
  });

  test('an unfiltered response streams through untouched', async () => {
    const body = unfinished('first');
    const { origin, token } = await serving(() => ({ body, headers: { etag: '"a"' } }));
    const response = await open(origin, '/open', { token });
    expect([response.headers.etag, String(await once(response, 'data'))]).toEqual(['"a"', 'first']);
    body.end();
    await once(response, 'end');
  });

  test('a body that the rules read is still there for the handler', async () => {
    const { post, seen } = await serving(undefined, { maxBodyBytes: 400_000 });
    const large = { amount: 5, note: 'é'.repeat(150_000) };
    expect((await post('/payments', { amount: 5 })).status).toBe(200);
    expect((await post('/payments', large, { 'transfer-encoding': 'chunked' })).status).toBe(200);
    expect((await post('/payments', { amount: 500 })).status).toBe(403);
    expect((await post('/payments', '{"amount":5,"amount":500}')).status).toBe(403);
    expect((await post('/payments', [large, large], { 'transfer-encoding': 'chunked' })).status).toBe(413);
    expect(seen.map(({ body }) => body)).toEqual([{ amount: 5 }, large]);
    expect((await post('/notes', '', { 'transfer-encoding': 'chunked', 'content-type': 'text/plain' })).status).toBe(
      200,
    );
  });

  test('a hybrid call is filtered by its logical id', async () => {
    const { post } = await serving();
    const call = { host: 'shop', service: 'orders', action: 'list', version: '1' };
    expect((await post('/portal/query', call)).text).toBe(northText);
    expect((await post('/portal/query', { ...call, action: 'drop' })).status).toBe(403);
  });
});
