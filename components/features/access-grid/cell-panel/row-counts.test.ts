import { expect, test } from 'vitest';
import { mayCountRows } from './row-counts';

const counts = [
  'total',
  'total_count',
  'totalElements',
  '@odata.count',
  'numFound',
  '/result/count',
  'meta',
  'pageInfo',
];
const others = ['ok', 'status', 'account', 'country', 'discount', 'pageSize', 'page', 'requestId', '/total/ok'];

test('only fields that can count rows are told from the rest', () => {
  expect([...counts, ...others].filter(mayCountRows)).toEqual(counts);
});
