import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { entry, policy, rule } from '@/test/support/exported';

const columns = [{ dimension: 'role', name: 'clerk', mode: 'remove', columns: ['pin'] }];
const readsAll = { ...rule('all', 'size(context) > 0'), profile: 'standard' };
const compiled = compileDocument(
  policy(
    [
      entry('/orders@get', { columns }),
      entry('orders@call', { columns }),
      entry('/all@get', { requestRules: ['all'] }),
      entry('all@call', { requestRules: ['all'] }),
    ],
    { rules: [readsAll] },
  ),
);
const claims = { role: 'clerk' };
const request = { method: 'GET', path: '/orders', claims };
const naming = (field) => expect.stringContaining(`"${field}"`);

test.each([
  ['path', undefined],
  ['path', { method: 'GET', url: '/orders', claims }],
  ['method', { path: '/orders', claims }],
  ['claims', { ...request, claims: 'token' }],
  ['headers', { ...request, headers: [] }],
  ['query', { ...request, query: 'a=1' }],
  ['bodyText', { ...request, bodyText: new Uint8Array(1) }],
])('a request with a wrong "%s" is refused by name', (field, wrong) => {
  const reason = naming(field);
  expect(compiled.authorizeRequest(wrong)).toEqual({ allowed: false, code: 'bad-request', reason });
  expect(compiled.filterResponse(wrong, { status: 200, bodyText: '[]' })).toEqual({ filterError: true, reason });
});

test.each([
  ['bodyText', undefined],
  ['bodyText', { status: 200, body: [{ pin: 1 }] }],
  ['bodyText', { status: 200, bodyText: Buffer.from('[]') }],
  ['status', { statusCode: 200, bodyText: '[]' }],
])('a response with a wrong "%s" is withheld by name', (field, wrong) => {
  expect(compiled.filterResponse(request, wrong)).toEqual({ filterError: true, reason: naming(field) });
});

test('a malformed tool is refused, and not listed', () => {
  expect(compiled.authorizeTool({ tool: 'orders', claims })).toMatchObject({ allowed: false, reason: naming('name') });
  expect(compiled.listTools([null, 'orders', { name: 'orders' }], { claims })).toEqual([{ name: 'orders' }]);
  expect(compiled.listTools({ tools: [] }, null)).toEqual([]);
});

test('no value in any field makes a method throw', () => {
  const fields = ['method', 'path', 'query', 'headers', 'body', 'bodyText', 'claims', 'correlationId'];
  const field = fc.constantFrom(...fields, 'name', 'endpoint', 'arguments', 'status');
  const value = fc.anything({ maxDepth: 2, withTypedArray: true, withBigInt: true, withMap: true });
  fc.assert(
    fc.property(field, value, fc.constantFrom('orders', 'all'), (name, wrong, target) => {
      const sent = { ...request, path: `/${target}`, name: target, status: 200, bodyText: '[]', [name]: wrong };
      for (const given of [sent, wrong]) {
        expect(compiled.explainRequest(given, given).reason).toBeTypeOf('string');
        expect(compiled.explainTool(given, wrong).reason).toBeTypeOf('string');
        expect(compiled.explainToolList([given], given).trace).toHaveLength(1);
      }
    }),
    { numRuns: 500 },
  );
});
