import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from '@/lib/policy/limits';
import { decodeText } from './decode';

const text = 'roles: [geschäftsführer, 店長, 🔑]\r\n';
const little = (content) => Buffer.from(content, 'utf16le');
const big = (content) => little(content).swap16();

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', little(text)],
  ['UTF-16LE with a mark', little(`\ufeff${text}`)],
  ['UTF-16BE', big(text)],
  ['UTF-16BE with a mark', big(`\ufeff${text}`)],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes, 'f')).toEqual({ content: text });
});

test('finds UTF-16 with no mark that starts in another script', () => {
  const content = '店長一覧: 一\n';
  expect(decodeText(little(content), 'f')).toEqual({ content });
  expect(decodeText(big(content), 'f')).toEqual({ content });
});

test.each([
  ['a legacy code page', Buffer.from('a: 1\nrole: gérant\n', 'latin1'), { line: 2, column: 8 }, 'not valid UTF-8'],
  ['a cut character', Buffer.from('a: é').subarray(0, 4), { line: 1, column: 4 }, 'not valid UTF-8'],
  ['half a surrogate pair', little('\ufeffa: 1\nb: \ud800 x'), { line: 2, column: 4 }, 'not valid UTF-16'],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), { line: 1 }, 'UTF-32'],
  ['a file past the limit', new Uint8Array(limits.fileBytes + 1), { line: 1 }, 'limit of 20 MB'],
])('refuses %s', (_, bytes, place, cause) => {
  const { finding } = decodeText(bytes, 'rule.yml');
  expect(finding).toMatchObject({ severity: 'error', file: 'rule.yml', ...place });
  expect(finding.message).toContain(cause);
});

test('any bytes give text or a finding', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      expect(['content', 'finding']).toContain(Object.keys(decodeText(bytes, 'f')).join());
    }),
  );
});
