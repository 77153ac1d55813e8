import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAccessFile } from '@/lib/policy/resource/file';
import { accessFixture, answersFor, examples } from '@/test/support/access';
import { folderWith, lightkeeper, policyFolder } from '@/test/support/cli';

function evaluate(questions, args) {
  const { stdout } = lightkeeper(['eval', ...args], {
    input: questions.map((each) => JSON.stringify(each)).join('\n'),
  });
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test.each(examples)('eval answers the example about a $names.type', (example) => {
  const questions = answersFor(example);
  expect(evaluate(questions, [example.path])).toEqual(
    questions.map(({ expected }) => ({ ...expected, reason: expect.stringMatching(expected.reason) })),
  );
});

test('eval traces a check, and says what is wrong with a question or its policy', () => {
  const check = { subject: {}, action: 'read', resource: { type: 'doc' } };
  const questions = [
    { check, access: {} },
    { check, access: { roles: [{ name: 'a', inherits: 'a' }] } },
    { check: { ...check, context: { time: 'noon' } }, access: {} },
  ];
  expect(evaluate(questions, ['--trace'])).toMatchObject([
    { allowed: false, trace: [{ step: 'subject' }, { step: 'permission' }] },
    { loadError: true, findings: [{ code: 'role-cycle' }] },
    { error: expect.stringContaining('"check.context.time" must be a time') },
  ]);
});

test('check counts a resource policy, and warnings do not fail it', () => {
  const { status, stdout } = lightkeeper(['check', accessFixture]);
  expect(status).toBe(0);
  expect(stdout).toContain('2 permissions, 3 roles, 4 policies and 1 resource rule: 0 errors, 6 warnings.');
});

test('convert keeps both kinds of policy, which pass the same tests', () => {
  const tests = answersFor(examples[0]).map(({ expected: { reason: _, ...expect }, ...rest }) => ({ ...rest, expect }));
  const [out, folder] = [folderWith(), folderWith({ 'tests.json': JSON.stringify(tests) })];
  expect(lightkeeper(['convert', policyFolder, accessFixture, '--out', out]).status).toBe(0);
  expect(readdirSync(out)).toEqual(['access-control.yml', 'policies.yaml', 'rule.yml']);
  const accessIn = (name) => readAccessFile({ name, content: readFileSync(name, 'utf8') }).access;
  expect(accessIn(join(out, 'policies.yaml'))).toEqual(accessIn(accessFixture));
  expect(lightkeeper(['test', out, folder, join(policyFolder, 'tests.yml')]).stdout).toContain('18 passed, 0 failed');
});

test('convert refuses to write a resource policy for a gateway that has none', () => {
  const out = folderWith();
  const { status, stderr } = lightkeeper(['convert', accessFixture, '--out', out, '--target', 'light-4j']);
  expect([status, readdirSync(out)]).toEqual([1, []]);
  expect(stderr).toContain('light-4j has no resource policy');
});
