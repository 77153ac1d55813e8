import { expect, test } from 'vitest';
import { boundsOf } from './period';

const midnight = (month, day) => new Date(2026, month - 1, day).toISOString();

test('a period runs from local midnight, and takes in its last day', () => {
  expect(boundsOf('days', '2026-03-01', '2026-03-31')).toEqual({ from: midnight(3, 1), until: midnight(4, 1) });
  expect(boundsOf('7', '', '', new Date(2026, 2, 3, 15))).toEqual({ from: midnight(2, 25) });
});

test('a day that is half typed or impossible sets no bound', () => {
  expect(boundsOf('days', '0002-03-01', '2026-13-40')).toEqual({});
});
