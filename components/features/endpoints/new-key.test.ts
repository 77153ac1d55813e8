import { expect, test } from 'vitest';
import { newKey, newKeyProblem } from './new-key';

test.each([
  ['http', ' /orders/{id} ', '/orders/{id}@get'],
  ['hybrid', 'example.com/order/getOrder/1.0.0', 'example.com/order/getOrder/1.0.0'],
  ['tool', 'find_orders', 'find_orders@call'],
])('%s: %s', (kind, name, key) => {
  expect([newKey(kind, name, 'get'), newKeyProblem(kind, name, 'get')]).toEqual([key, undefined]);
});

test.each([
  ['http', 'orders', /slash/],
  ['http', '/orders?limit=1', /query/],
  ['hybrid', 'order/getOrder', /four parts/],
  ['hybrid', '/orders', /method/],
  ['tool', ' ', /Fill this in/],
])('%s refuses "%s"', (kind, name, problem) => {
  expect(newKeyProblem(kind, name, 'get')).toMatch(problem);
});
