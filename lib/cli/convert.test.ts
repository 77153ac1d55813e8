import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lightkeeper, policyFolder, policyText } from '@/test/support/cli';

const rules = policyText('rule.yml');
const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test.each([
  [[], ['access-control.yml', 'rule.yml']],
  [['--values'], ['values.yml']],
  [
    ['--target', 'light-fabric'],
    ['access-control.yml', 'rule.yml'],
  ],
])('%j writes %j, which pass the same tests', (args, names) => {
  const out = join(folderWith(), 'new/folder');
  expect(lightkeeper(['convert', policyFolder, '--out', out, ...args]).status).toBe(0);
  expect(readdirSync(out)).toEqual(names);
  expect(lightkeeper(['test', out, join(policyFolder, 'tests.yml')]).stdout).toContain('3 passed, 0 failed');
});

test('converting an export changes nothing, and replaces an earlier one', () => {
  const [first, second] = [folderWith(), folderWith({ 'rule.yml': 'old' })];
  lightkeeper(['convert', policyFolder, '--out', first]);
  expect(lightkeeper(['convert', first, '--out', second]).status).toBe(0);
  expect(contentsOf(second)).toEqual(contentsOf(first));
});

test('keeps a rule that no endpoint uses', () => {
  const cwd = folderWith({ 'rules.yml': 'spare: {ruleType: req-acc, expression: "1 < 2"}' });
  expect(lightkeeper(['convert', '.', '--out', 'out'], { cwd }).status).toBe(0);
  expect(contentsOf(join(cwd, 'out'))['rule.yml']).toContain('1 < 2');
});

test('writes nothing if the target would decide differently, unless forced', () => {
  const cwd = folderWith({ 'rule.yml': rules.replace('/orders@get', '/orders/{name}.json@get') });
  const args = ['convert', 'rule.yml', '--out', 'out', '--target', 'light-fabric'];
  expect(lightkeeper(args, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('would decide differently'),
  });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
  expect(lightkeeper([...args, '--force'], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, 'out'))).toContain('rule.yml');
});

test('--force does not write a broken policy', () => {
  const cwd = folderWith({ 'rule.yml': rules.replace('[granted]', '[ghost]') });
  expect(lightkeeper(['convert', '.', '--out', 'out', '--force'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ghost'),
  });
  expect(readdirSync(cwd)).toEqual(['rule.yml']);
});

test.each([
  ['its own source', { 'rule.yml': rules }, ['.'], 'being converted'],
  ["other modules' values", { 'values.yml': 'client.secret: x' }, [policyFolder, '--values'], 'would be lost'],
])('does not overwrite %s', (_, files, args, cause) => {
  const cwd = folderWith(files);
  expect(lightkeeper(['convert', ...args, '--out', '.'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(contentsOf(cwd)).toEqual(files);
});

test.each(['rule.yml', 'access-control.yml'])('leaves the folder as it was if %s cannot be written', (name) => {
  const out = folderWith({ [`${name}/inside`]: '' });
  expect(lightkeeper(['convert', policyFolder, '--out', out])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a file'),
  });
  expect(readdirSync(out)).toEqual([name]);
});

test.each([[[]], [['--values']], [['--target', 'light-fabric']], [['--target', 'light-4j', '--force']]])(
  'an output folder inside the input is not read, with %j',
  (args) => {
    const cwd = folderWith({ 'rule.yml': rules });
    const run = () => [lightkeeper(['convert', '.', '--out', 'out', ...args], { cwd }), contentsOf(join(cwd, 'out'))];
    const first = run();
    expect(first[0].status).toBe(0);
    expect(run()).toEqual(first);
  },
);

test('a file written by hand in such a folder is kept', () => {
  const cwd = folderWith({ 'rule.yml': rules });
  mkdirSync(join(cwd, 'out'));
  writeFileSync(join(cwd, 'out/rule.yml'), `# Ours\n${rules}`);
  expect(lightkeeper(['convert', '.', '--out', 'out'], { cwd }).stderr).toContain('is not an earlier export');
  expect(contentsOf(join(cwd, 'out'))).toEqual({ 'rule.yml': `# Ours\n${rules}` });
});

test('the advice on "every row" names the option that settles it', () => {
  const rule = { ruleType: 'res-fil', actions: [{ actionClassName: 'ResponseRowFilterAction' }] };
  const endpoint = { 'res-fil': ['rows'], permission: { row: { role: { clerk: 'all' } } } };
  const policy = { ruleBodies: { rows: rule }, endpointRules: { '/orders@get': endpoint } };
  const cwd = folderWith({ 'rule.yml': JSON.stringify(policy) });
  const args = ['convert', 'rule.yml', '--out', 'out', '--target', 'light-fabric'];
  expect(lightkeeper(args, { cwd }).stderr).toContain("--every-row '/orders@get=COLUMN'");
  expect(lightkeeper([...args, '--every-row', '/orders@get=id'], { cwd }).stderr).not.toContain('every-row');
});
