import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { NextRequest, NextResponse } from 'next/server';
import { accessOf, guardExpress, guardFastify, guardFetch, guardHono, guardNode } from '@/lib/enforce';
import { exchange, granted, heldPolicy, issuer, keptLog, northOnly, policyOf, serveOnLoopback } from './gateway';

const source = policyOf(
  {
    '/orders@get': northOnly,
    '/orders@head': northOnly,
    '/api/orders@get': northOnly,
    '/open@get': granted,
    '/open@post': granted,
    '/payments@post': { 'req-acc': ['small'] },
    '/notes@post': { 'req-acc': ['short'] },
    '/users/{id}@get': granted,
    '/users/all@get': { ...granted, permission: { roles: 'admin' } },
    'shop/orders/list/1': northOnly,
  },
  { skipPathPrefixes: ['/health'] },
  { small: 'requestBody.amount < 100', short: 'size(requestBodyText) < 100' },
);

export const listenerOf = (fetch) => getRequestListener(fetch, { overrideGlobalObjects: false });

export async function fastifyListener(app) {
  await app.ready();
  return app.routing;
}

const webBody = (body) => (typeof body?.pipe === 'function' ? Readable.toWeb(body) : body);

/** Each serves `handle({ access, headers, body })`, which gives `{ status, headers, body }`, in its own way. */
export const frameworks = {
  'node:http': (options, handle) =>
    guardNode(options)(async (request, response) => {
      const sent = await text(request);
      const { status, headers, body } = handle({
        access: accessOf(request),
        headers: request.headers,
        body: sent && JSON.parse(sent),
      });
      response.writeHead(status, headers);
      if (body?.pipe) body.pipe(response);
      else response.end(body);
    }),
  Express: (options, handle) =>
    express().use(guardExpress(options), express.json({ limit: '1mb' }), (request, response) => {
      const { status, headers, body } = handle({
        access: accessOf(request),
        headers: request.headers,
        body: request.body,
      });
      response.status(status).set(headers);
      if (body?.pipe) body.pipe(response);
      else response.send(body);
    }),
  Fastify: (options, handle) =>
    fastifyListener(
      Fastify()
        .addHook('onRequest', guardFastify(options))
        .all('*', async (request, reply) => {
          const { status, headers, body } = handle({
            access: accessOf(request),
            headers: request.headers,
            body: request.body,
          });
          reply.code(status).headers(headers);
          return body;
        }),
    ),
  Hono: (options, handle) =>
    listenerOf(
      new Hono()
        .use(guardHono(options))
        .all('*', async (c) => {
          const sent = await c.req.text();
          const { status, headers, body } = handle({
            access: accessOf(c),
            headers: c.req.header(),
            body: sent && JSON.parse(sent),
          });
          return c.body(webBody(body), status, headers);
        })
        .onError((error, c) => c.text(error.message, 500)).fetch,
    ),
  Next(options, handle) {
    const route = guardFetch(options)(async (request, { params }) => {
      const sent = await request.text();
      const given = {
        access: accessOf(request),
        headers: Object.fromEntries(request.headers),
        body: sent && JSON.parse(sent),
      };
      const { body, ...init } = handle({ ...given, path: request.nextUrl.pathname, params: await params });
      return new NextResponse(webBody(body), init);
    });
    return listenerOf(({ url, method, headers, body }) =>
      route(new NextRequest(url, { method, headers, body, duplex: 'half' }), { params: Promise.resolve({}) }),
    );
  },
};

/** Serves the listener that `build` makes from a guard's options. `call` is made as a clerk by default. */
export async function service(build, settings = {}) {
  const [policy, logger] = [heldPolicy(source), keptLog()];
  const options = { policy, logger, ...(!('claims' in settings) && { jwt: { jwks: issuer.jwks } }), ...settings };
  const { origin } = await serveOnLoopback(await build(options));
  const token = await issuer.sign({ sub: 'ann', role: 'clerk' });
  const call = (path, more = {}) => exchange(origin, path, { token, ...more });
  const post = (path, body, headers = {}) =>
    call(path, {
      method: 'POST',
      body: typeof body === 'string' ? body : JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...headers },
    });
  return { origin, token, call, post, policy, log: logger.lines };
}
