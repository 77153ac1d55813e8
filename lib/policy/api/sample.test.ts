import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { integer, list, object, read, ref, shapesOf, text } from '@/test/fixtures/api/read';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';
import { layoutOf } from './layout';
import { sampleText } from './sample';

const sampleOf = (schema, options = {}, schemas = {}, media = {}) =>
  JSON.parse(sampleText(...shapesOf(schema, schemas, media), options));
const cells = (rows, name) => rows.map((row) => row[name]);
const where = (column, operator, value) => ({ column, operator, value });

const account = object({
  id: integer,
  email: text,
  openedAt: text,
  state: { enum: ['open', 'frozen'] },
  region: text,
  rating: { type: 'integer', minimum: 3, maximum: 7 },
  balance: { type: 'number' },
  active: { type: 'boolean' },
  buyer: object({ phone: text }),
  lines: list(object({ qty: integer })),
});

/** What the runtime leaves of a body under these conditions. */
function kept(bodyText, conditions, { claims = {}, rowsAt } = {}) {
  const entry = {
    key: '/a@get',
    requestRules: [standardRules.role.ruleId],
    responseRules: [standardRules.rows.ruleId],
    grants: { role: { names: ['clerk'], form: 'text' } },
    rows: [{ dimension: 'role', name: 'clerk', conditions }],
    rowsAt,
  };
  const policy = compileDocument({ config: defaultConfig(), rules: Object.values(standardRules), endpoints: [entry] });
  const request = { method: 'GET', path: '/a', claims: { role: 'clerk', ...claims } };
  return JSON.parse(policy.filterResponse(request, { status: 200, bodyText }).bodyText);
}

test('makes five varied rows from enums, bounds and names', () => {
  const rows = sampleOf(list(account));
  expect(cells(rows, 'id')).toEqual([1, 2, 3, 4, 5]);
  expect(new Set(cells(rows, 'state'))).toEqual(new Set(['open', 'frozen']));
  expect(new Set(cells(rows, 'active'))).toEqual(new Set([true, false]));
  expect(new Set(cells(rows, 'balance')).size).toBe(5);
  for (const row of rows) {
    expect(row.email).toMatch(/^\w+@example\.com$/);
    expect(Date.parse(row.openedAt)).not.toBeNaN();
    expect([3, 4, 5, 6, 7]).toContain(row.rating);
  }
});

test('examples come first, and further rows follow their pattern', () => {
  const schema = list(
    object({ offerId: text, state: text, priority: integer, note: { type: 'string', example: 'Call first' } }),
  );
  const example = [
    { offerId: 'OFFER-01', state: 'ON', priority: 1 },
    { offerId: 'OFFER-02', state: 'BC', priority: 25 },
  ];
  const rows = sampleOf(schema, { rows: 4 }, {}, { example });
  expect(rows.slice(0, 2)).toEqual(example.map((row) => ({ ...row, note: 'Call first' })));
  expect(cells(rows, 'offerId')).toEqual(['OFFER-01', 'OFFER-02', 'OFFER-03', 'OFFER-04']);
  expect(cells(rows, 'state')).toEqual(['ON', 'BC', 'ON', 'BC']);
});

test('an envelope speaks of the rows in it', () => {
  const schema = object({
    ok: { type: 'boolean' },
    data: list(object({ id: integer })),
    totalCount: integer,
    page: integer,
    errors: list(text),
  });
  expect(sampleOf(schema, { rows: 2 })).toEqual({
    ok: true,
    data: [{ id: 1 }, { id: 2 }],
    totalCount: 2,
    page: 1,
    errors: [],
  });
});

test.each([
  [[where('region', '=', 'Nord-Pas de Calais')]],
  [[where('region', 'not in', ['north', 'south', 'east', 'west'])]],
  [[where('region', '!=', 'mars')]],
  [[where('id', '=', '9007199254740993')]],
  [[where('id', '>', '0')]],
  [[where('balance', 'range', ['0.25', '0.3'])]],
  [
    [
      where('balance', '>', '1000000'),
      where('balance', '<', '1000001'),
      where('active', '=', 'false'),
      where('state', '=', 'frozen'),
    ],
  ],
  [[where('/buyer/phone', 'in', ['1', '2']), where('/lines/qty', '>=', '500')]],
  [[where('region', '=', '@desk'), where('id', 'in', '@ids')]],
])('some rows meet %j and some do not', (conditions) => {
  const claims = { desk: 'harbour', ids: [70, 71] };
  const rows = kept(sampleText(...shapesOf(list(account)), { conditions, claims }), conditions, { claims });
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.length).toBeLessThan(5);
});

test('any bound on a number splits the rows', () => {
  const shapes = shapesOf(object({ data: list(account) }));
  const operator = fc.constantFrom('=', '!=', '<', '<=', '>', '>=');
  fc.assert(
    fc.property(fc.constantFrom('id', 'balance', '/lines/qty'), operator, fc.integer(), (column, op, bound) => {
      const conditions = [where(column, op, String(bound))];
      const { data } = kept(sampleText(...shapes, { conditions }), conditions, { rowsAt: '/data' });
      expect([1, 2, 3, 4]).toContain(data.length);
    }),
  );
});

test('rows that the conditions already split are left alone', () => {
  expect(sampleOf(list(account), { conditions: [where('state', '=', 'open')] })).toEqual(sampleOf(list(account)));
});

test('conditions that exclude each other each get a row', () => {
  const conditions = [where('region', '=', 'upper'), where('region', '=', 'lower')];
  expect(cells(sampleOf(list(account), { conditions }), 'region')).toEqual(expect.arrayContaining(['upper', 'lower']));
});

test('a lone object meets the conditions', () => {
  expect(sampleOf(account, { conditions: [where('region', '=', 'mars')] }).region).toBe('mars');
});

test.each([where('regoin', '=', 'north'), where('region', '<', '5')])(
  'the sample does not bend to fit the mistake %j',
  (condition) => {
    expect(kept(sampleText(...shapesOf(list(account)), { conditions: [condition] }), [condition])).toEqual([]);
  },
);

test('with no schema, the rows have the columns that the conditions name', () => {
  const conditions = [where('__proto__', '=', 'north'), where('amount', '<', '50')];
  const bodyText = sampleText(undefined, [], { conditions, rowsAt: '/data' });
  for (const row of JSON.parse(bodyText).data) expect(Object.keys(row)).toEqual(['id', 'name', '__proto__', 'amount']);
  expect([1, 2, 3, 4]).toContain(kept(bodyText, conditions, { rowsAt: '/data' }).data.length);
});

test('a recursive schema gives a bounded sample', () => {
  const Node = object({ id: integer, parent: ref('Node'), children: list(ref('Node')) });
  expect(sampleOf(ref('Node'), {}, { Node })).toEqual({ id: 1, parent: null, children: [] });
  const wide = (next) =>
    object(Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`p${n}`, n % 2 ? next : list(next)])));
  const schemas = { A: wide(ref('B')), B: wide(ref('C')), C: wide(ref('A')), L: list(ref('L')) };
  for (const schema of [list(ref('A')), ref('L')])
    expect(sampleText(...shapesOf(schema, schemas)).length).toBeLessThan(200_000);
});

test.skipIf(!hasSharedData).each(['openapi/gitea-2.0.json', 'openapi/petstore-2.0.json', 'light/offers-openapi.yaml'])(
  'every sample of %s has the top-level columns of its layout',
  (path) => {
    const { api } = read(sharedFile(path).content);
    for (const { response } of api.operations.filter((operation) => operation.response)) {
      const { kind, rowsAt, columns } = layoutOf(response, api.shapes);
      const body = JSON.parse(sampleText(response, api.shapes));
      const [row] = [kind === 'items' ? body.items : rowsAt ? body[rowsAt.slice(1)] : body].flat();
      expect(Object.keys(row)).toEqual(
        expect.arrayContaining(columns.map(({ name }) => name).filter((name) => name[0] !== '/')),
      );
    }
  },
);
