import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectPath } from '@/test/support/cli';
import { answering, exchange, issuer, serveOnLoopback } from '@/test/support/gateway';
import { eventually, listening } from '@/test/support/processes';

const offers = { apiId: 'offers', apiVersion: '1.0.0' };
const rules = readFileSync(projectPath('prisma/demo/offers/rule.yml'), 'utf8');
const idsIn = (reply) => reply.json().map(({ offerId }) => offerId);

test('a published filter changes the response, and holds through a bad policy and a stopped portal', async () => {
  const cwd = folderWith({ 'jwks.json': JSON.stringify(issuer.jwks) });
  const portal = await listening(['serve', '--demo', '--data-dir', 'data'], { cwd }, '# teller');
  const admin = JSON.parse(readFileSync(join(cwd, 'data/demo-tokens.json'), 'utf8'))['access-admin@acme.test'];
  async function rpc(kind, name, data = {}) {
    const [service, action] = name.split('/');
    const body = JSON.stringify({ host: 'lightapi.net', service, action, version: '0.1.0', data });
    const headers = { 'content-type': 'application/json' };
    return (
      await exchange(portal.origin, `/portal/${kind}`, { method: 'POST', token: admin.token, headers, body })
    ).json();
  }
  const importRules = (content) =>
    rpc('command', 'service/importApi', { ...offers, files: [{ name: 'rule.yml', content }] });

  // The demo's own gateway, called as the terminal and the home page say.
  const { calls } = await rpc('query', 'portal/getSampleCalls');
  const [viewer, owner, teller] = calls.map(({ command }) => {
    expect(portal.output.stdout).toContain(`${command}\n`);
    const [, origin, path, token] = /^curl (http:\/\/127\.0\.0\.1:\d+)(\S+) -H "Authorization: Bearer (\S+)"$/.exec(
      command,
    );
    return (other = path, options = {}) => exchange(origin, other, { token, ...options });
  });
  expect(idsIn(await viewer())).toEqual(['OF-101', 'OF-102', 'OF-105']);
  expect((await viewer('/offers/OF-101')).json()).not.toHaveProperty('margin');
  expect((await teller()).status).toBe(403);
  expect((await owner('/offers', { method: 'POST', body: '{"title":"Gift"}' })).json().offerId).toBe('OF-106');
  expect((await owner('/offers/OF-106', { method: 'DELETE' })).status).toBe(204);
  expect(idsIn(await owner())).toHaveLength(5);

  // A gateway in a process of its own.
  const upstream = await serveOnLoopback(answering((await owner()).text));
  const grant = { appId: 'offers-web', name: 'Edge', apiIds: ['offers'], uses: ['pull', 'report'] };
  const env = { ...process.env, LIGHTKEEPER_TOKEN: (await rpc('command', 'oauth/createClientToken', grant)).token };
  const flags = [
    '--upstream',
    upstream.origin,
    '--portal',
    portal.origin,
    '--api',
    'offers@1.0.0',
    '--jwks',
    'jwks.json',
  ];
  const start = () => listening(['gateway', ...flags], { cwd, env });
  let gateway = await start();
  const token = await issuer.sign({ role: 'offer-viewer' });
  const outside = () => exchange(gateway.origin, '/offers', { token });
  expect(idsIn(await outside())).toHaveLength(3);

  await importRules(rules.replace('colValue: 50', 'colValue: 30'));
  expect(idsIn(await outside())).toHaveLength(3);
  const { revision } = await rpc('command', 'policy/publish', { message: 'Show fewer offers' });
  for (const call of [viewer, outside]) await eventually(async () => expect(idsIn(await call())).toEqual(['OF-101']));
  await eventually(async () => {
    const { items } = await rpc('query', 'instance/getInstanceStatus');
    expect(items.find(({ instanceName }) => instanceName === 'Demo gateway')?.reports).toMatchObject([{ revision }]);
  });

  expect(await importRules(rules.replace('operator: "<"', 'operator: "=~"'))).toMatchObject({ statusCode: 400 });
  expect(await portal.stop()).toBe(0);
  expect(idsIn(await outside())).toEqual(['OF-101']);

  await gateway.stop();
  gateway = await start();
  expect(idsIn(await outside())).toEqual(['OF-101']);
  expect((await exchange(gateway.origin, '/.lightkeeper/status')).json()).toMatchObject({
    revision,
    connected: false,
    fromDisk: true,
  });

  await gateway.stop();
  const cache = join(cwd, '.lightkeeper/gateway');
  for (const name of readdirSync(cache))
    writeFileSync(join(cache, name), readFileSync(join(cache, name)).subarray(0, 500));
  gateway = await start();
  expect((await outside()).json()).toMatchObject({ statusCode: 403, code: 'ERR10069' });
}, 180_000);
