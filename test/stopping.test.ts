import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { importApi } from '@/lib/contracts/api';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { createUserToken } from '@/lib/contracts/user';
import { openDatabase } from '@/lib/server/db/database';
import { newDataDir } from '@/test/support/database';
import { eventually } from '@/test/support/processes';
import { bearer, envelope, serve } from '@/test/support/served';
import { newDatabase } from '@/test/support/shared-postgres';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';

const KILLS = Number(process.env.KILLS ?? 1);
const paths = Array.from({ length: 40 }, (_, n) => `/things${n}`);
const files = [spec(paths), ruleFile(Object.fromEntries(paths.map((path) => [`${path}@get`, grantedTo('clerk')])))];
const check = { subject: { type: 'user', id: 'last' }, action: { name: 'read' }, resource: { type: 'file', id: 'f' } };

/** Edits, imports and publishes all at once until the server is killed, and notes what it acknowledged. */
async function killAtWork(server, admin, round, done) {
  const jobs = {
    roles: (name) => server.call(admin, principals.role.create, { name }).then(() => name),
    apis: (apiId) => server.call(admin, importApi, { apiId, apiVersion: '1', files }).then(() => apiId),
    revisions: async (message) => {
      await server.call(admin, importApi, { apiId: 'shop', apiVersion: '1', files: [spec([`/${message}`])] });
      return (await server.call(admin, publish, { message })).digest;
    },
  };
  const enough = done.revisions.length + 2;
  const work = Object.entries(jobs).map(async ([kind, job]) => {
    for (let n = 0; ; n++) done[kind].push(await job(`${kind}-${round}-${n}`));
  });
  const endings = Promise.allSettled(work);
  await Promise.race([...work, eventually(() => expect(done.revisions.length).toBeGreaterThanOrEqual(enough))]);
  await sleep(30 + ((round * 97) % 400));
  await server.stop('SIGKILL');
  expect((await endings).map(({ reason }) => reason.name)).toEqual(['TypeError', 'TypeError', 'TypeError']);
}

/** SIGTERM comes while a command and a check are half sent. The check ends last, so its decision is only in memory. */
async function stopMidRequest(server, admin) {
  async function begin(path, body) {
    const headers = { ...admin, 'content-type': 'application/json', expect: '100-continue' };
    const slow = request(server.origin + path, { method: 'POST', headers });
    await once(slow, 'continue');
    return async () => (await once(slow.end(JSON.stringify(body)), 'response'))[0].resume();
  }
  const begun = [
    await begin('/portal/command', envelope(principals.role.create, { name: 'last' })),
    await begin('/access/v1/evaluation', check),
  ];
  const exited = server.stop('SIGTERM');
  await eventually(() => expect(fetch(`${server.origin}/healthz`)).rejects.toThrow());
  for (const finish of begun) {
    const { statusCode, headers } = await finish();
    expect([statusCode, headers.connection]).toEqual([200, 'close']);
  }
  expect(await exited).toBe(0);
}

test.each([
  ['PostgreSQL', async () => ({ url: await newDatabase() })],
  ['PGlite', newDataDir],
])(
  'on %s, a kill loses nothing acknowledged and leaves nothing half done, and SIGTERM finishes its work',
  async (_, newPlace) => {
    const place = await newPlace();
    onTestFinished(() => place.remove?.());
    let server = await serve(place);
    await server.setUp();
    const admin = bearer(await server.call({ cookie: (await server.signIn()).cookie }, createUserToken, { name: 'a' }));
    const done = { roles: [], apis: [], revisions: [] };
    for (let round = 0; round < KILLS; round++) {
      await killAtWork(server, admin, round, done);
      server = await serve(place);
    }
    await stopMidRequest(server, admin);

    const { prisma, close } = await openDatabase(place);
    onTestFinished(close);
    const audited = async ({ id }) => prisma.auditEvent.count({ where: { serviceId: id } });
    const roles = (await prisma.principal.findMany({ where: { name: { not: 'clerk' } } })).map(({ name }) => name);
    expect(roles).toEqual(expect.arrayContaining([...done.roles, 'last']));
    expect(await audited(principals.role.create)).toBe(roles.length);

    const apis = (await prisma.api.findMany({ where: { apiId: { startsWith: 'apis' } } })).map(({ apiId }) => apiId);
    expect(apis).toEqual(expect.arrayContaining(done.apis));
    for (const apiId of apis) {
      const endpoints = await prisma.endpoint.count({ where: { apiId } });
      const grants = await prisma.permission.count({ where: { endpoint: { apiId } } });
      expect([endpoints, grants], apiId).toEqual([paths.length, paths.length]);
    }

    const revisions = await prisma.revision.findMany({ orderBy: { revision: 'asc' } });
    expect(revisions.map(({ digest }) => digest)).toEqual(expect.arrayContaining(done.revisions));
    expect(revisions.map(({ revision }) => revision)).toEqual(revisions.map((_, index) => index + 1));
    expect(await audited(publish)).toBe(revisions.length);
    expect(await prisma.decision.count({ where: { caller: 'last' } })).toBe(1);
  },
  KILLS * 240_000,
);
