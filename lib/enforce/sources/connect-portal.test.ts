// Against a stand-in for the portal, which can give answers that the real one never would.
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { policyDocument } from '@/test/support/arbitraries';
import { entry, policy } from '@/test/support/exported';
import { quiet, scratchFolder, soon, started } from '@/test/support/sources';
import { readBundle } from './bundle';
import { connectPortal } from './connect-portal';

const good = {
  ...{ apiId: 'shop', apiVersion: '1', revision: 1, digest: 'one', document: policy([entry('/orders@get')]) },
  ...{ grants: [], log: { enabled: false, claims: [], withheldClaims: [] } },
};

async function standIn() {
  let [status, body, tag] = [200, JSON.stringify(good), 0];
  const server = createServer(({ method, headers }, response) => {
    if (method === 'POST') return response.writeHead(204).end();
    const unchanged = status === 200 && headers['if-none-match'] === `"${tag}"`;
    response.writeHead(unchanged ? 304 : status, { etag: `"${tag}"` }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const given = { url: `http://127.0.0.1:${server.address().port}`, api: 'shop@1', token: 'lks_secret' };
  const cacheDir = join(scratchFolder(), 'copies');
  return {
    cacheDir,
    copy: () => join(cacheDir, readdirSync(cacheDir)[0]),
    connect: (more) => started(connectPortal({ ...given, cacheDir, logger: quiet, ...more })),
    answer(next, nextStatus = 200) {
      [status, body, tag] = [nextStatus, typeof next === 'string' ? next : JSON.stringify(next), tag + 1];
    },
  };
}

const { enabled: _, ...unsettled } = good.document.config;

test.each([
  ['a page', '<html>Sign in</html>', 'bad-bundle'],
  ['half a bundle', JSON.stringify(good).slice(0, 200), 'bad-bundle'],
  ["another API's", { ...good, apiId: 'bank' }, 'bad-bundle'],
  ['settings with a gap', { ...good, document: { ...good.document, config: unsettled } }, 'bad-bundle'],
  ['a missing rule', { ...good, document: { ...good.document, rules: [] } }, 'unknown-rule'],
])('%s keeps the last good policy, in memory and on disk', async (_, bad, code) => {
  const portal = await standIn();
  const source = await portal.connect();
  const first = source.current();
  portal.answer(bad);
  await soon(source.codes).toEqual([code]);
  expect(source.current()).toBe(first);
  expect((await portal.connect()).status()).toMatchObject({ revision: 1, fromDisk: true });

  portal.answer({ ...good, revision: 2 });
  await soon(source.status).toMatchObject({ revision: 2, errors: [], lastReload: { status: 'ok' } });
});

test('the copy on disk is private, serves only its own portal and API, and gives way to the portal', async () => {
  const portal = await standIn();
  await (await portal.connect()).close();
  expect([portal.cacheDir, portal.copy()].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  expect(readFileSync(portal.copy(), 'utf8')).not.toContain('lks_secret');

  portal.answer('Bad gateway', 502);
  const source = await portal.connect();
  expect(source.status()).toMatchObject({ connected: false, fromDisk: true, errors: [{ code: 'portal-unreachable' }] });
  expect(source.allows('clerk')).toBe(true);
  expect((await portal.connect({ api: 'shop@2' })).current()).toBeUndefined();
  expect((await portal.connect({ instance: 'canary' })).current()).toBeUndefined();
  const other = await standIn();
  other.answer('', 503);
  expect((await other.connect({ cacheDir: portal.cacheDir })).current()).toBeUndefined();

  portal.answer({ ...good, revision: 2 });
  await soon(source.status).toMatchObject({ connected: true, fromDisk: false, revision: 2, errors: [] });
});

test.each([
  ['is damaged', (path) => writeFileSync(path, readFileSync(path, 'utf8').replace('clerk', 'guest'))],
  ['others can write', (path) => chmodSync(path, 0o666)],
])('a copy that %s is not used', async (_, spoil) => {
  const portal = await standIn();
  await (await portal.connect()).close();
  spoil(portal.copy());
  portal.answer('', 503);
  expect((await portal.connect()).current()).toBeUndefined();
});

test('a folder that cannot be written does not keep a policy from being enforced', async () => {
  const portal = await standIn();
  writeFileSync(portal.cacheDir, 'a file');
  expect((await portal.connect()).allows('clerk')).toBe(true);
});

test.each([
  [{ url: 'portal' }, 'with its scheme'],
  [{ api: 'shop' }, 'ID@VERSION'],
  [{ token: undefined }, 'service token'],
  [{ instance: 'a\nb' }, 'on one line'],
])('%j is refused before any call', async (wrong, message) => {
  const portal = await standIn();
  expect(() => portal.connect(wrong)).toThrow(message);
});

test('any document is read from a bundle as it was sent', () => {
  fc.assert(
    fc.property(policyDocument(), (document) => {
      const body = JSON.stringify({ ...good, document });
      expect(readBundle(body, 'shop', '1')).toEqual(JSON.parse(body));
    }),
  );
});
