import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { gunzipSync } from 'node:zlib';
import fastifyCompress from '@fastify/compress';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import compression from 'compression';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { etag } from 'hono/etag';
import { NextRequest, NextResponse } from 'next/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { accessOf, guardExpress, guardFastify, guardFetch, guardHono, guardNode } from '@/lib/enforce';
import { fastifyListener, listenerOf, service } from '@/test/support/frameworks';
import { heldPolicy, keptLog, northOnly, northText, ordersText, policyOf } from '@/test/support/gateway';

const orders = JSON.parse(ordersText);
const gzip = { headers: { 'accept-encoding': 'gzip' } };
const hybrid = { host: 'shop', service: 'orders', action: 'list', version: '1' };
const asClerk = () => ({
  policy: heldPolicy(policyOf({ '/orders@get': northOnly, 'shop/orders/list/1': northOnly })),
  claims: () => ({ role: 'clerk' }),
  logger: keptLog(),
});

test('accessOf refuses a request that no guard saw', () => {
  expect(() => accessOf({})).toThrow('Put the guard before its handler');
});

describe('node:http', () => {
  test.each(
    Object.entries({
      'flushed headers': (response) => {
        response.flushHeaders();
        response.end(ordersText);
      },
      'a flat list of headers': (response) =>
        response.writeHead(200, 'OK', ['Content-Length', '81', 'ETag', '"a"']).end(ordersText),
      'encodings and callbacks': (response) =>
        response.write(Buffer.from(ordersText).toString('hex'), 'hex', () => response.end(() => {})),
      'a pipeline': (response) => pipeline(Readable.from(ordersText), response),
      trailers: (response) => {
        response.writeHead(200, { trailer: 'x-rows' }).write(ordersText);
        response.addTrailers({ 'x-rows': '2' });
        response.end();
      },
      'writes after the end': (response) => response.end(ordersText).end('secret').write('secret'),
    }),
  )('a response with %s is filtered', async (_, write) => {
    const { call } = await service((options) => guardNode(options)((_, response) => write(response)));
    const { text, headers } = await call('/orders');
    expect([text, headers.etag, headers.trailer]).toEqual([northText, undefined, undefined]);
  });

  test('a handler that throws halfway cuts the connection before any byte, and is recorded', async () => {
    const { call, policy } = await service((options) =>
      guardNode(options)((_, response) => {
        response.write(ordersText);
        throw new Error('Failed');
      }),
    );
    await expect(call('/orders')).rejects.toThrow('socket hang up');
    await vi.waitFor(() => expect(policy.events).toHaveLength(1), 30_000);
  });
});

describe('Express', () => {
  const list = (_, response) => response.json(orders);

  test('a mounted router is judged by the whole path', async () => {
    const { call } = await service((options) =>
      express().use('/api', express.Router().use(guardExpress(options), list)),
    );
    expect((await call('/api/orders')).text).toBe(northText);
    expect((await call('/api/open')).status).toBe(403);
    expect((await call('/API/orders')).status).toBe(403);
  });

  test('a file is filtered, whatever range or date is asked for', async () => {
    const root = mkdtempSync(join(tmpdir(), 'lightkeeper-'));
    onTestFinished(() => rmSync(root, { recursive: true }));
    writeFileSync(join(root, 'orders.json'), ordersText);
    const { call } = await service((options) =>
      express().use(guardExpress(options), (_, response) => response.sendFile('orders.json', { root })),
    );
    const known = (await call('/open')).headers;
    for (const headers of [
      { range: 'bytes=40-' },
      { 'if-none-match': known.etag },
      { 'if-modified-since': known['last-modified'] },
    ]) {
      expect(await call('/orders', { headers })).toMatchObject({ status: 200, text: northText });
    }
  });

  test('compression may come before the guard or after it', async () => {
    const squeeze = compression({ threshold: 0 });
    const always = (request, _, next) => {
      request.headers['accept-encoding'] = 'gzip';
      next();
    };
    const before = await service((options) => express().use(squeeze, guardExpress(options), list));
    const after = await service((options) => express().use(guardExpress(options), always, squeeze, list));
    expect(String(gunzipSync((await before.call('/orders', gzip)).bytes))).toBe(northText);
    expect((await after.call('/orders', gzip)).text).toBe(northText);
  });

  test('a parsed body is judged, and changing it does not change the filter', async () => {
    const meddle = (request, response) => {
      request.body.action = 'other';
      list(request, response);
    };
    const { post } = await service((options) => express().use(express.json(), guardExpress(options), meddle));
    expect((await post('/payments', { amount: 5 })).status).toBe(200);
    expect((await post('/payments', { amount: 500 })).status).toBe(403);
    expect((await post('/portal/query', hybrid)).text).toBe(northText);
  });

  test('a body that was consumed and not kept is refused, with advice in the log', async () => {
    const consume = (request, _, next) => request.resume().on('end', next);
    const { post, log } = await service((options) => express().use(consume, guardExpress(options), list));
    expect((await post('/notes', 'x'.repeat(200))).status).toBe(500);
    expect(log[0].err.message).toContain('Put the guard before that');
  });

  test('its own error pages and redirects are withheld, and empty ones keep their status', async () => {
    const answerOf = async (...handlers) => {
      const { call } = await service((options) => express().use(guardExpress(options), ...handlers));
      return call('/orders');
    };
    const missing = (_request, _response, next) => next(Object.assign(new Error('No order 7'), { status: 404 }));
    const withheld = { status: 500, text: expect.stringMatching(/^\{.*FILTER_FAILED/) };
    expect(await answerOf(missing)).toMatchObject(withheld);
    expect(await answerOf((_, response) => response.redirect('/open'))).toMatchObject(withheld);

    const asJson = (error, _request, response, _next) => response.status(error.status).json({ code: 'absent' });
    expect(await answerOf(missing, asJson)).toMatchObject({ status: 404, text: '{}' });
    expect(await answerOf((_, response) => response.status(303).location('/open').end())).toMatchObject({
      status: 303,
      headers: { location: '/open' },
    });
  });

  test("an error handler's JSON is filtered and keeps its status", async () => {
    const { call } = await service((options) =>
      express()
        .use(guardExpress(options), () => Promise.reject(new Error('Failed')))
        .use((_error, _request, response, _next) => response.status(409).json(orders)),
    );
    expect(await call('/orders')).toMatchObject({ status: 409, text: northText });
  });

  test('a handler that makes a Request of its own still gets a body that the rules read', async () => {
    const echo = listenerOf(async (request) => Response.json(await request.json()));
    const { post } = await service((options) => express().use(guardExpress(options), echo));
    expect((await post('/payments', { amount: 5 })).text).toBe('{"amount":5}');
  });

  test('two guards on one request both apply', async () => {
    const { post } = await service((options) =>
      express().use(guardExpress(options), guardExpress(options), express.json(), list),
    );
    expect((await post('/portal/query', hybrid)).text).toBe(northText);
  });
});

describe('Fastify', () => {
  const guarded = (options, settings = {}) => Fastify(settings).addHook('onRequest', guardFastify(options));

  test.each(
    Object.entries({
      'a hijacked reply': (_, reply) => void reply.hijack().raw.writeHead(200).end(ordersText),
      'a Response': async () => Response.json(orders),
      'a send from an async handler': async (_, reply) => void reply.send(orders),
    }),
  )('%s is filtered', async (_, handler) => {
    const { call } = await service((options) => fastifyListener(guarded(options).get('/orders', handler)));
    expect((await call('/orders')).text).toBe(northText);
  });

  test('compression and routes registered earlier are covered', async () => {
    const { call } = await service(async (options) => {
      const app = Fastify();
      await app.register(fastifyCompress, { threshold: 0 });
      await app.register(async (child) => child.get('/orders', async () => orders), { prefix: '/api' });
      return fastifyListener(app.addHook('onRequest', guardFastify(options)));
    });
    expect((await call('/api/orders', gzip)).text).toBe(northText);
  });

  test('as a later hook it judges the parsed body', async () => {
    const { post } = await service((options) =>
      fastifyListener(
        Fastify()
          .addHook('preHandler', guardFastify(options))
          .post('/payments', async () => 'Paid'),
      ),
    );
    expect((await post('/payments', { amount: 5 })).text).toBe('Paid');
    expect((await post('/payments', { amount: 500 })).status).toBe(403);
  });

  test('inject is filtered', async () => {
    const app = guarded(asClerk()).post('/portal/query', async ({ body }) => body.action === 'list' && orders);
    expect((await app.inject({ method: 'POST', url: '/portal/query', body: hybrid })).body).toBe(northText);
    expect((await app.inject('/other')).statusCode).toBe(403);
  });

  test('HTTP/2 is filtered', async () => {
    const app = guarded(asClerk(), { http2: true }).post(
      '/portal/query',
      async ({ body }) => body.action === 'list' && orders,
    );
    const session = connect(await app.listen({ host: '127.0.0.1', port: 0 }));
    onTestFinished(() => {
      session.destroy();
      return app.close();
    });
    const stream = session.request({ ':method': 'POST', ':path': '/portal/query', 'content-type': 'application/json' });
    const [headers] = await once(stream.end(JSON.stringify(hybrid)), 'response');
    expect([headers[':status'], await text(stream)]).toEqual([200, northText]);
  });
});

describe('Hono', () => {
  const list = (c) => c.json(orders);

  test('compression and ETags may come before the guard or after it', async () => {
    const squeeze = compress({ threshold: 0 });
    const before = await service((options) =>
      listenerOf(new Hono().use(squeeze, guardHono(options)).get('*', list).fetch),
    );
    const after = await service((options) =>
      listenerOf(new Hono().use(guardHono(options), squeeze, etag()).get('*', list).fetch),
    );
    expect(String(gunzipSync((await before.call('/orders', gzip)).bytes))).toBe(northText);
    const headers = { ...gzip.headers, 'if-none-match': (await after.call('/open')).headers.etag };
    expect(await after.call('/orders', { headers })).toMatchObject({ status: 200, text: northText });
  });

  test('a body that was read earlier is judged, with no server', async () => {
    const app = new Hono().use((c, next) => c.req.json().then(next), guardHono(asClerk())).post('*', list);
    const response = await app.request('/portal/query', { method: 'POST', body: JSON.stringify(hybrid) });
    expect(await response.text()).toBe(northText);
  });

  test("what is written to Node's own response is filtered", async () => {
    const direct = (c) => {
      setImmediate(() => c.env.outgoing.writeHead(200).end(ordersText));
      return RESPONSE_ALREADY_SENT;
    };
    const { call } = await service((options) => listenerOf(new Hono().use(guardHono(options)).get('*', direct).fetch));
    expect((await call('/orders')).text).toBe(northText);
  });
});

describe('Next', () => {
  const request = () => new NextRequest('http://127.0.0.1/orders');

  test('each cookie survives the filter', async () => {
    const route = guardFetch(asClerk())(() => {
      const response = NextResponse.json(orders);
      response.cookies.set('a', '1').set('b', '2');
      return response;
    });
    expect((await route(request())).headers.getSetCookie()).toEqual(['a=1; Path=/', 'b=2; Path=/']);
  });

  test('a filtered route cannot be passed on unfiltered from middleware', async () => {
    expect((await guardFetch(asClerk())(() => NextResponse.next())(request())).status).toBe(500);
  });

  test('a body that breaks off gives 500', async () => {
    const body = new ReadableStream({
      start: (out) => out.enqueue(Buffer.from(ordersText)),
      pull: (out) => out.error(new Error('Failed')),
    });
    expect((await guardFetch(asClerk())(() => new NextResponse(body))(request())).status).toBe(500);
  });
});
