import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lightkeeper, policyFolder, policyText, projectPath } from '@/test/support/cli';

const rules = policyText('rule.yml');
const failing = {
  'rule.yml': rules,
  'tests.yml': policyText('tests.yml').replace('A clerk cannot', 'A <clerk> can').replace('false', 'true'),
};

test('the conformance cases pass, each on its own policy', () => {
  expect(lightkeeper(['test', projectPath('test/cases')])).toMatchObject({
    status: 0,
    stdout: '287 tests: 287 passed, 0 failed.\n',
  });
});

test('tests run on the policy beside them', () => {
  expect(lightkeeper(['test', policyFolder])).toEqual({
    status: 0,
    stdout: '3 tests: 3 passed, 0 failed.\n',
    stderr: '',
  });
});

test('a failure has its place and the difference', () => {
  const { status, stdout } = lightkeeper(['test', '.'], { cwd: folderWith(failing) });
  expect(status).toBe(1);
  expect(stdout).toContain(
    'tests.yml:12: failed: A <clerk> can delete\n  allowed: expected true, got false\n  Reason: ',
  );
  expect(stdout).toContain('3 tests: 2 passed, 1 failed.');
});

test.each([
  ['no tests', { 'rule.yml': rules }, 'No tests were found.'],
  ['no policy', { 'tests.yml': policyText('tests.yml') }, 'There is no policy to ask.'],
  [
    'a broken file of tests',
    { 'rule.yml': rules, 'a.yml': policyText('tests.yml'), 'b.json': '[{"expect": ' },
    'b.json',
  ],
])('fails with %s, in its report too', (_, files, cause) => {
  const { status, stdout } = lightkeeper(['test', '.', '--junit'], { cwd: folderWith(files) });
  expect(status).toBe(1);
  expect(stdout).toMatch(/<testsuites [^>]*failures="[1-9]/);
  expect(stdout).toContain(cause);
});

test('--junit prints its report, or writes the .xml file that it names and no other', () => {
  const cwd = folderWith(failing);
  const printed = lightkeeper(['test', '--junit', 'rule.yml', 'tests.yml'], { cwd });
  expect(printed.stdout).toContain('<testsuite name="tests.yml" tests="3" failures="1">');
  expect(printed.stdout).toContain('<testcase name="A &lt;clerk&gt; can delete"');
  expect(readFileSync(join(cwd, 'rule.yml'), 'utf8')).toBe(rules);
  expect(lightkeeper(['test', '.', '--junit', 'out/report.xml'], { cwd }).stdout).toContain('1 failed');
  expect(readFileSync(join(cwd, 'out/report.xml'), 'utf8')).toBe(printed.stdout);
});
