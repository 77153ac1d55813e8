import { appendFileSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { byRole, configFile, grantedTo, ruleFile } from '@/test/support/shop';
import { quiet, scratchFolder, soon, started } from '@/test/support/sources';
import { fixedPolicy } from './fixed-policy';
import { watchFiles } from './watch-files';

const rulesFor = (role, rule) => ruleFile({ '/orders@get': grantedTo(role, rule) });
const write = (folder, { name, content }) => writeFileSync(join(folder, name), content);
const watch = (paths) => started(watchFiles(paths, { intervalMs: 10, logger: quiet }));

function folderOf(...files) {
  const folder = scratchFolder();
  for (const file of files) write(folder, file);
  return folder;
}

test('a bad edit keeps the last good policy and says where it is, until it is mended', async () => {
  const folder = folderOf(rulesFor('clerk'), configFile());
  const source = await watch([folder]);
  const first = source.current();
  expect(source.status()).toMatchObject({
    ...{ source: 'files', enabled: true, rulesLoaded: true, ruleBodies: 1, endpointMappings: 1 },
    ...{ lastReload: { status: 'ok' }, errors: [] },
  });

  write(folder, rulesFor('guest', 'byRoel'));
  await soon(source.codes).toEqual(['unknown-rule']);
  expect(source.status().errors[0].place).toMatch(/rule\.yml:\d+:\d+$/);
  expect(source.status().lastReload.status).toBe('failed');
  expect(source.current()).toBe(first);

  write(folder, rulesFor('guest'));
  await soon(() => source.allows('guest')).toBe(true);
  expect([source.allows('clerk'), source.codes()]).toEqual([false, []]);
});

test.each([
  ['a folder', (folder) => folder],
  ['a file', (folder) => join(folder, 'rule.yml')],
])("%s follows an editor's saves by rename, and its backups are not read", async (_, pathIn) => {
  const folder = folderOf(rulesFor('role0'));
  const source = await watch(pathIn(folder));
  for (const role of ['role1', 'role2']) {
    write(folder, { ...rulesFor(role), name: 'rule.yml.tmp' });
    renameSync(join(folder, 'rule.yml'), join(folder, 'rule.yml~'));
    renameSync(join(folder, 'rule.yml.tmp'), join(folder, 'rule.yml'));
    await soon(() => source.allows(role)).toBe(true);
  }
});

test('it follows the swap of links by which Kubernetes updates a volume', async () => {
  const folder = scratchFolder();
  function mount(role) {
    mkdirSync(join(folder, `..${role}`));
    write(join(folder, `..${role}`), rulesFor(role));
    symlinkSync(`..${role}`, join(folder, '..data_tmp'));
    renameSync(join(folder, '..data_tmp'), join(folder, '..data'));
  }
  mount('clerk');
  symlinkSync('..data/rule.yml', join(folder, 'rule.yml'));
  const source = await watch(folder);
  expect(source.allows('clerk')).toBe(true);
  mount('guest');
  await soon(() => source.allows('guest')).toBe(true);
});

test('half of a set of files is not enforced, though it would be valid alone', async () => {
  const folder = folderOf(rulesFor('clerk'), configFile({ defaultDeny: false }));
  const source = await watch(folder);
  rmSync(join(folder, 'rule.yml'));
  await soon(source.codes).toEqual(['part-missing']);
  write(folder, { name: 'rule.yml', content: '' });
  await soon(source.codes).toEqual(['empty-file']);
  expect([source.allows('clerk'), source.allows('guest')]).toEqual([true, false]);
});

test('with no folder or an empty one there is no policy, until one appears', async () => {
  const folder = join(scratchFolder(), 'policy');
  const source = await watch(folder);
  expect([source.current(), source.codes()]).toEqual([undefined, ['unreadable']]);
  mkdirSync(folder);
  await soon(source.codes).toEqual(['no-policy']);
  write(folder, rulesFor('clerk'));
  await soon(() => source.allows('clerk')).toBe(true);
});

test('a log that keeps growing in the folder does not hold up a reload', async () => {
  const folder = folderOf(rulesFor('clerk'), { name: 'gateway.log', content: 'started\n' });
  const source = await watch(folder);
  const logging = setInterval(() => appendFileSync(join(folder, 'gateway.log'), 'a request\n'), 1);
  write(folder, rulesFor('guest'));
  await soon(() => source.allows('guest'))
    .toBe(true)
    .finally(() => clearInterval(logging));
});

test('a fixed policy reports the same facts, and a bad one throws', async () => {
  const rules = (rule) => ({ ruleBodies: { byRole }, endpointRules: { '/orders@get': grantedTo('clerk', rule) } });
  const source = await started(fixedPolicy({ config: { enabled: true }, rules: rules() }));
  expect([source.allows('clerk'), source.allows('guest')]).toEqual([true, false]);
  expect(source.status()).toMatchObject({ source: 'fixed', rulesLoaded: true, ruleBodies: 1, endpointMappings: 1 });
  expect(() => fixedPolicy({ rules: rules('other') })).toThrow('"other"');
});
