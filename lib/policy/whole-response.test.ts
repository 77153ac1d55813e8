import { expect, test } from 'vitest';
import { layoutOf } from '@/lib/policy/api/layout';
import { sampleText } from '@/lib/policy/api/sample';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { exportDocument } from '@/lib/policy/export';
import { loadFiles } from '@/lib/policy/load';
import { warningsFor } from '@/lib/policy/warnings';
import { integer, list, object, shapesOf, text } from '@/test/fixtures/api/read';
import { entry, policy } from '@/test/support/exported';

const items = list(object({ id: text, sku: text }));
const order = object({ id: text, cardNumber: text, items });
const keeping = (columns, rowsAt) =>
  policy([entry('/order@get', { columns: [{ dimension: 'role', name: 'clerk', mode: 'keep', columns }], rowsAt })]);
const by = (schema) => ({ layoutOf: ({ rowsAt }) => schema && layoutOf(...shapesOf(schema), rowsAt) });
const request = { method: 'GET', path: '/order', claims: { role: 'clerk' } };
const seen = (document, body) => ask(compileDocument(document), { request, response: { status: 200, body } }).body;
const body = { id: '1', cardNumber: '4111', items: [{ id: '2', sku: 'a' }] };

test('rowsAt "" makes the body the row, or the list of rows, and survives a file', () => {
  const { document } = loadFiles(exportDocument(keeping(['id', '/items/sku'], '')).files);
  expect(document.endpoints[0].rowsAt).toBe('');
  expect(seen(document, body)).toEqual({ id: '1', items: [{ sku: 'a' }] });
  expect(seen(document, [body])).toEqual([{ id: '1', items: [{ sku: 'a' }] }]);
  expect(seen(keeping(['id']), body)).toEqual({ ...body, items: [{ id: '2' }] });
});

test('the layout and the sample follow it', () => {
  const layout = layoutOf(...shapesOf(order), '');
  expect(layout).toMatchObject({ kind: 'object', siblings: [] });
  expect(layout.columns.map(({ name }) => name)).toEqual(['id', 'cardNumber', 'items', '/items/id', '/items/sku']);
  const conditions = [{ column: 'id', operator: '=', value: 'mine' }];
  expect(JSON.parse(sampleText(...shapesOf(order), { rowsAt: '', conditions })).id).toBe('mine');
});

test('fields of a thing beside "items" are named, until rowsAt says what is meant', () => {
  const warn = (schema, rowsAt) =>
    warningsFor(keeping(['id'], rowsAt), by(schema)).filter(({ code }) => code !== 'unused-rule');
  expect(warn(order)).toMatchObject([
    { code: 'fields-beside-items', message: expect.stringContaining('"id", "cardNumber"') },
  ]);
  expect(warn(order, '')).toEqual([]);
  expect(warn(order, '/items')).toEqual([]);
  expect(warn(object({ total: integer, itemCount: integer, nextPage: text, links: text, items }))).toEqual([]);
});

test.each([
  ['light-fabric', 'an order', order, ['export-envelope']],
  ['light-fabric', 'no schema', undefined, ['export-envelope']],
  ['light-fabric', 'an object with no items', object({ id: text }), []],
  ['light-fabric', 'a list', list(order), []],
  ['light-4j', 'an order', order, ['export-unfiltered']],
  ['light-4j', 'no schema', undefined, ['export-unfiltered']],
  ['light-4j', 'a list', list(order), []],
])('an export to %s of %s is an error only where it would leak', (target, _, schema, codes) => {
  const { findings, files } = exportDocument(keeping(['id'], ''), { target, ...by(schema) });
  const errors = findings.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ code }) => code)).toEqual(codes);
  for (const { example } of errors) expect(example.response.body).not.toBeInstanceOf(Array);
  expect(files.map(({ content }) => content).join()).not.toContain('rowsAt');
});
