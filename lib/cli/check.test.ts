import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lightkeeper, policyFolder, policyText } from '@/test/support/cli';

const rules = policyText('rule.yml');
const check = (files, ...args) => lightkeeper(['check', '.', ...args], { cwd: folderWith(files) });
const findingsOf = (run) => JSON.parse(run.stdout).findings;

test('a sound policy passes', () => {
  const stdout = '2 endpoints and 3 rules: 0 errors, 0 warnings.\n';
  expect(lightkeeper(['check', policyFolder, join(policyFolder, 'rule.yml')])).toEqual({
    status: 0,
    stdout,
    stderr: '',
  });
});

test('a fault has the same place, message and advice in text, in JSON and in UTF-16', () => {
  const broken = rules.replace('[rows, columns]', '[rows, colums]');
  const json = check({ 'rule.yml': broken }, '--json');
  const [finding] = findingsOf(json);
  expect(json.status).toBe(1);
  expect(finding).toMatchObject({
    severity: 'error',
    file: 'rule.yml',
    line: 21,
    advice: expect.stringContaining('columns'),
  });
  expect(check({ 'rule.yml': broken })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(
      `rule.yml:21:${finding.column}: error: ${finding.message} [${finding.code}]\n  ${finding.advice}\n`,
    ),
  });
  expect(check({ 'rule.yml': Buffer.from(`\ufeff${broken.replaceAll('\n', '\r\n')}`, 'utf16le') }, '--json')).toEqual(
    json,
  );
});

test('a warning does not fail it', () => {
  const run = check({ 'access-control.yml': 'enabled: false' }, '--json');
  expect(run.status).toBe(0);
  expect(findingsOf(run)).toMatchObject([{ severity: 'warning', line: 1 }]);
});

test('a folder may hold unrelated files, hidden ones and a link to itself', () => {
  const cwd = folderWith({
    'deep/политика': rules,
    'logo.png': Buffer.from([0x89, 0x50, 0xff]),
    'notes.md': 'Hello',
    '.git/rule.yml': '[',
  });
  symlinkSync('.', join(cwd, 'loop'));
  const run = lightkeeper(['check', '.', '--json'], { cwd });
  expect(run.status).toBe(0);
  expect(findingsOf(run).map(({ code, file }) => `${code} ${file}`)).toEqual([
    'passed-over logo.png',
    'passed-over notes.md',
  ]);
});

test('a policy file in a legacy code page is not passed over', () => {
  const run = check({ 'access-control.yml': 'enabled: true', 'old.txt': Buffer.from(rules, 'latin1') }, '--json');
  expect(run.status).toBe(1);
  expect(findingsOf(run)).toMatchObject([{ code: 'bad-encoding', file: 'old.txt', line: 36 }]);
});

test('a folder with no policy fails', () => {
  expect(check({ 'notes.md': 'Hello' })).toMatchObject({ status: 1, stdout: expect.stringContaining('[no-policy]') });
});

test('--target adds what that gateway would do differently', () => {
  const files = { 'rule.yml': rules.replace('/orders@get', '/orders/{name}.json@get') };
  expect(check(files).status).toBe(0);
  const run = check(files, '--target', 'light-fabric', '--json');
  expect(run.status).toBe(1);
  expect(findingsOf(run)[0]).toMatchObject({
    severity: 'error',
    file: 'rule.yml',
    line: 19,
    example: expect.any(Object),
  });
});

test('a name cannot send control characters to the terminal', () => {
  const { stdout } = check({ 'rule.yml': 'endpointRules: {}\n"/a\\e[2J@get": {}' });
  expect(stdout).toContain('/a\\u001b[2J@get');
});
