import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lightkeeper, policyFolder, projectPath } from '@/test/support/cli';
import { isLoopback } from './options';

test('--version is the package version', () => {
  const { version } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  expect(lightkeeper(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test.each(['', 'serve', 'backup', 'restore', 'check', 'eval', 'test', 'convert', 'gateway'])('%s --help', (command) => {
  const { status, stdout } = lightkeeper([command, '--help'].filter(Boolean));
  expect(status).toBe(0);
  expect(stdout).toContain(`Usage: lightkeeper ${command}`);
});

test.each([
  [[], 'Usage:'],
  [['chek'], 'Did you mean check?'],
  [['check'], 'files'],
  [['test'], 'Name the files'],
  [['check', 'absent.yml'], 'Cannot read absent.yml: no such file'],
  [['check', policyFolder, '--jsn'], '--json'],
  [['check', policyFolder, '--target', 'nginx'], 'light-fabric'],
  [['check', policyFolder, '--target', 'light-4j', '--every-row', '/x@get=id'], 'not an endpoint'],
  [['convert', policyFolder], '--out'],
  [['serve', '--port', '65536'], '0 to 65535'],
  [['serve', '--host', ''], 'empty'],
  [['serve', '--demo', '--host', 'not loopback'], 'loopback only'],
])('%j is misuse', (args, cause) => {
  expect(lightkeeper(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('a server that cannot start says why in one line', () => {
  const dataDir = join(folderWith({ taken: '' }), 'taken');
  expect(lightkeeper(['serve', '--port', '0', '--data-dir', dataDir], { timeout: 30_000, env: {} })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: [^\n]+\n$/),
  });
});

test('loopback is known by address, not by spelling', () => {
  expect(['127.0.0.1', '127.8.0.1', '::1', 'LOCALHOST'].filter((host) => !isLoopback(host))).toEqual([]);
  expect(['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example.test'].filter(isLoopback)).toEqual([]);
});

test.each(['check', 'eval', 'test', 'convert'])('%s loads neither Next nor a database', (command) => {
  const hooks = `export function resolve(name, context, next) {
    if (/^(next|pg$|@prisma|@electric-sql|react)/.test(name)) throw new Error('Loaded ' + name);
    return next(name, context);
  }`;
  const register = "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);";
  const cwd = folderWith({ 'hooks.mjs': hooks, 'register.mjs': register });
  const args = [command, policyFolder, ...(command === 'convert' ? ['--out', join(cwd, 'out')] : [])];
  const run = lightkeeper(args, { cwd, env: { ...process.env, NODE_OPTIONS: '--import ./register.mjs' } });
  expect(run).toMatchObject({ status: 0 });
});
