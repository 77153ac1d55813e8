import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lightkeeper } from '@/test/support/cli';
import {
  answering,
  exchange,
  granted,
  issuer,
  northOnly,
  northText,
  ordersText,
  policyOf,
  serveOnLoopback,
} from '@/test/support/gateway';
import { eventually, listening } from '@/test/support/processes';
import { createProgram } from './program';

const ruleFile = (entry) => JSON.stringify(policyOf({ '/orders@get': entry }).rules);
const jwks = { 'jwks.json': JSON.stringify(issuer.jwks) };

const description = (scope) => `openapi: 3.0.3
info: { title: Orders, version: 1.0.0 }
paths:
  /orders: { get: { security: [{ oauth: [${scope}] }] } }
`;

const withoutPortal = {
  'hooks.mjs': `export function resolve(name, context, next) {
    if (/^(next|pg$|@prisma|@electric-sql|react)/.test(name)) throw new Error('Loaded ' + name);
    return next(name, context);
  }`,
  'register.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
};

test('follows its files, keeps the last good policy, and drains, with neither Next nor a database', async () => {
  const files = { 'policy/rule.yml': 'endpointRules: [', 'policy/openapi.yaml': description('orders.r') };
  const cwd = folderWith({ ...jwks, ...files, ...withoutPortal });
  const write = (text) => writeFileSync(join(cwd, 'policy/rule.yml'), text);
  let respond = answering(ordersText);
  const upstream = await serveOnLoopback((request, response) => respond(request, response));
  const flags = [
    '--upstream',
    upstream.origin,
    '--policy',
    'policy',
    '--jwks',
    'jwks.json',
    '--issuer',
    'idp',
    '--audience',
    'shop',
  ];
  const env = { ...process.env, NODE_OPTIONS: '--import ./register.mjs' };
  const { origin, output, stop } = await listening(['gateway', ...flags], { cwd, env });
  const good = { role: 'clerk', iss: 'idp', aud: 'shop', scope: 'orders.r' };
  const call = async (claims = {}) => exchange(origin, '/orders', { token: await issuer.sign({ ...good, ...claims }) });
  expect((await call()).status).toBe(403);

  write(ruleFile(granted));
  await eventually(async () => expect((await call()).text).toBe(ordersText));
  const refused = await Promise.all([{ iss: 'other' }, { aud: 'other' }, { scope: 'other' }].map(call));
  expect(refused.map(({ status }) => status)).toEqual([401, 401, 403]);

  write(ruleFile(northOnly));
  await eventually(async () => expect((await call()).text).toBe(northText));

  write(ruleFile({ 'req-acc': ['absent'] }));
  const status = async () => (await exchange(origin, '/.lightkeeper/status')).json();
  await eventually(async () =>
    expect(await status()).toMatchObject({ rulesLoaded: true, errors: [{ code: 'unknown-rule' }] }),
  );

  let stopped;
  respond = async (request, response) => {
    stopped = stop();
    await eventually(() => expect(status()).rejects.toThrow());
    answering(ordersText)(request, response);
  };
  expect((await call()).text).toBe(northText);
  expect(await stopped).toBe(0);
  expect(output.stderr).not.toContain('eyJ');
}, 60_000);

test('--openapi adds scopes, and the limits take units', async () => {
  const cwd = folderWith({ ...jwks, 'rule.yml': ruleFile(northOnly), 'openapi.yaml': description('orders.r') });
  const upstream = await serveOnLoopback(answering(ordersText.padEnd(1025)));
  const flags = [
    '--upstream',
    upstream.origin,
    '--policy',
    'rule.yml',
    '--jwks',
    'jwks.json',
    '--openapi',
    'openapi.yaml',
  ];
  const { origin } = await listening(['gateway', ...flags, '--max-body', '1KiB', '--timeout', '2m'], { cwd });
  const call = async (scope) => exchange(origin, '/orders', { token: await issuer.sign({ role: 'clerk', scope }) });
  expect((await call('other')).json().message).toBe('AUTH_TOKEN_SCOPE_MISMATCH');
  expect((await call('orders.r')).json().message).toBe('FILTER_FAILED');

  const taken = lightkeeper(['gateway', ...flags, '--port', new URL(origin).port], { cwd });
  expect(taken).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
}, 60_000);

test.each([
  [[], 'Give --policy'],
  [['--portal', 'PORTAL'], '--api'],
  [['--portal', 'PORTAL', '--api', 'offers@1'], 'LIGHTKEEPER_TOKEN'],
  [['--policy', '.', '--portal', 'PORTAL'], 'cannot be used with'],
  [['--policy', '.', '--upstream', 'orders:80'], 'Write it as http://'],
  [['--policy', '.', '--jwks', 'absent.json'], 'Cannot read absent.json: no such file'],
  [['--policy', '.', '--openapi', 'absent.yaml'], 'Cannot read absent.yaml'],
  [['--policy', '.', '--issuer', ''], 'empty'],
  [['--policy', '.', '--max-body', '0'], 'Write a size'],
  [['--policy', '.', '--timeout', '5 constructor'], 'Write a time'],
  [['--policy', '.', '--mcp-path', 'mcp'], 'starts with a slash'],
])('%j is misuse', async (args, cause) => {
  const { origin } = await serveOnLoopback(answering('{}'));
  const program = createProgram();
  for (const command of program.commands) command.configureOutput({ writeErr() {} });
  const given = ['--upstream', origin, '--port', '0', '--jwks', join(folderWith(jwks), 'jwks.json'), ...args];
  const line = ['gateway', ...given.map((word) => word.replace('PORTAL', origin))];
  await expect(program.parseAsync(line, { from: 'user' })).rejects.toThrow(cause);
});
