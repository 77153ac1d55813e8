import { once } from 'node:events';
import { buffer, text } from 'node:stream/consumers';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { answering, granted, guarded, northOnly, northText, ordersText, policyOf } from '@/test/support/gateway';

const shop = policyOf({
  '/orders@get': northOnly,
  '/orders@put': northOnly,
  '/orders@head': granted,
  '/plain@get': granted,
  '/plain@post': granted,
});

const withheld = { status: 500, text: expect.not.stringMatching(/secret|north/) };
const unending = (type, chunk) => (_, response) => response.writeHead(200, { 'content-type': type }).write(chunk);

describe('a filtered response', () => {
  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
    ['GZIP, br', (body) => brotliCompressSync(gzipSync(body))],
    ['identity', (body) => `\ufeff${body}`],
  ])('is decoded from %s', async (coding, encode) => {
    const { call } = await guarded(shop, answering(encode(ordersText), { 'content-encoding': coding }));
    const { text, headers } = await call('/orders', { headers: { 'accept-encoding': 'gzip, br' } });
    expect([text, headers['content-encoding']]).toEqual([northText, undefined]);
    expect(headers['content-length']).toBe(`${Buffer.byteLength(northText)}`);
  });

  test('is put together from chunks that split a letter', async () => {
    const { call, policy } = await guarded(shop, (_, response) => {
      for (const byte of Buffer.from(ordersText)) response.write(Buffer.of(byte));
      response.end();
    });
    const { text, headers } = await call('/orders');
    expect([text, headers['transfer-encoding']]).toEqual([northText, undefined]);
    expect(policy.events).toMatchObject([{ decision: { allowed: true }, filterError: undefined }]);
  });

  const ofOriginal = {
    etag: '"v1"',
    'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT',
    'accept-ranges': 'bytes',
    'content-digest': 'sha-256=:x:',
    expires: 'Mon, 01 Jan 2035 00:00:00 GMT',
    'cdn-cache-control': 'max-age=60',
    'surrogate-control': 'max-age=60',
  };
  const described = answering(ordersText, {
    ...ofOriginal,
    'content-length': Buffer.byteLength(ordersText),
    'cache-control': 'public, s-maxage=60',
    vary: 'Origin',
  });

  test.each(['GET', 'HEAD'])('to %s tells nothing of the original, and is closed to caches', async (method) => {
    const { call, seen } = await guarded(shop, described);
    const conditions = { range: 'bytes=0-9', 'if-range': '"v1"', 'if-none-match': '"v1"', 'if-match': '"v1"' };
    const { status, headers } = await call('/orders', { method, headers: conditions });
    expect(Object.keys(seen[0].headers).filter((name) => name in conditions)).toEqual([]);
    expect(Object.keys(headers).filter((name) => name in ofOriginal)).toEqual([]);
    expect([status, headers['cache-control'], headers.vary]).toEqual([
      200,
      'private, no-store',
      'Origin, Authorization',
    ]);
    expect(headers['content-length']).toBe(method === 'GET' ? `${Buffer.byteLength(northText)}` : undefined);
    expect((await call('/plain')).headers).toMatchObject(ofOriginal);
  });

  test('leaves a write its precondition, and an empty answer its status', async () => {
    const { call, seen } = await guarded(shop, answering('', {}, 204));
    const { status, headers } = await call('/orders', { method: 'PUT', body: '{}', headers: { 'if-match': '"v1"' } });
    expect([status, headers['content-length'], seen[0].headers['if-match']]).toEqual([204, undefined, '"v1"']);
  });

  test('keeps the policy that admitted it through a reload', async () => {
    const gateway = await guarded(shop, (request, response) => {
      gateway.policy.set(policyOf({ '/orders@get': granted }));
      answering(ordersText)(request, response);
    });
    expect([(await gateway.call('/orders')).text, (await gateway.call('/orders')).text]).toEqual([
      northText,
      ordersText,
    ]);
  });
});

describe('a response that cannot be filtered', () => {
  const large = ordersText + ' '.repeat(1000);

  test.each([
    ['an event stream', unending('text/event-stream', `data: ${ordersText}\n\n`), /event stream/],
    ['text', answering('secret', { 'content-type': 'text/csv' }), /JSON/],
    ['a single value', answering('"secret"'), /single value/],
    ['Latin-1', answering(Buffer.from(ordersText, 'latin1')), /UTF-8/],
    ['a part', answering(ordersText, {}, 206), /206/],
    ['declared too large', answering(large, { 'content-length': Buffer.byteLength(large) }), /limit of 1,000 bytes/],
    ['found too large', unending('application/json', large), /limit of 1,000 bytes/],
    ['too large once decoded', answering(gzipSync(large), { 'content-encoding': 'gzip' }), /limit of 1,000 bytes/],
    ['broken gzip', answering(gzipSync(ordersText).subarray(0, 40), { 'content-encoding': 'gzip' }), /not valid gzip/],
    ['an unknown coding', answering(ordersText, { 'content-encoding': 'compress' }), /Content-Encoding/],
  ])('is withheld whole: %s', async (_, handler, cause) => {
    const { call, log, policy, upstream } = await guarded(shop, handler, { maxBodyBytes: 1000 });
    const released = once(upstream.server, 'request').then(([, response]) => once(response, 'close'));
    expect(await call('/orders')).toMatchObject(withheld);
    expect(log).toMatchObject([{ level: 'warn', reason: expect.stringMatching(cause) }]);
    expect(JSON.stringify(log)).not.toContain('secret');
    expect(policy.events).toMatchObject([{ filterError: expect.stringMatching(cause) }]);
    await released;
  });

  test.each([
    ['text', 'secret', {}],
    ['a large body', large, {}],
    ['compressed text', gzipSync('secret'), { 'content-encoding': 'gzip' }],
  ])('is sent when failing open, with an error in the log: %s', async (_, body, headers) => {
    const { call, log } = await guarded(shop, answering(body, headers), { maxBodyBytes: 1000, failOpen: true });
    expect(await call('/orders')).toMatchObject({ status: 200, bytes: Buffer.from(body), headers });
    expect(log).toMatchObject([0, 1].map(() => ({ level: 'error', message: expect.stringContaining('UNFILTERED') })));
  });
});

describe('an unfiltered response', () => {
  test('streams as it is made, and the upstream learns when the caller leaves', async () => {
    let sending;
    const { open } = await guarded(shop, (_, response) => {
      sending = response;
      response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    });
    const response = await open('/plain');
    sending.write('data: 1\n\n');
    expect(String(await once(response, 'data'))).toBe('data: 1\n\n');
    response.destroy();
    await once(sending, 'close');
  });

  test('may be far larger than the limit', async () => {
    const body = Buffer.alloc(8_000_000, 'abc');
    const { open } = await guarded(shop, answering(body), { maxBodyBytes: 1000 });
    expect(body.equals(await buffer(await open('/plain')))).toBe(true);
  });

  test.each(['résumé.pdf', '报告.pdf'])('keeps the bytes of the file name %s', async (name) => {
    const disposition = `attachment; filename="${name}"`;
    const head = ['HTTP/1.1 200 OK', 'content-length: 2', `content-disposition: ${disposition}`, 'connection: close'];
    const { call } = await guarded(shop, ({ socket }) => socket.end(`${head.join('\r\n')}\r\n\r\n[]`));
    for (const path of ['/plain', '/orders']) {
      const { status, headers } = await call(path);
      expect([status, headers['content-length']]).toEqual([200, '2']);
      expect(Buffer.from(headers['content-disposition'], 'latin1').toString()).toBe(disposition);
    }
  });

  test('does not redirect the caller past the gateway', async () => {
    const { call } = await guarded(shop, (request, response) =>
      response.writeHead(303, { location: `http://${request.headers.host}/plain/7` }).end(),
    );
    expect(await call('/plain')).toMatchObject({ status: 303, headers: { location: '/plain/7' } });
  });
});

describe('an upstream', () => {
  const cutOff = (_, response) => response.writeHead(200).write(ordersText, () => response.destroy());

  test('that is down gives 502, even while a body is on its way', async () => {
    const { call, upstream, policy } = await guarded(shop, answering(ordersText));
    upstream.close();
    expect((await call('/orders')).json()).toMatchObject({ statusCode: 502, message: 'UPSTREAM_FAILED' });
    expect((await call('/plain', { method: 'POST', body: Buffer.alloc(4_000_000) })).status).toBe(502);
    await vi.waitFor(() => expect(policy.events).toHaveLength(2));
  });

  test('that is silent, stalls or trickles gives 504', async () => {
    function slow({ url }, response) {
      if (url.endsWith('stalls')) response.write(ordersText);
      const drip = url.endsWith('trickles') ? setInterval(() => response.write(' '), 10) : undefined;
      response.on('close', () => clearInterval(drip));
    }
    const { call } = await guarded(shop, slow, { timeoutMs: 100 });
    const replies = await Promise.all(['/plain', '/orders/stalls', '/orders/trickles'].map((path) => call(path)));
    expect(replies).toMatchObject(replies.map(() => ({ ...withheld, status: 504 })));
  });

  test('that breaks off gives 502, or a broken stream once part has gone', async () => {
    const { call, open } = await guarded(shop, cutOff, { failOpen: true });
    expect(await call('/orders')).toMatchObject({ ...withheld, status: 502 });
    await expect(open('/plain').then(text)).rejects.toThrow();
  });

  test('that drops a connection is asked again for a read, and never for a write', async () => {
    let count = 0;
    const { call, seen } = await guarded(shop, (_, response) =>
      count++ % 2 ? response.end('[]') : response.destroy(),
    );
    expect((await call('/plain')).status).toBe(200);
    expect((await call('/plain', { method: 'POST' })).status).toBe(502);
    expect(seen.map(({ method }) => method)).toEqual(['GET', 'GET', 'POST']);
  });
});

test('closing lets a request that is under way finish', async () => {
  let closed;
  const gateway = await guarded(shop, (request, response) => {
    closed = gateway.close();
    setImmediate(() => answering(ordersText)(request, response));
  });
  expect((await gateway.call('/orders')).text).toBe(northText);
  await closed;
  await expect(gateway.call('/orders')).rejects.toThrow();
});
