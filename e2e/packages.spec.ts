import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { checkout } from './install';

const project = (name) => join(process.env.E2E_PROJECTS, name);

const program = (name, enforce) => `
import { compilePolicy } from '${name}/policy';
import { fixedPolicy, guardFetch } from '${enforce}';

const access = { roles: [{ name: 'reader', permissions: ['tools.read'] }] };
const subject = { id: 'a', roles: ['reader'] };
const { allowed } = compilePolicy({ access }).checkAccess({ subject, action: 'read', resource: { type: 'tool' } });
const guard = guardFetch({ policy: fixedPolicy({ rules: {} }), claims: () => ({ role: 'reader' }) });
const response = await guard(() => new Response('secret'))(new Request('http://service/orders'));
console.log([allowed, response.status].join(' '));

// @ts-expect-error The types are real, so a wrong call is caught.
export const wrong = () => fixedPolicy(7);
`;

for (const [folder, name, enforce] of [
  ['portal', 'lightkeeper', 'lightkeeper/enforce'],
  ['service', 'lightkeeper-enforce', 'lightkeeper-enforce'],
]) {
  test(`a TypeScript program compiles and runs against ${name}`, () => {
    const node = (...args) => spawnSync(process.execPath, args, { cwd: project(folder), encoding: 'utf8' });
    writeFileSync(join(project(folder), 'main.mts'), program(name, enforce));
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node', '--typeRoots'];
    const tools = join(checkout, 'node_modules');
    const compiled = node(join(tools, 'typescript/bin/tsc'), 'main.mts', ...flags, join(tools, '@types'));
    expect(compiled).toMatchObject({ stdout: '', status: 0 });
    expect(node('main.mjs')).toMatchObject({ stdout: 'true 403\n', status: 0 });
  });
}

test('the small package needs no Next, React, Prisma or database', () => {
  const installed = readdirSync(join(project('service'), 'node_modules'));
  expect(installed).toContain('jose');
  expect(installed.filter((name) => /next|react|prisma|^pg|electric/.test(name))).toEqual([]);
});

test('each package brings a manual that fits it', () => {
  expect(existsSync(join(project('portal'), 'node_modules/lightkeeper/docs/operating.md'))).toBe(true);
  const readme = readFileSync(join(project('service'), 'node_modules/lightkeeper-enforce/README.md'), 'utf8');
  expect(readme).toContain("from 'lightkeeper-enforce'");
});
