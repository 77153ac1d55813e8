import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { deniedEntry } from '@/lib/policy/document/standard-rules';
import { httpKey, requestPath } from '@/test/support/arbitraries';
import { ordersPolicy, ordersRequest } from '@/test/support/policies';
import { createCoverage } from './coverage';
import { keyProblem, keyShape, sampleQuestion, splitKey } from './key';
import { createRouter } from './router';

function linearScan(keys, path) {
  const paths = keys.filter((key) => key.endsWith('@get')).map((key) => key.slice(0, -4));
  const fits = (each) => new RegExp(`^${each.replaceAll('.', '\\.').replaceAll(/\{\w+\}/g, '[^/]+')}$`).test(path);
  const rank = (each) =>
    each
      .split('/')
      .map((segment) => segment.replaceAll(/\{\w+\}/g, '{}'))
      .map((shape) => (shape.includes('{') ? `${99 - shape.replaceAll('{}', '').length}${shape}` : '0'))
      .join(' ');
  const [best] = paths.filter(fits).sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const [parent] = paths.filter((each) => path.startsWith(`${each}/`)).sort((a, b) => b.length - a.length);
  return (best ?? parent)?.concat('@get');
}

test('the route tree agrees with a linear scan', () => {
  const keySets = fc.uniqueArray(httpKey(), { selector: keyShape, maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(keySets, fc.array(requestPath(), { minLength: 20 }), (keys, paths) => {
      const router = createRouter(keys.map((key) => ({ key, value: 0 })));
      for (const path of paths) expect(router.match(path, 'get')?.key, path).toBe(linearScan(keys, path));
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['/a/{id}@get', '/a/{key}/@GET'],
  ['/caf%C3%A9@get', '/café@get'],
  ['h/s/a/1', 'h/s/a/1@post'],
  ['find', 'find@call'],
])('%s and %s have one shape', (a, b) => expect(keyShape(a)).toBe(keyShape(b)));

test.each([
  ['/a@gett', 'Did you mean "get"?'],
  ['/a', 'no method'],
  ['/a?b=1@get', 'query'],
  ['/a/{}@get', 'braces'],
  ['/a/{x}{y}@get', 'braces'],
  ['/a/../b@get', '".."'],
  ['/a @get', 'white space'],
])('the key %s is malformed', (key, cause) => expect(keyProblem(key)).toContain(cause));

test.each([
  ['/a/{id}.{kind}@PUT', 'put'],
  ['shop.test/order/list/0.1.0@post', ''],
  ['shop.test/order', ''],
  ['find_orders', 'call'],
])('the sample question for %s reaches it', (key, method) => {
  expect(splitKey(key).method).toBe(method);
  const outcome = ask(ordersPolicy({}, { key }), sampleQuestion(key, { role: 'clerk' }));
  expect(outcome).toMatchObject({ allowed: true, endpoint: key, ruleId: 'granted' });
});

test('coverage tells what decides a key', () => {
  const config = { ...defaultConfig(), skipPathPrefixes: ['/open'] };
  const coverage = createCoverage({ config, endpoints: ['/a@get', '/a/1@get', '/b/{id}@get'].map(deniedEntry) });
  expect(['/open/{x}@get', '/a/{id}@get', '/b/{key}@get', '/b/new@get', '/a@post'].map(coverage)).toEqual([
    { by: 'skip-prefix', prefix: '/open' },
    { by: 'key', key: '/a@get', how: 'parent' },
    { by: 'key', key: '/b/{id}@get', how: 'exact' },
    { by: 'key', key: '/b/{id}@get', how: 'template' },
    { by: 'default' },
  ]);
});

const open = ordersPolicy({}, { config: { defaultDeny: false, skipPathPrefixes: ['/status'] } });

test.each([
  '/x/%2e%2E/orders',
  '/orders;v=1',
  '/orders//',
  '/%252e',
  '/orders%00',
  '/orders#x',
  'orders',
  '',
  '/a%5cb',
])('the path "%s" is refused, and so is its response', (path) => {
  expect(open.authorizeRequest(ordersRequest({}, path))).toMatchObject({ allowed: false, code: 'bad-request' });
  const filtered = open.filterResponse(ordersRequest({}, path), { status: 200, bodyText: '[{"id":1}]' });
  expect(filtered).toEqual({ filterError: true, reason: expect.stringContaining('path') });
});

test('a query left on the path cannot dodge a key', () => {
  expect(open.authorizeRequest(ordersRequest({}, '/orders?next=//x'))).toMatchObject({ code: 'rule-failed' });
});

test('an @ in a path does not end it for a skip prefix', () => {
  expect(open.authorizeRequest(ordersRequest({}, '/status@get')).code).toBe('default-allow');
});

test('a path of a million characters is matched like any other', () => {
  expect(open.authorizeRequest(ordersRequest({}, `/orders${'/a'.repeat(500_000)}!`)).endpoint).toBe('/orders@get');
});

test.each([
  ['/files/{name}.{kind}@get', '/files/a%20b.tar.gz', { name: 'a b', kind: 'tar.gz' }],
  ['/a/{id}/b/{id}@get', '/a/1/b/2', {}],
])('%s takes its parameters from %s', (key, path, pathParameters) => {
  expect(ordersPolicy({}, { key }).explainRequest(ordersRequest({}, path)).trace[0].pathParameters).toEqual(
    pathParameters,
  );
});

const list = { host: 'shop.test', service: 'order', action: 'list', version: '1' };

test.each([
  ['a slash inside a part', { body: { ...list, host: 'shop.test/order', service: 'x' } }],
  ['a query that names another operation', { body: list, query: { cmd: JSON.stringify({ ...list, action: 'drop' }) } }],
  ['a repeated cmd', { query: { cmd: [JSON.stringify(list), '{}'] } }],
  ['a repeated key', { bodyText: JSON.stringify(list).replace('{', '{"action":"drop",') }],
  ['a second action in another case', { body: { ...list, Action: 'drop' } }],
  ['a second service with a long s', { body: { ...list, ſervice: 'admin' } }],
  ['second data in another case', { query: { cmd: JSON.stringify({ ...list, data: {}, DATA: { all: true } }) } }],
  ['a second parameter in another case', { query: { ...list, ACTION: 'drop' } }],
  ['half of a second operation', { body: { method: 'shop.test/order/list/1', action: 'drop' } }],
  ['data in two forms', { body: { ...list, method: 'shop.test/order/list/1', data: {}, params: {} } }],
])('a hybrid request with %s is refused', (_, parts) => {
  expect(open.authorizeRequest({ method: 'POST', path: '/portal/command', ...parts }).code).toBe('bad-request');
});
