import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { getApi } from '@/lib/contracts/api';
import { getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { exportPolicy, getRevision, previewPublish } from '@/lib/contracts/policy';
import { namesLoopback } from '@/lib/server/http/same-site';
import { folderWith } from '@/test/support/cli';
import { withPortal } from '@/test/support/portal';
import { prepareDemo } from '.';

const world = withPortal();
const real = withPortal();

test('the demo starts published and without findings, and a second start changes nothing', async () => {
  const { portal } = world;
  const folder = folderWith();
  const tokens = () => JSON.parse(readFileSync(join(folder, 'demo-tokens.json'), 'utf8'));
  await prepareDemo(portal, folder);
  const first = tokens();
  await prepareDemo(portal, folder);
  expect(tokens()).toEqual(first);

  async function call(email, contract, input = {}) {
    const caller = await portal.authenticate({ authorization: `Bearer ${first[email].token}` });
    expect(caller).toMatchObject({ email, userId: first[email].userId, hostId: first[email].hostId });
    return portal.call(caller, contract, input);
  }
  const seen = {};
  for (const email of Object.keys(first))
    seen[email] = (await call(email, getApi)).items.map(({ apiId }) => apiId).join();
  expect(seen).toEqual({
    'admin@demo.test': 'accounts,offers',
    'access-admin@acme.test': 'accounts,offers',
    'api-admin@acme.test': 'accounts,offers',
    'host-admin@acme.test': 'accounts,offers',
    'user@acme.test': 'offers',
    'teammate@acme.test': 'offers',
    'access-admin@globex.test': 'shipments',
    'host-admin@globex.test': 'shipments',
  });

  for (const email of ['access-admin@acme.test', 'access-admin@globex.test']) {
    expect((await call(email, previewPublish)).changes).toEqual([]);
    expect((await call(email, getRevision)).total).toBe(1);
    for (const apiId of seen[email].split(',')) {
      const ref = { apiId, apiVersion: '1.0.0' };
      expect((await call(email, getApiEndpointAccessOverview, ref)).findings).toEqual([]);
      const { findings } = await call(email, exportPolicy, { ...ref, target: 'light-fabric' });
      expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    }
  }
});

test('the demo refuses a store that has real accounts', async () => {
  await real.tenant();
  await expect(prepareDemo(real.portal, folderWith())).rejects.toThrow('real accounts');
});

test.each([
  ['127.0.0.1:3000', true],
  ['localhost', true],
  ['[::1]:80', true],
  ['127.0.0.1.example.test', false],
  ['localhost.example.test:3000', false],
])('the demo answers to the name %s: %s', (host, answers) => {
  expect(namesLoopback(host)).toBe(answers);
});
