import { expect, test } from 'vitest';
import { integer, layoutFor, list, object, read, ref, text } from '@/test/fixtures/api/read';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';
import { shapeOfSample } from './infer';
import { layoutOf } from './layout';

const row = object({ id: integer, region: text });
const rows = list(row);
const names = ({ columns }) => columns.map(({ name }) => name);

test.each([
  [rows, 'array', undefined, []],
  [row, 'object', undefined, []],
  [object({ items: rows, total: integer }), 'items', undefined, ['total']],
  [object({ id: integer, customer: text, items: rows }), 'items', undefined, ['id', 'customer']],
  [object({ ok: { type: 'boolean' }, data: rows }), 'envelope', '/data', ['ok']],
  [
    object({ data: rows, errors: list(object({ code: text })), region: text }),
    'envelope',
    '/data',
    ['errors', 'region'],
  ],
  [object({ total_count: integer, workflow_runs: rows }), 'envelope', '/workflow_runs', ['total_count']],
  [object({ commits: rows, total_commits: integer }), 'envelope', '/commits', ['total_commits']],
  [object({ '@odata.nextLink': text, value: rows }), 'envelope', '/value', ['@odata.nextLink']],
  [
    object({ code: integer, data: object({ list: rows, page: integer }) }),
    'envelope',
    '/data/list',
    ['code', '/data/page'],
  ],
  [object({ _embedded: object({ 'a/b': rows }), _links: object({}) }), 'envelope', '/_embedded/a~1b', ['_links']],
  [object({ success: { type: 'boolean' }, data: row }), 'envelope', '/data', ['success']],
])('layout %# is $1 at $2', (schema, kind, rowsAt, siblings) => {
  const layout = layoutFor(schema);
  expect([layout.kind, layout.rowsAt, layout.siblings, names(layout)]).toEqual([
    kind,
    rowsAt,
    siblings,
    ['id', 'region'],
  ]);
});

test.each([
  { id: integer, status: text, total: integer, lines: rows },
  { name: text, data: rows },
  { customer: text, placedAt: text, lines: rows },
  { sha: text, author: text, url: text, content: row },
  { users: rows, teams: rows },
  { topics: list(text) },
  { id: integer, items: integer },
])('a thing with children is not an envelope: %#', (properties) => {
  expect(layoutFor(object(properties))).toMatchObject({ kind: 'object', siblings: [] });
});

test.each([
  [text, { kind: 'other', open: false }],
  [list(text), { kind: 'other', open: false }],
  [{}, { kind: 'other', open: true }],
  [list({}), { kind: 'array', open: true }],
  [{ type: 'object' }, { kind: 'object', open: true }],
])('%j has no columns', (schema, layout) =>
  expect(layoutFor(schema)).toEqual({ ...layout, siblings: [], columns: [] }),
);

test('follows a rowsAt, unless the schema has nothing there', () => {
  const order = object({ id: integer, lines: list(object({ sku: text })) });
  expect(layoutFor(order, {}, '/lines')).toMatchObject({
    rowsAt: '/lines',
    siblings: ['id'],
    columns: [{ name: 'sku' }],
  });
  expect(layoutFor(object({ data: rows }), {}, '/dta')).toMatchObject({ kind: 'envelope', rowsAt: '/data' });
  expect(layoutFor(order, {}, '/id').kind).toBe('object');
  expect(layoutFor({ type: 'object' }, {}, '/data')).toMatchObject({ rowsAt: '/data', open: true });
});

test('nested columns are pointers that follow their parent, through arrays, and stop at a cycle', () => {
  const Order = object(
    {
      buyer: object({ phone: text, 'a/b': { type: ['string', 'null'] } }, { required: ['phone', 'a/b'] }),
      lines: list(object({ sku: { enum: ['a', 'b'] } }, { required: ['sku'] })),
      parent: ref('Order'),
      '/odd': { type: 'string', format: 'date' },
    },
    { required: ['buyer', 'lines'] },
  );
  expect(layoutFor(list(ref('Order')), { Order }).columns).toEqual([
    { name: 'buyer', type: 'object', required: true },
    { name: '/buyer/phone', type: 'string', required: true },
    { name: '/buyer/a~1b', type: 'string', required: false },
    { name: 'lines', type: 'array', required: true },
    { name: '/lines/sku', type: 'string', required: false, choices: ['a', 'b'] },
    { name: 'parent', type: 'object', required: false },
    { name: '/~1odd', type: 'string', format: 'date', required: false },
  ]);
});

test('nested columns are bounded, and top-level ones are all there', () => {
  const wide = (next) => object(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`p${n}`, next])));
  const columns = names(layoutFor(ref('A'), { A: wide(ref('B')), B: wide(ref('C')), C: wide(ref('A')) }));
  expect(columns).toHaveLength(500);
  expect(columns).toContain('p99');
});

test('a sample gives a layout too', () => {
  const sample = JSON.parse(
    '{"ok":true,"data":[{"id":1,"at":"2025-01-02","__proto__":1},{"id":2.5,"at":null,"tags":[{"k":"a"}]}]}',
  );
  expect(layoutOf(shapeOfSample(sample), [])).toMatchObject({
    rowsAt: '/data',
    columns: [
      { name: 'id', type: 'number', required: true },
      { name: 'at', type: 'string', format: 'date', required: false },
      { name: '__proto__', type: 'integer', required: false },
      { name: 'tags', type: 'array', required: false },
      { name: '/tags/k', type: 'string', required: false },
    ],
  });
});

test.skipIf(!hasSharedData).each([
  ['/repos/search@get', 'envelope', '/data'],
  ['/repos/{owner}/{repo}/actions/tasks@get', 'envelope', '/workflow_runs'],
  ['/repos/{owner}/{repo}/issues@get', 'array', undefined],
  ['/repos/{owner}/{repo}/issues/{index}@get', 'object', undefined],
  ['/repos/{owner}/{repo}/releases/{id}@get', 'object', undefined],
])("Gitea's %s is %s", (key, kind, rowsAt) => {
  const { api } = read(sharedFile('openapi/gitea-2.0.json').content);
  const layout = layoutOf(api.operations.find((operation) => operation.key === key).response, api.shapes);
  expect([layout.kind, layout.rowsAt]).toEqual([kind, rowsAt]);
});
