import { expect, test } from 'vitest';
import { columnCount } from './column-count';
import { responseTable } from './response-table';

test.each([
  [[], [], '3 of 3 columns'],
  [['/id'], ['id'], '2 of 3 columns'],
  [['/buyer/name', '/buyer/phone'], ['buyer'], '2 of 3 columns'],
  [['/buyer/phone'], ['/buyer/phone'], '3 of 3 columns, 1 of them in part'],
  [[], ['/lines/cost'], '3 of 3 columns, 1 of them in part'],
])('with %j gone and %j dropped, there are %s', (gone, dropped, words) => {
  const { columns } = responseTable({ id: 1, buyer: { name: 'A', phone: '1' }, lines: [{ cost: 1 }] });
  expect(columnCount(columns, new Map(gone.map((pointer) => [pointer, 'hidden'])), dropped)).toBe(words);
});
