import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { parseJson } from '@/lib/policy/json/parse';
import { contextWith, entryWith, north } from '@/test/support/grid';
import { droppedColumns, dropsOf, responseTable } from './response-table';

const pointers = (places) => places.map(({ pointer }) => pointer);

test.each([
  ['[{"a":1},{"b":null}]', undefined, ['/0', '/1'], ['/a', '/b'], []],
  ['{"items":[{"a":{"b":1}},{"a":null}],"total":2}', undefined, ['/items/0', '/items/1'], ['/a/b'], ['/total']],
  ['{"r":{"d":[{"a/b":1}],"n":1},"ok":true}', '/r/d', ['/r/d/0'], ['/a~1b'], ['/r/n', '/ok']],
  ['{"card":"1","items":[{"a":1}]}', '', [''], ['/card', '/items'], []],
  ['{"error":"gone"}', '/data', [''], ['/error'], []],
  ['[{"__proto__":{"x":1}},{"__proto__":9007199254740993}]', undefined, ['/0', '/1'], ['/__proto__'], []],
])('%s is laid out as the filters see it', (text, rowsAt, rows, columns, siblings) => {
  const table = responseTable(parseJson(text), rowsAt);
  expect([table.rows, table.columns, table.siblings].map(pointers)).toEqual([rows, columns, siblings]);
});

test.each(['7', 'null', '[1,{"a":1}]'])('%s has no table', (text) => {
  expect(responseTable(parseJson(text))).toBeUndefined();
});

test('the runtime’s trace marks dropped rows, dropped objects and columns inside lists', () => {
  const { config, rules } = contextWith();
  const entry = entryWith({ clerk: { ...north, columns: { mode: 'remove', columns: ['buyer', '/lines/cost'] } } });
  const policy = compileDocument({ config, rules: [...rules.values()], endpoints: [entry] });
  const body = ['north', 'south'].map((region) => ({ region, buyer: { name: 'A' }, lines: [{ sku: 1, cost: 2 }] }));
  const request = { method: 'GET', path: '/orders', claims: { role: 'clerk' } };
  const drops = dropsOf(policy.explainRequest(request, { status: 200, bodyText: JSON.stringify(body) }).trace);
  const { gone, reasons } = droppedColumns(responseTable(body), drops);
  expect([...drops.keys()]).toEqual(['/1', '/0/buyer', '/0/lines/0/cost']);
  expect([...gone.keys()]).toEqual(['/buyer/name']);
  expect(reasons).toEqual([{ names: ['buyer', '/lines/cost'], message: expect.stringContaining('role clerk') }]);
});
