import { expect, test } from 'vitest';
import { fullAccess } from '@/lib/policy/draft/cell';
import { entryWith, modelOf, role } from '@/test/support/grid';
import { tallyOf, withAdded } from './grid-model';
import { linesOf, matchingRows } from './lines';
import { moveFocus } from './move-focus';

const holders = ['admin', 'zoe', '__proto__'].map((name) => ({ ...role(name), label: name, members: 0 }));
const { rows, columns } = modelOf(
  [
    { entry: entryWith({}, '/orders-old@get'), retired: true },
    { entry: entryWith({}, '/orders/{id}@get'), tags: ['orders'], endpointDesc: 'Read one (by id)' },
    { entry: entryWith({}, '/orders@post'), tags: ['orders'] },
    { entry: entryWith({ zoe: fullAccess }, '/orders@get'), tags: ['orders', 'Sales'] },
    { entry: entryWith({ zoe: fullAccess }, '/gone@get'), retired: true },
  ],
  { holders, findings: [{ endpoint: '/orders@post' }] },
);
const keys = (search, filter = 'all') => matchingRows(rows, search, filter).map(({ endpoint }) => endpoint);

test('rows are in reading order, and a retired one shows only while it can be called', () => {
  expect(keys('')).toEqual(['/gone@get', '/orders@get', '/orders@post', '/orders/{id}@get']);
  expect(keys('', 'retired')).toEqual(['/gone@get', '/orders-old@get']);
  expect(keys('', 'denied')).toEqual(['/orders@post', '/orders/{id}@get']);
  expect(keys('', 'findings')).toEqual(['/orders@post']);
});

test('a search is plain words, in any order and case', () => {
  expect(keys(' /orders  POST')).toEqual(['/orders@post']);
  expect(keys('sales')).toEqual(['/orders@get']);
  expect(keys('(by')).toEqual(['/orders/{id}@get']);
});

test('a collapsed group keeps its heading, and rows with no tag at all have none', () => {
  const lines = linesOf(matchingRows(rows, '', 'all'), new Set(['orders']));
  expect(lines.map(({ key }) => key)).toEqual(['tag:orders', 'tag:', '/gone@get']);
  expect(linesOf(matchingRows(rows, 'gone', 'all'), new Set()).map(({ kind }) => kind)).toEqual(['endpoint']);
});

test('a group’s tally keeps what a rule decides apart from what is granted', () => {
  const requestRules = ['standard-role-access', 'staff'];
  const entries = [entryWith({ zoe: fullAccess }), entryWith()].flatMap((entry) => [entry, { ...entry, requestRules }]);
  const model = modelOf(entries.map((entry) => ({ entry })));
  expect(tallyOf(model.rows, role('zoe'), model.context)).toEqual({ certain: 2, byRule: 1 });
});

test('holders in use come first, after those just added', () => {
  expect(columns.map(({ name }) => name)).toEqual(['zoe', '__proto__', 'admin']);
  const added = withAdded(columns, [role('admin'), { dimension: 'group', name: 'zoe' }, role('admin')]);
  expect(added.map(({ name }) => name)).toEqual(['admin', 'zoe', 'zoe', '__proto__']);
});

test.each([
  ['ArrowUp', false, { line: 4, column: 3 }],
  ['ArrowRight', true, { line: 5, column: 7 }],
  ['PageUp', false, { line: 0, column: 3 }],
  ['Home', false, { line: 5, column: 0 }],
  ['End', true, { line: 99, column: 7 }],
  ['Enter', false, undefined],
])('%s, to the end: %s', (key, toEnd, place) => {
  expect(moveFocus({ line: 5, column: 3 }, key, toEnd, { lines: 100, columns: 8, page: 10 })).toEqual(place);
});
