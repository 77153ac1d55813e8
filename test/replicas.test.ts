import { expect, onTestFinished, test } from 'vitest';
import { importApi } from '@/lib/contracts/api';
import { createClientToken, deleteClientToken } from '@/lib/contracts/fleet/tokens';
import { getRevision, publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { records } from '@/lib/contracts/records/kinds';
import { createUserToken, deleteUserToken } from '@/lib/contracts/user';
import { startPostgres } from '@/test/support/postgres';
import { eventually } from '@/test/support/processes';
import { bearer, serve } from '@/test/support/served';
import { queryAt } from '@/test/support/shared-postgres';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';

const shop = { apiId: 'shop', apiVersion: '1' };
const pull = `/enforce/v1/policy?${new URLSearchParams(shop)}`;
const check = { subject: { type: 'user', id: 'u' }, action: { name: 'read' }, resource: { type: 'file', id: 'f' } };

test('two replicas start together, bind each other, and outlive a restart of their database', async () => {
  const postgres = await startPostgres(['fsync=off']);
  onTestFinished(postgres.stop);
  const both = await Promise.all([serve(postgres), serve(postgres)]);
  const [a, b] = both;
  const statuses = (...asked) => Promise.all(both.map(async ({ send }) => (await send(...asked)).status));

  // One link stands, and a session that one replica opened is good on the other.
  expect([(await a.setUp()).status, (await b.setUp()).status].sort()).toEqual([200, 403]);
  const session = { cookie: (await a.signIn()).cookie };
  const admin = bearer(await b.call(session, createUserToken, { name: 'admin' }));

  // A publish reaches a poll that waits on the other replica.
  async function grant(replica, role) {
    await replica.call(admin, importApi, { ...shop, files: [spec(), ruleFile({ '/orders@get': grantedTo(role) })] });
    return replica.call(admin, publish, { message: role });
  }
  await grant(a, 'clerk');
  await a.call(admin, records.app.create, { appId: 'till', appName: 'Till' });
  const edge = await a.call(admin, createClientToken, {
    appId: 'till',
    name: 'edge',
    apiIds: ['shop'],
    uses: ['pull'],
  });
  const held = (await fetch(b.origin + pull, { headers: bearer(edge) })).headers.get('etag');
  const waiting = b.send(`${pull}&wait=25`, undefined, { ...bearer(edge), 'if-none-match': held });
  const { digest } = await grant(a, 'auditor');
  expect(await waiting).toMatchObject({ status: 200, body: { revision: 2 } });

  // Of edits to one record on both at once, one wins.
  const clerk = await a.call(admin, principals.role.read, { name: 'clerk' });
  const edit = (replica, description) => replica.call(admin, principals.role.update, { ...clerk, description });
  const edits = await Promise.allSettled([edit(a, 'one'), edit(b, 'two'), edit(a, 'three'), edit(b, 'four')]);
  expect(edits.map(({ reason }) => reason?.statusCode ?? 200).sort()).toEqual([200, 409, 409, 409]);

  // Revocations.
  const spare = await a.call(admin, createUserToken, { name: 'spare' });
  await b.call(bearer(spare), getRevision);
  await a.call(admin, deleteUserToken, spare);
  await expect(b.call(bearer(spare), getRevision)).rejects.toMatchObject({ statusCode: 401 });
  expect(await statuses(pull, undefined, bearer(edge))).toEqual([200, 200]);
  await a.call(admin, deleteClientToken, edge);
  await eventually(async () => expect(await statuses(pull, undefined, bearer(edge))).toEqual([401, 401]));

  // Five wrong passwords on each use up the ten that an address has for an account.
  const guesses = await Promise.all(Array.from({ length: 10 }, (_, n) => both[n % 2].signIn('a wrong password')));
  expect(new Set(guesses.map(({ error }) => error))).toEqual(new Set(['CredentialsSignin']));
  for (const { signIn } of both) expect((await signIn()).error).toContain('Too many attempts');

  // The database stops under a command that waits for its host's lock.
  const holding = queryAt(postgres.url, 'SELECT pg_sleep(60) FROM (SELECT FROM "Host" FOR UPDATE) AS held').catch(
    () => {},
  );
  const waitsFor = (event) => () =>
    queryAt(postgres.url, 'SELECT FROM pg_stat_activity WHERE wait_event = $1', [event]).then((rows) =>
      expect(rows).not.toEqual([]),
    );
  await eventually(waitsFor('PgSleep'));
  const cut = a.call(admin, principals.role.create, { name: 'cut-short' }).catch((error) => error);
  await eventually(waitsFor('transactionid'));
  postgres.halt('immediate');
  await holding;
  expect(await cut).toMatchObject({ statusCode: 503 });
  expect([await statuses('/readyz'), await statuses('/healthz')].flat()).toEqual([503, 503, 200, 200]);
  await expect(b.call(admin, getRevision)).rejects.toMatchObject({ statusCode: 503 });
  await eventually(async () => expect(await statuses('/access/v1/evaluation', check, admin)).toEqual([503, 503]));

  postgres.resume();
  await eventually(async () => expect(await statuses('/readyz')).toEqual([200, 200]));
  expect((await a.call(session, getRevision)).items[0]).toMatchObject({ revision: 2, digest });
  await a.call(admin, principals.role.create, { name: 'cut-short' });
  expect(await grant(b, 'clerk')).toMatchObject({ revision: 3 });
  await eventually(async () => expect((await a.send(pull, undefined, admin)).body.revision).toBe(3));
  expect(await Promise.all(both.map(({ stop }) => stop()))).toEqual([0, 0]);
}, 240_000);
