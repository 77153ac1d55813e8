import { expect, test } from 'vitest';
import { responseTable } from './response-table';
import { inViewingOrder } from './viewing-order';

test.each([
  ['d', '/d /b /a /c/x /c/y'],
  ['/c/y', '/c/y /b /a /c/x /d'],
  ['c', '/c/x /c/y /b /a /d'],
  ['/d/inner', '/d /b /a /c/x /c/y'],
])('with %s tested and b hidden, the order is %s', (tested, order) => {
  const { columns } = responseTable({ a: 1, b: 1, c: { x: 1, y: 1 }, d: [{ inner: 1 }] });
  const ordered = inViewingOrder(columns, [tested], new Map([['/b', 'hidden']]));
  expect(ordered.map(({ pointer }) => pointer).join(' ')).toBe(order);
});
