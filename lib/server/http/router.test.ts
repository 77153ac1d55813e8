import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createUserToken, deleteUserToken } from '@/lib/contracts/user';
import { issueSetupToken } from '@/lib/server/auth/first-admin';
import { withPortal } from '@/test/support/portal';
import { sessionCookie } from '@/test/support/session';
import { spec } from '@/test/support/shop';
import { createRouter } from './router';

const world = withPortal();
const server = createServer(
  createRouter(() => ({ portal: world.portal, pages: async (_, response) => void response.end('a page') })),
);
const url = (path) => `http://127.0.0.1:${server.address().port}${path}`;
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());

const json = { 'content-type': 'application/json' };

async function send(path, body, headers) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(url(path), { method: body === undefined ? 'GET' : 'POST', headers, body: text });
  return { status: response.status, body: JSON.parse((await response.text()) || 'null') };
}

const envelope = (name, data) => ({
  host: 'lightapi.net',
  service: name.split('/')[0],
  action: name.split('/')[1],
  version: '0.1.0',
  data,
});

// It needs a store with no account, so it comes first.
test('the first-admin link works once, only while it is the newest, and its password signs in', async () => {
  const { prisma } = world.portal.database;
  const form = { hostName: 'first', email: 'Admin@Example.test', password: 'a long enough phrase' };
  const [replaced, token] = [await issueSetupToken(prisma), await issueSetupToken(prisma)];
  expect((await send('/portal/setup', { ...form, token: replaced }, json)).status).toBe(403);
  expect((await send('/portal/setup', { ...form, token, password: 'short' }, json)).body.fields).toMatchObject([
    { field: 'password' },
  ]);
  const both = await Promise.all([1, 2].map(() => send('/portal/setup', { ...form, token }, json)));
  expect(both.map(({ status }) => status).sort()).toEqual([200, 403]);
  expect(await issueSetupToken(prisma)).toBeUndefined();

  const [{ authorize }, ...others] = world.portal.forPages.authOptions.providers;
  expect(others).toEqual([]);
  expect(await authorize(form, {})).toMatchObject({ email: 'admin@example.test' });
  expect(await authorize({ ...form, password: 'another long phrase' }, {})).toBeNull();
  expect(await authorize({ ...form, email: 'nobody@example.test' }, {})).toBeNull();
});

describe('with an account', () => {
  let tenant;
  let bearer;
  let cookie;
  beforeAll(async () => {
    tenant = await world.tenant();
    bearer = { authorization: `Bearer ${(await tenant.call(createUserToken, { name: 'test' })).token}` };
    cookie = { cookie: await sessionCookie(world.portal, tenant.admin.userId) };
  });

  test('an envelope, ?cmd= and JSON-RPC reach the same handlers, under the names that Light Portal uses', async () => {
    const rpc = {
      jsonrpc: '2.0',
      method: 'lightapi.net/role/createRole/0.1.0',
      params: { roleId: 'a+b%20', roleDesc: 'Odd' },
    };
    expect((await send('/portal/command', { ...rpc, id: 7 }, bearer)).body).toMatchObject({
      jsonrpc: '2.0',
      id: 7,
      result: rpc.params,
    });
    expect(await send('/portal/command', { ...rpc, params: { roleId: 'quiet' } }, bearer)).toEqual({
      status: 204,
      body: null,
    });
    expect((await send('/portal/command', { ...rpc, id: 8 }, bearer)).body).toMatchObject({
      id: 8,
      error: { code: 409, data: { statusCode: 409 } },
    });
    expect(await send('/portal/command', { ...rpc, params: [], id: 9 }, bearer)).toMatchObject({
      status: 400,
      body: { error: { code: -32602 } },
    });

    const list = envelope('role/getRole', { filters: '[{"id":"roleId","value":"+b%2"}]' });
    const page = { status: 200, body: { total: 1, items: [expect.objectContaining(rpc.params)] } };
    expect(await send('/portal/query', list, bearer)).toEqual(page);
    expect(await send(`/portal/query?cmd=${encodeURIComponent(JSON.stringify(list))}`, undefined, cookie)).toEqual(
      page,
    );
  });

  const create = envelope('role/createRole', { roleId: 'never' });
  test.each([
    ['a command sent as a query', '/portal/query', create, 400, /goes to \/portal\/command/],
    ['a command by GET', `/portal/command?cmd=${encodeURIComponent(JSON.stringify(create))}`, undefined, 405, /POST/],
    ['a mistyped operation', '/portal/query', envelope('role/getRoel'), 400, /Did you mean .*getRole/],
    ['a batch', '/portal/command', [create], 400, /no batches/],
    ['two operations at once', '/portal/command', { ...create, jsonrpc: '2.0', method: 'x' }, 400, /once/],
    ['broken JSON', '/portal/query', '{"host": ', 400, /character 10/],
    ['a repeated key', '/portal/query', '{"action":"a","action":"b"}', 400, /character 15.*repeated/],
    ['deep nesting', '/portal/query', `${'['.repeat(200)}${']'.repeat(200)}`, 400, /128/],
    ['a large query', '/portal/query', envelope('role/getRole', { pad: 'x'.repeat(2 ** 20) }), 413, /1 MB/],
    [
      'a large command',
      '/portal/command',
      envelope('role/createRole', { roleId: 'never', files: 'x'.repeat(2 ** 20) }),
      413,
      /1 MB/,
    ],
    [
      'a large file',
      '/portal/command',
      envelope('service/importApi', { files: [{ name: 'big.json', content: ' '.repeat(21 * 2 ** 20) }] }),
      413,
      /big.json.*20 MB/,
    ],
  ])('%s is refused', async (_, path, body, status, description) => {
    const reply = await send(path, body, bearer);
    expect(reply.status).toBe(status);
    expect(reply.body.error?.data ?? reply.body).toMatchObject({
      statusCode: status,
      code: expect.any(String),
      description: expect.stringMatching(description),
    });
  });

  test('an import may pass the limit of other requests', async () => {
    const file = { ...spec(), content: spec().content + ' '.repeat(2 * 2 ** 20) };
    expect(
      (await send('/portal/command', envelope('service/importApi', { files: [file] }), bearer)).body,
    ).toMatchObject({ added: 2 });
  });

  test('no credential, a wrong one or a revoked one gets 401, whatever cookie comes with it', async () => {
    const { token, tokenId } = await tenant.call(createUserToken, { name: 'revoked' });
    await tenant.call(deleteUserToken, { tokenId });
    for (const headers of [json, { cookie: `${cookie.cookie}x` }, { ...cookie, authorization: `Bearer ${token}` }]) {
      expect((await send('/portal/query', envelope('role/getRole'), headers)).status).toBe(401);
    }
  });

  test("another site cannot post with the visitor's cookie", async () => {
    for (const headers of [{ 'content-type': 'text/plain' }, { ...json, 'sec-fetch-site': 'same-site' }]) {
      expect((await send('/portal/command', create, { ...cookie, ...headers })).status).toBe(403);
    }
    expect((await send('/portal/command', create, { ...cookie, ...json })).status).toBe(200);
  });

  test('a page needs a session, and the health routes need none', async () => {
    const visit = (path, headers) => fetch(url(path), { headers, redirect: 'manual' });
    expect((await visit('/rules?q=a')).headers.get('location')).toBe('/sign-in?next=%2Frules%3Fq%3Da');
    expect(await (await visit('/rules', cookie)).text()).toBe('a page');
    for (const path of ['/healthz', '/readyz', '/sign-in']) expect((await visit(path)).status).toBe(200);
  });
});
