import { expect, test } from 'vitest';
import { readScopes } from './scopes';

const read = (operation, top = '') =>
  readScopes({
    name: 'openapi.yaml',
    content: `openapi: 3.0.3
components:
  securitySchemes: { oauth: { type: oauth2 }, jwt: { type: http, scheme: bearer }, key: { type: apiKey } }
paths:
  /accounts: { get: { ${operation} } }
${top}`,
  });

test.each([
  ['', [['all']]],
  ['security: []', []],
  ['security: [{ oauth: [a, b] }, { oauth: [c] }]', [['a', 'b'], ['c']]],
  ['security: [{ oauth: [a] }, {}]', [['a'], []]],
  ['security: [{ oauth: [a] }, { jwt: [] }]', [['a'], []]],
  ['security: [{ oauth: [a] }, { key: [] }]', [['a']]],
  ['security: [{ undeclared: [a], key: [] }]', [['a']]],
  ['security: { oauth: a }, x-request-access: { rule: elsewhere }', [['a']]],
])('an operation with "%s" needs %j', (operation, anyOf) => {
  const top = 'security: [{ oauth: [all] }]';
  expect(read(operation, top)).toEqual({ scopes: [{ key: '/accounts@get', anyOf }], errors: [] });
});

test('an operation is listed with the base path and without it', () => {
  const { scopes } = read('', 'servers: [{ url: /v1 }]');
  expect(scopes.map(({ key }) => key)).toEqual(['/accounts@get', '/v1/accounts@get']);
});

test.each(['security: [oauth]', 'security: [{ oauth: [{ a: b }] }]'])('"%s" is an error at its place', (operation) => {
  expect(read(operation).errors).toMatchObject([{ code: 'malformed-api', file: 'openapi.yaml', line: 5 }]);
});

test('a file that is not OpenAPI is an error', () => {
  expect(readScopes({ name: 'rule.yml', content: 'ruleBodies: {}' }).errors).toHaveLength(1);
});

test('a hybrid action needs its scope unless it skips authentication, and one that cannot be read is an error', () => {
  const hybrid = (...actions) => {
    const lines = actions.map((action, index) => `  - { name: a${index}, version: 1, ${action} }`);
    return readScopes({ name: 'spec.yaml', content: ['host: h', 'service: s', 'action:', ...lines].join('\n') });
  };
  expect(hybrid('scope: loans.r', '', 'scope: loans.r, skipAuth: true').scopes).toEqual([
    { key: 'h/s/a0/1', anyOf: [['loans.r']] },
    { key: 'h/s/a1/1', anyOf: [] },
    { key: 'h/s/a2/1', anyOf: [] },
  ]);
  expect(hybrid('scope: { loans: r }').errors).toMatchObject([{ code: 'malformed-api', line: 4 }]);
});
