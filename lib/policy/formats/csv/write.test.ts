import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCsv } from './write';

const read = (content) => parse(content, { bom: true, record_delimiter: '\r\n' });

test('a file has a byte order mark, CRLF and quoted cells', () => {
  expect(
    writeCsv([
      ['Zoë', 'a "b", c'],
      ['', 'x - y'],
    ]),
  ).toBe('\uFEFF"Zoë","a ""b"", c"\r\n"","x - y"\r\n');
});

const signs = [...'=+-@＝＋－＠'];
const leads = ['', ' ', '   ', '\u00A0', '\u3000', '\u200B', '\uFEFF'];

test('a cell that would start a formula starts with an apostrophe', () => {
  const cells = [...signs.flatMap((sign) => leads.map((lead) => `${lead}${sign}1`)), '\t1', '\r1', '\n1'];
  expect(read(writeCsv([cells]))).toEqual([cells.map((text) => `'${text}`)]);
});

test('no formula starts where another separator would split a cell', () => {
  expect(read(writeCsv([['a;=1', 'a\n @b', 'a\t+1', 'a;"-1']]))).toEqual([["a;'=1", "a\n' @b", "a\t'+1", `a;'"-1`]]);
});

test('any text comes back with nothing changed but apostrophes', () => {
  const text = fc.string({ unit: fc.constantFrom(...signs, ...' \t\r\n",;aé') });
  fc.assert(
    fc.property(text, text, (first, second) => {
      const [cells] = read(writeCsv([[first, second]]));
      expect(cells.map((each) => each.replaceAll("'", ''))).toEqual([first, second]);
      for (const each of cells) expect(signs).not.toContain(each.trimStart()[0]);
    }),
  );
});
