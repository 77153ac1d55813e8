import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { validateDocument } from '@/lib/policy/document/validate';
import { inheritanceWarnings } from '@/lib/policy/warnings/inherited-columns';
import { contextWith, entryWith, noMargin, north, role } from '@/test/support/grid';
import { assemble } from './assemble';
import { cellOf, fullAccess, noAccess } from './cell';
import { inheritance } from './inherit';
import { loopClosedBy } from './lineage';

const parentsOf = (links) => new Map(Object.entries(links));
const draftOf = (entry, config) => ({ config: contextWith(config).config, endpoints: [{ entry, listed: true }] });
const keep = (...columns) => ({ ...fullAccess, columns: { mode: 'keep', columns } });
const remove = (...columns) => ({ ...fullAccess, columns: { mode: 'remove', columns } });
const small = { ...fullAccess, rows: [{ column: 'id', operator: '<', value: '3' }] };

const inherited = (cells, links, name) => cellOf(inheritance(parentsOf(links))(entryWith(cells)).entry, role(name));

const rows = [1, 2, 3].map((id) => ({
  id,
  region: id === 2 ? 'south' : 'north',
  buyer: { name: `n${id}`, phone: `p${id}` },
  lines: [0, 1].map((at) => ({ sku: `s${id}${at}`, cost: `c${id}${at}` })),
}));

function responseTo(document, roles) {
  const request = { method: 'GET', path: '/orders', claims: { role: roles } };
  const outcome = ask(compileDocument(document), {
    request,
    response: { status: 200, bodyText: JSON.stringify(rows) },
  });
  return outcome.allowed ? JSON.parse(outcome.bodyText) : 'denied';
}

test('limits pass down a chain, and an empty parent lifts none', () => {
  const clerk = { ...north, columns: keep('id', 'region').columns };
  expect(inherited({ clerk }, { head: ['lead', 'empty'], lead: ['clerk'] }, 'head')).toEqual(clerk);
});

test.each([
  ['conditions are joined', north, small, { ...fullAccess, rows: [...north.rows, ...small.rows] }],
  ['a condition from both sides counts once', north, north, north],
  ['"all" adds nothing', fullAccess, north, north],
  ['a filter that grants nothing narrows', fullAccess, { ...north, granted: false }, north],
  ['keep lists intersect', keep('id', 'region'), keep('/id', 'buyer'), keep('id')],
  ['remove lists unite', remove('id'), remove('/buyer/phone'), remove('id', '/buyer/phone')],
  ['a keep list loses what another removes', keep('id', '/buyer/name'), remove('buyer'), keep('id')],
  ['the inner of two kept columns stays', keep('buyer'), keep('/buyer/name'), keep('/buyer/name')],
  ['a column that is removed in part goes whole', keep('id', 'buyer'), remove('/buyer/phone'), keep('id')],
])('from two parents, %s', (_, a, b, expected) => {
  expect(inherited({ a, b }, { child: ['b', 'a'] }, 'child')).toEqual(expected);
});

test('keep lists with nothing in common hide every column, and say so', () => {
  const draft = draftOf(entryWith({ a: keep('id'), b: keep('region') }));
  const parents = parentsOf({ child: ['a', 'b'] });
  const document = assemble(draft, contextWith().rules, parents);
  expect(validateDocument(document)).toEqual([]);
  expect(responseTo(document, ['child'])).toEqual([{}, {}, {}]);
  expect(inheritanceWarnings(draft, parents).map(({ message }) => message)).toEqual([
    'On /orders@get, role child gets no column: there is none that a and b all show.',
  ]);
});

const teller = { ...north, columns: noMargin.columns };

test.each([
  ['Full gets every row and column', fullAccess, fullAccess],
  ['its own rows keeps the inherited columns', small, { ...small, columns: teller.columns }],
  ['its own columns and every row gets those', keep('id'), keep('id')],
  [
    'its own columns alone keeps the rest',
    { ...noAccess, columns: keep('id').columns },
    { ...north, columns: keep('id').columns },
  ],
])('a role given %s, and hands that on', (_, manager, expected) => {
  const links = { manager: ['teller'], director: ['manager'] };
  expect(inherited({ teller, manager }, links, 'manager')).toEqual(expected);
  expect(inherited({ teller, manager }, links, 'director')).toEqual(expected);
});

test('a tool is visible to the heirs of a role, and to no group of that name', () => {
  const visibility = ['role', 'group'].map((dimension) => ({ dimension, names: ['__proto__'] }));
  const { entry } = inheritance(new Map([['child', ['__proto__']]]))({ ...entryWith(), visibility });
  expect(entry.visibility.map(({ names }) => names)).toEqual([['__proto__', 'child'], ['__proto__']]);
});

test('a long chain needs no deep stack', () => {
  const parents = new Map(Array.from({ length: 20_000 }, (_, index) => [`r${index + 1}`, [`r${index}`]]));
  expect(cellOf(inheritance(parents)(entryWith({ r0: north })).entry, role('r20000'))).toEqual(north);
});

test('a loop is named from the role that would close it', () => {
  const parents = parentsOf({ b: ['c'], c: ['x', 'a'], a: ['old'] });
  expect(loopClosedBy('a', ['x', 'b'], parents)).toEqual(['a', 'b', 'c', 'a']);
  expect(loopClosedBy('a', ['a'], parents)).toEqual(['a', 'a']);
  expect(loopClosedBy('b', ['c', 'a'], parents)).toBeUndefined();
});

const columns = [
  'id',
  'region',
  'buyer',
  '/buyer/name',
  '/buyer/phone',
  'lines',
  '/lines/sku',
  '/lines/0',
  '/lines/1/sku',
];
const written = fc.record({
  granted: fc.boolean(),
  conditions: fc.constantFrom(undefined, 'all', north.rows, small.rows),
  list: fc.option(
    fc.record({
      mode: fc.constantFrom('keep', 'remove'),
      columns: fc.subarray(columns, { minLength: 1, maxLength: 4 }),
    }),
  ),
});

/** Each row's values. What an object that was emptied leaves behind tells nothing. */
const valuesIn = (value) => (typeof value === 'object' ? Object.values(value).flatMap(valuesIn) : [value]);

test('a role with no cell of its own gets what a caller gets who holds all its parents', () => {
  const names = ['a', 'b', 'c', 'd'];
  const family = fc.record({ c: fc.subarray(['a', 'b']), d: fc.subarray(['a', 'b', 'c']), child: fc.subarray(names) });
  fc.assert(
    fc.property(fc.tuple(...names.map(() => written)), family, fc.boolean(), (given, links, defaultInclude) => {
      const cells = given.map((cell, index) => ({ ...cell, holder: role(names[index]) }));
      const entry = {
        ...entryWith(),
        responseRules: [standardRules.rows.ruleId, standardRules.columns.ruleId],
        grants: {
          role: { form: 'text', names: cells.filter(({ granted }) => granted).map(({ holder }) => holder.name) },
        },
        rows: cells.flatMap(({ holder, conditions }) => (conditions ? { ...holder, conditions } : [])),
        columns: cells.flatMap(({ holder, list }) => (list ? { ...holder, ...list } : [])),
      };
      const document = assemble(draftOf(entry, { defaultInclude }), contextWith().rules, parentsOf(links));
      expect(validateDocument(document)).toEqual([]);
      const [heir, holder] = [['child'], links.child].map((roles) => responseTo(document, roles));
      if (holder === 'denied') return void expect(heir).toBe('denied');
      if (!inheritance(parentsOf(links))(entry).byRole.get('child').lost.length) {
        return void expect(heir.map(valuesIn)).toEqual(holder.map(valuesIn));
      }
      expect(holder.map(valuesIn)).toEqual(heir.map((row) => expect.arrayContaining(valuesIn(row))));
    }),
    { numRuns: 400 },
  );
});
