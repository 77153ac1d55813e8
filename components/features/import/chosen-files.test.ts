import { expect, test } from 'vitest';
import { limits } from '@/lib/policy/limits';
import { faultsOf, readChosen, readPicked, withFiles } from './chosen-files';
import { sourceLine } from './source-line';

test('a file saved as UTF-16 is read as its text', async () => {
  const blob = new Blob([Buffer.from('\ufeffroles: кассир\r\n', 'utf16le')]);
  expect(await readChosen(blob, 'rule.yml')).toEqual({ name: 'rule.yml', content: 'roles: кассир\r\n' });
});

test('a file at the size limit is read, and one past it is refused', async () => {
  const ofSize = (size) => readChosen(new Blob(['a'.repeat(size)]), 'big.json');
  expect((await ofSize(limits.fileBytes)).content).toHaveLength(limits.fileBytes);
  expect((await ofSize(limits.fileBytes + 9)).finding).toMatchObject({ code: 'file-too-large', file: 'big.json' });
});

test('two files picked together keep apart under one name', async () => {
  expect(await readPicked([new File(['a'], 'rule.yml'), new File(['b'], 'rule.yml')])).toEqual([
    { name: 'rule.yml', content: 'a' },
    { name: 'rule.yml (2)', content: 'b' },
  ]);
});

test('a file that is added again replaces the old one where it stood', () => {
  const [old, other, mended] = [
    ['a', '1'],
    ['b', '2'],
    ['a', '3'],
  ].map(([name, content]) => ({ name, content }));
  expect(withFiles([old, other], [mended])).toEqual([mended, other]);
});

test.each([
  ['a: 1\r\n  roles: x\r\n', 2, 3, { before: '  ', marked: 'roles', after: ': x' }],
  ['a: 1\rb: [', 2, 5, { before: 'b: [', marked: '', after: '' }],
  ['a: 1\n', 2, 1, undefined],
  [
    `${'1,'.repeat(500)}oops${',2'.repeat(500)}`,
    1,
    1001,
    { before: `…${'1,'.repeat(25)}`, marked: 'oops', after: `${',2'.repeat(20)}…` },
  ],
])('the source of a finding is split at its column: case %#', (content, line, column, expected) => {
  expect(sourceLine([{ name: 'f', content }], { file: 'f', line, column })).toEqual(expected);
});

test('files that each fit are refused when together they pass the limit for one import', () => {
  const third = { name: 'a', content: 'a'.repeat(limits.importBytes / 3) };
  expect(faultsOf([third, third, third])).toEqual([]);
  expect(faultsOf([third, third, third, { name: 'b', content: 'b' }])).toMatchObject([{ code: 'file-too-large' }]);
});
