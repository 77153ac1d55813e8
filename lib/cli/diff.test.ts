import { expect, test } from 'vitest';
import { folderWith, lightkeeper } from '@/test/support/cli';
import { byRole, grantedTo, ruleFile } from '@/test/support/shop';
import { markdownReport } from './diff-report';

const accounts = (roles, expression = 'true') =>
  ruleFile({ '/accounts@get': grantedTo(roles) }, { byRole: { ...byRole, expression } }).content;
const readers = (permissions) => `roles: [{ name: reader, permissions: [${permissions}] }]\npolicies: []`;

const diff = (files, ...options) => lightkeeper(['diff', 'old', 'new', ...options], { cwd: folderWith(files) });
const rules = (before, after) => ({ 'old/rule.yml': before, 'new/rule.yml': after });
const swapped = rules(accounts('auditor'), accounts('teller'));

test('endpoint and resource policy are told together, widening first', () => {
  const files = { ...swapped, 'old/policies.yaml': readers(''), 'new/policies.yaml': readers('docs.read') };
  expect(diff(files)).toEqual({
    status: 0,
    stdout: [
      ...['Widens', '  teller gains GET /accounts.', '  reader gains docs.read.', ''],
      ...['Narrows', '  auditor loses GET /accounts.', ''],
      '3 changes to access: 2 widen and 1 narrows.\n',
    ].join('\n'),
    stderr: '',
  });
});

test('--fail-on widening fails a gain, and still prints it', () => {
  expect(diff(swapped, '--format', 'markdown', '--fail-on', 'widening')).toEqual({
    status: 1,
    stdout: [
      '**2 changes to access: 1 widens and 1 narrows.**',
      ...['### Widens', '- teller gains GET `/accounts`.', '### Narrows', '- auditor loses GET `/accounts`.\n'],
    ].join('\n\n'),
    stderr: 'error: The change widens access, or may do so.\n',
  });
});

const odd = (rest) => accounts('a', `size(auditInfo.subject_claims.ClaimsMap.sub) * 104729 % 15485863 == ${rest}`);

test.each([
  [0, "Nobody's access changes.", accounts('a b'), accounts(['b', 'a'])],
  [0, '1 change to access: 1 narrows.', accounts('a b'), accounts('a')],
  [1, '2 changes to access: 1 may widen and 1 may change.', odd(7919), odd(7907)],
])('--fail-on widening exits with %i on "%s"', (status, summary, before, after) => {
  expect(diff(rules(before, after), '--fail-on', 'widening')).toMatchObject({
    status,
    stdout: expect.stringContaining(summary),
  });
});

test('an example in the JSON is a question that eval answers', () => {
  const cwd = folderWith(swapped);
  const { mayWiden, changes } = JSON.parse(lightkeeper(['diff', 'old', 'new', '--json'], { cwd }).stdout);
  expect([mayWiden, changes.map(({ effect }) => effect)]).toEqual([true, ['widens', 'narrows']]);
  const input = changes.map(({ example }) => JSON.stringify(example)).join('\n');
  const answers = lightkeeper(['eval', 'new'], { cwd, input }).stdout.trim().split('\n');
  expect(answers.map((line) => JSON.parse(line).allowed)).toEqual([true, false]);
});

test.each([
  [1, 'new has errors', rules(accounts('a'), accounts('a', '1 +'))],
  [
    1,
    'new holds no policy',
    { 'old/rule.yml': accounts('a'), 'new/tests.yml': '[{ name: a, request: {}, expect: {} }]' },
  ],
  [2, 'Cannot read new', { 'old/rule.yml': accounts('a') }],
])('exits with %i and prints no impact: %s', (status, reason, files) => {
  expect(diff(files)).toEqual({ status, stdout: '', stderr: expect.stringContaining(reason) });
});

test.each([
  ['@everyone gains #12.', '`@everyone` gains `#12`.'],
  ['<b>x</b> gains [a](https://x.test), *b*.', '`<b>x</b>` gains `[a](https://x.test)`, `*b*`.'],
  ['a`b gains `` www.x.test', '`` a`b `` gains ``` `` ``` `www.x.test`'],
  ['1. a\n# b', '`1`. `a\\u000a#` b'],
])('in Markdown, %j stays text', (text, written) => {
  expect(markdownReport([{ effect: 'widens', text }]).split('\n')).toContain(`- ${written}`);
});
