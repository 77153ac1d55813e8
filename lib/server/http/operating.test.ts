import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { getAuditEvent } from '@/lib/contracts/audit';
import { createUserToken } from '@/lib/contracts/user';
import { recoverAdmin } from '@/lib/server/auth/recover';
import { contracts } from '@/lib/server/handlers';
import { log, logConsoleErrors } from '@/lib/server/log';
import { withPortal } from '@/test/support/portal';
import { createMetrics } from './metrics';
import { createRateLimit } from './rate-limit';
import { createRouter } from './router';

const METRICS_TOKEN = 'm'.repeat(32);
const world = withPortal();
let [site, tenant, bearer] = [];
const server = createServer(createRouter(() => site));

const bearerOf = async (member) => ({
  authorization: `Bearer ${(await member.call(createUserToken, { name: 'script' })).token}`,
});

beforeAll(async () => {
  site = { portal: world.portal, metrics: createMetrics(world.portal, METRICS_TOKEN) };
  tenant = await world.tenant();
  bearer = await bearerOf(tenant);
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => void server.close());

const send = (path, headers, body) =>
  fetch(`http://127.0.0.1:${server.address().port}${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });

async function within(changes, work) {
  const usual = site;
  site = { ...site, ...changes };
  await work().finally(() => (site = usual));
}

test("a request's id is in its answer and its one log line, which holds no query and no token", async () => {
  vi.spyOn(log, 'isLevelEnabled').mockImplementation((level) => level !== 'debug');
  const info = vi.spyOn(log, 'info').mockImplementation(() => {});
  const given = await send('/portal/v1/role/getRole?token=hunter2', { ...bearer, 'x-request-id': 'edge-7' }, {});
  const odd = await send('/portal/v1/role/getRole', { 'x-request-id': 'a "quoted" id' }, {});
  await send('/healthz');
  expect(given.headers.get('x-request-id')).toBe('edge-7');
  await vi.waitFor(() => expect(info).toHaveBeenCalledTimes(2));
  const [{ hostId }, { userId }] = [tenant, tenant.admin];
  const line = { method: 'POST', path: '/portal/v1/role/getRole', ms: expect.any(Number) };
  expect(info.mock.calls.map(([facts]) => facts)).toEqual([
    { ...line, requestId: 'edge-7', route: 'role/getRole', status: 200, hostId, userId },
    { ...line, requestId: odd.headers.get('x-request-id'), route: '/portal/v1', status: 401 },
  ]);
  expect(odd.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
});

test('an unforeseen failure is logged and answered under the same id', async () => {
  const error = vi.spyOn(log, 'error').mockImplementation(() => {});
  const respond = () => Promise.reject(new TypeError('hunter2'));
  await within({ portal: { ...world.portal, respond } }, async () => {
    const response = await send('/portal/v1/role/getRole', { ...bearer, 'x-request-id': 'edge-8' }, {});
    expect((await response.json()).description).toContain('under edge-8');
  });
  expect(error.mock.calls[0][0]).toMatchObject({ requestId: 'edge-8', error: 'TypeError' });
  expect(JSON.stringify(error.mock.calls)).not.toContain('hunter2');
});

test('while the database is away a browser is asked to wait, and any other caller gets JSON', async () => {
  vi.spyOn(log, 'error').mockImplementation(() => {});
  const authenticate = () => Promise.reject(Object.assign(new Error(), { code: 'ECONNREFUSED' }));
  await within({ portal: { ...world.portal, authenticate } }, async () => {
    const page = await send('/apis', { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' });
    expect([page.status, page.headers.get('refresh')]).toEqual([503, '5']);
    expect(await page.text()).toMatch(/^Lightkeeper .* tries again/);
    expect(await (await send('/apis')).json()).toMatchObject({ statusCode: 503, code: 'ERR19004' });
  });
});

test("a page's failure is one line of the log, without its message", () => {
  const error = vi.spyOn(log, 'error').mockImplementation(() => {});
  const usual = console.error;
  logConsoleErrors();
  console.error('⨯', new RangeError('hunter2'));
  console.error = usual;
  expect(error).toHaveBeenLastCalledWith(expect.objectContaining({ error: 'RangeError' }), 'A page failed');
  expect(JSON.stringify(error.mock.calls)).not.toContain('hunter2');
});

test('metrics need their own token, and a made-up address adds no series', async () => {
  await send('/portal/v1/rule/getRule', bearer, {});
  await send('/portal/v1/made/up', bearer, {});
  expect((await send('/metrics')).status).toBe(401);
  expect((await send('/metrics', bearer)).status).toBe(401);
  const text = await (await send('/metrics', { authorization: `Bearer ${METRICS_TOKEN}` })).text();
  expect(text).toContain('lightkeeper_request_duration_seconds_count{route="rule/getRule",status="200"} 1\n');
  expect(text).toContain('lightkeeper_database_up 1\n');
  expect(text).toContain('process_resident_memory_bytes');
  expect(text).not.toContain('made');
  await within({ metrics: undefined }, async () => expect((await send('/metrics', bearer)).status).toBe(404));
});

test('a user past the rate limit gets 429 on every route and with every token, and others do not', async () => {
  const [second, other] = [await bearerOf(tenant), await bearerOf(await tenant.member('access-admin'))];
  await within({ portal: { ...world.portal, countCall: createRateLimit(2) } }, async () => {
    const list = (headers) => send('/portal/v1/role/getRole', headers, {});
    const answers = [await list(bearer), await send('/admin/access/policies', bearer), await list(second)];
    answers.push(await send('/admin/access/policies', bearer), await list(other));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 429, 429, 200]);
    expect(Number(answers[2].headers.get('retry-after'))).toBeGreaterThan(0);
  });
});

test("an operation's own address takes the fields that the OpenAPI description names", async () => {
  const { paths } = await (await send('/portal/openapi.json')).json();
  expect(Object.keys(paths)).toHaveLength(contracts.length);
  const schemaIn = ({ content }) => content['application/json'].schema;
  expect(schemaIn(paths['/role/createRole'].post.requestBody).required).toEqual(['roleId']);
  expect((await send('/portal/v1/role/createRole', bearer, { roleId: 'teller' })).status).toBe(200);

  const { items } = await (await send('/portal/v1/role/getRole', bearer, {})).json();
  const row = schemaIn(paths['/role/getRole'].post.responses[200]).properties.items.items;
  expect(Object.keys(row.properties)).toEqual(expect.arrayContaining(Object.keys(items[0])));
  expect(Object.keys(items[0])).toEqual(expect.arrayContaining(row.required));

  expect((await send('/portal/v1/role/getRole', bearer)).status).toBe(405);
  expect((await send('/portal/v1/role/getRole', bearer, [])).status).toBe(400);
});

test('the description imports as any other does', async () => {
  const files = [{ name: 'portal.json', content: await (await send('/portal/openapi.json')).text() }];
  expect((await tenant.load(files)).findings).toEqual([]);
  expect((await tenant.grid()).endpoints).toHaveLength(contracts.length);
});

test('recovery enables a disabled admin, sets the password once, and is audited', async () => {
  const { prisma } = world.portal.database;
  const { email, userId } = await tenant.member('user');
  const recover = (...args) => prisma.$transaction((tx) => recoverAdmin(tx, ...args));
  await prisma.hostUser.updateMany({ where: { userId }, data: { locked: true } });
  await expect(recover(email)).rejects.toThrow('--make-admin');

  const token = new URL((await recover(email.toUpperCase(), { promote: true })).link, 'http://portal').searchParams.get(
    'token',
  );
  await expect(recover('nobody@example.test')).rejects.toThrow(email);
  const form = { email, password: 'a long enough phrase' };
  const reset = () => send('/portal/reset/accept', {}, { token, password: form.password });
  expect([(await reset()).status, (await reset()).status]).toEqual([200, 404]);
  expect(await world.portal.forPages.authOptions.providers[0].authorize(form, {})).toMatchObject({ email });
  const { items } = await tenant.call(getAuditEvent, { actorEmail: email });
  expect(items.map(({ action }) => action)).toContain('Recovered account from the command line');
});
