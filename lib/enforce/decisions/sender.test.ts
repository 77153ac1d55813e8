import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { guardedBy, keepDefaults } from '@/test/support/decisions';
import { createDecisionSender } from './sender';

const active = { document: guardedBy('true'), revision: 3 };
const eventFor = (sub, more) => ({
  active,
  question: { request: { method: 'GET', path: '/orders', claims: { sub } } },
  decision: { allowed: true, code: 'rule-passed', reason: 'Yes.' },
  ...more,
});

async function connect(options = {}) {
  const portal = { status: 202, reports: [], stored: [] };
  const server = createServer(async (request, response) => {
    const { records } = await json(request);
    portal.reports.push({ count: records.length, authorization: request.headers.authorization });
    if (portal.status === 202) portal.stored.push(...records);
    response.writeHead(portal.status).end(JSON.stringify({ accepted: records.length, refused: 0 }));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const sender = createDecisionSender({
    ...{ url: `http://127.0.0.1:${server.address().port}/`, token: 't', apiId: 'shop', apiVersion: '1' },
    ...{ settings: () => keepDefaults, logger, waitMs: 1, ...options },
  });
  onTestFinished(() => sender.close().then(() => void server.close()));
  return { portal, sender, logger };
}

const until = (check) => vi.waitFor(check, { timeout: 20_000 });

test('closing sends everything, in order and in bounded batches', async () => {
  const { portal, sender } = await connect({ waitMs: 60_000 });
  const callers = Array.from({ length: 2500 }, (_, n) => `user${n}`);
  for (const caller of callers) sender.record(eventFor(caller));
  await sender.close();
  expect(portal.stored.map(({ caller }) => caller)).toEqual(callers);
  expect(portal.reports.every(({ count, authorization }) => count <= 1000 && authorization === 'Bearer t')).toBe(true);
  expect(sender.counts()).toEqual({ sent: 2500, dropped: 0, waiting: 0 });
});

test.each([
  { records: 5, bytes: 1e6 },
  { records: 1e6, bytes: 1500 },
])('with the portal away, the buffer stays within %j and is sent later', async (limits) => {
  const { portal, sender, logger } = await connect({ limits });
  portal.status = 503;
  for (let n = 0; n < 100; n++) sender.record(eventFor('ann'));
  const { waiting, dropped } = sender.counts();
  expect([waiting < 8, waiting + dropped]).toEqual([true, 100]);
  await until(() => expect(portal.reports.length).toBeGreaterThan(1));
  portal.status = 202;
  await until(() => expect(sender.counts()).toEqual({ sent: waiting, dropped, waiting: 0 }));
  expect(logger.warn.mock.calls.map(([facts]) => facts)).toEqual([{ status: 503 }, { dropped }]);
});

test('a batch that can never be taken is dropped, and does not block the next', async () => {
  const { portal, sender } = await connect();
  portal.status = 400;
  sender.record(eventFor('ann'));
  await until(() => expect(sender.counts().dropped).toBe(1));
  portal.status = 202;
  sender.record(eventFor('bob', { filterError: 'Not JSON.' }));
  await until(() => expect(portal.stored).toMatchObject([{ caller: 'bob', code: 'filter-failed', revision: 3 }]));
});

test('what cannot be recorded or sent is counted, and nothing throws', async () => {
  const { portal, sender } = await connect({ waitMs: 60_000 });
  portal.status = 401;
  sender.record(eventFor('ann', { question: { request: {} } }));
  sender.record(eventFor('bob'));
  await sender.close();
  sender.record(eventFor('cy'));
  expect(sender.counts()).toEqual({ sent: 0, dropped: 3, waiting: 0 });
});

test('a host that has switched the log off is sent nothing', async () => {
  const { sender } = await connect({ settings: () => ({ ...keepDefaults, enabled: false }) });
  sender.record(eventFor('ann'));
  expect(sender.counts()).toEqual({ sent: 0, dropped: 0, waiting: 0 });
});
