import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accessFixture } from '@/test/support/access';
import { folderWith, lightkeeper } from '@/test/support/cli';

const holding = (policy) =>
  folderWith({ 'policies.yaml': `policies:\n  - name: p\n    actions: [read]\n    ${policy}\n` });

test('convert writes Cedar, and needs --force for what Cedar cannot express', () => {
  const convert = (source, ...more) => {
    const out = folderWith();
    const { status, stderr } = lightkeeper(['convert', source, '--out', out, '--target', 'cedar', ...more]);
    return { status, stderr, written: readdirSync(out) };
  };
  const written = ['entities.json', 'policies.cedar', 'request.json'];
  expect(convert(accessFixture)).toMatchObject({ status: 0, written });
  const source = holding('effect: deny\n    conditions: [resource.id.matches("^x")]');
  expect(convert(source)).toMatchObject({
    status: 1,
    written: [],
    stderr: expect.stringMatching(/policies.yaml:5:\d+.*export-cedar-condition/s),
  });
  expect(convert(source, '--force')).toMatchObject({ status: 0, written });
});

test('check has Cedar read a policy that is written in it', () => {
  const { status, stdout } = lightkeeper(['check', '--json', holding('effect: deny\n    cedar: forbid (principal);')]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).findings[0]).toMatchObject({ code: 'bad-cedar', line: 5 });
});

test('eval says that it asks no engine, and denies', () => {
  const input = JSON.stringify({ check: { subject: {}, action: 'read', resource: { type: 'doc' } } });
  const { stdout, stderr } = lightkeeper(['eval', holding('effect: allow\n    engine: opa')], { input });
  expect(JSON.parse(stdout)).toMatchObject({
    allowed: false,
    reason: expect.stringMatching(/only the portal can ask/),
  });
  expect(stderr).toContain('Only the portal asks the engine "opa"');
});
