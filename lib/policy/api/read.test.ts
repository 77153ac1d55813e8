import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { limits } from '@/lib/policy/limits';
import { integer, keysOf, list, object, placed, read, ref, responding } from '@/test/fixtures/api/read';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';
import { apiKind, readApi } from './read';
import { resolveShape } from './resolve-shape';

const namesIn = (shape, { shapes }) => resolveShape(shape, shapes).properties?.map(({ name }) => name);
const parsed = (value) => ({
  name: 'a',
  value,
  locate: () => ({ file: 'a', line: 1, column: 1 }),
  textAt: () => undefined,
});

test.each([
  [{ openapi: '3.0.3' }, 'openapi'],
  [{ swagger: 2 }, 'openapi'],
  [{ info: {}, paths: {} }, 'openapi'],
  [{ host: 'h', service: 's', action: [] }, 'hybrid'],
  [{ tools: [] }, 'mcp'],
  [{ jsonrpc: '2.0', id: 1, result: { tools: [] } }, 'mcp'],
  [[{ name: 'a', inputSchema: {} }], 'mcp'],
  [{ tools: [], claims: {}, expect: { visible: [] } }, undefined],
  [{ openapi: { validate: true } }, undefined],
  [{ ruleBodies: {} }, undefined],
  [[], undefined],
  [null, undefined],
])('%j is %s', (value, kind) => expect(apiKind(value)).toBe(kind));

describe('OpenAPI', () => {
  test('each method is an operation, and nothing else is', () => {
    const result = read(`openapi: 3.0
info: {title: Loans, version: 1.10}
paths:
  x-internal: {get: {}}
  /loans/{id}:
    summary: One loan
    parameters: [{name: id, in: path}]
    x-owner: {get: {}}
    get: {operationId: 007, tags: [loans, 2024], deprecated: true}
    DELETE: {description: ignored}
  /loans/{id}.{format}: {get: {summary: "Export\\nas a file"}}
  /empty:
`);
    expect(result.findings).toEqual([]);
    expect(result.api).toMatchObject({ kind: 'openapi', title: 'Loans', version: '1.10', basePath: '' });
    expect(result.api.operations).toEqual([
      { key: '/loans/{id}@get', summary: 'One loan', operationId: '007', tags: ['loans', '2024'], deprecated: true },
      { key: '/loans/{id}@delete', summary: 'One loan', operationId: '', tags: [], deprecated: false },
      { key: '/loans/{id}.{format}@get', summary: 'Export', operationId: '', tags: [], deprecated: false },
    ]);
    expect(result.api.locate('/loans/{id}@delete')).toMatchObject({ file: 'api.yaml', line: 10 });
    expect(result.api.locate('/nothing@get')).toBeUndefined();
  });

  test('follows references to path items, with escapes, and keeps the methods beside them', () => {
    const result = read(`openapi: 3.1.0
paths:
  /a/{id}: {get: {}}
  /b/{id}: {$ref: '#/paths/~1a~1%7Bid%7D', put: {}}
  /c: {$ref: '#/components/pathItems/one~0two'}
components:
  pathItems:
    one~two: {$ref: '#/components/pathItems/100%'}
    100%: {post: {}}
`);
    expect(keysOf(result)).toEqual(['/a/{id}@get', '/b/{id}@put', '/b/{id}@get', '/c@post']);
  });

  test('takes the first successful JSON response and the JSON request', () => {
    const json = (name, type = 'application/json') => ({
      content: { [type]: { schema: object({ [name]: integer }) } },
    });
    const responses = {
      default: json('problem'),
      200: json('page', 'text/html'),
      201: { $ref: '#/components/responses/made' },
      202: json('later'),
    };
    const { api } = read({
      openapi: '3.0.3',
      paths: {
        '/a': {
          post: { requestBody: json('sent'), responses },
          delete: { responses: { 204: {}, default: json('problem') } },
        },
      },
      components: { responses: { made: json('made', 'application/hal+json; charset=utf-8') } },
    });
    expect(namesIn(api.operations[0].response, api)).toEqual(['made']);
    expect(namesIn(api.operations[0].request, api)).toEqual(['sent']);
    expect(api.operations[1].response).toBeUndefined();
  });

  test('reads Swagger 2.0', () => {
    const result = read(`swagger: 2.0
basePath: /v2/
paths:
  /pets:
    parameters: [{$ref: '#/parameters/pet'}]
    post: {responses: {200: {$ref: '#/responses/pet'}}}
    get: {produces: [image/png], responses: {200: {$ref: '#/responses/pet'}}}
parameters: {pet: {in: body, name: body, schema: {$ref: '#/definitions/Pet'}}}
responses: {pet: {schema: {$ref: '#/definitions/Pet'}, examples: {application/json: '{"name": "Rex"}'}}}
definitions: {Pet: {properties: {name: {type: string}}}}
`);
    const [post, get] = result.api.operations;
    expect(keysOf(result)).toEqual(['/v2/pets@post', '/v2/pets@get']);
    expect(namesIn(post.request, result.api)).toEqual(['name']);
    expect(resolveShape(post.response, result.api.shapes).examples).toEqual(['{"name":"Rex"}']);
    expect(get.response).toBeUndefined();
  });

  test.each([
    ['{url: "https://api.example.com/v1/"}', '/v1'],
    ['{url: "https://api.example.com"}', ''],
    ['{url: "//api.example.com:8443/a/b?debug=1"}', '/a/b'],
    ['{url: /}', ''],
    ['{url: /v1.0}', '/v1.0'],
    ['{url: ./v1}', '/v1'],
    ['{url: v1.0/bank}', '/v1.0/bank'],
    ['{url: api.example.com/v1}', '/v1'],
    ['{url: "localhost:8080/v1"}', '/v1'],
    ['{url: "{{baseUrl}}/v1"}', '/v1'],
    ['{url: "{scheme}://{host}/{base}", variables: {base: {default: 1.10}}}', '/1.10'],
    ['{url: "{root}/v1", variables: {root: {default: "https://example.com/bank"}}}', '/bank/v1'],
    ['{url: "https://example.com/{tenant}/v1"}', '/{tenant}/v1'],
    ['{url: "https://a.example.com/v1"}, {url: "http://b.example.com/v1/"}', '/v1'],
  ])('the servers [%s] give the base path "%s"', (servers, basePath) => {
    const { api, findings } = read(`openapi: 3.0.0\nservers: [${servers}]\npaths: {/a: {get: {}}}`);
    expect([api.basePath, findings]).toEqual([basePath, []]);
  });

  test.each(['{url: /v1}, {url: /v2}', '{url: "/{v}", variables: {v: {default: v1, enum: [v1, v2]}}}'])(
    'warns that [%s] disagree',
    (servers) => {
      const { api, findings } = read(`openapi: 3.0.0\nservers: [${servers}]\npaths: {/a: {get: {}}}`);
      expect(api.basePath).toBe('/v1');
      expect(findings).toMatchObject([
        { code: 'servers-disagree', line: 2, message: expect.stringContaining('"/v2"') },
      ]);
    },
  );

  test('an operation with its own server gets the key that its requests have', () => {
    const result = read(`openapi: 3.0.0
servers: [{url: /api/v1}]
paths:
  /a: {get: {}}
  /b:
    servers: [{url: /api/v10}]
    get: {}
    put: {servers: [{url: "https://files.example.com/api"}]}
`);
    expect(result.api.basePath).toBe('/api');
    expect(keysOf(result)).toEqual(['/api/v1/a@get', '/api/v10/b@get', '/api/b@put']);
    expect(result.findings).toMatchObject([{ severity: 'info', code: 'own-servers', line: 7 }]);
  });

  test.each([
    ['/a/{x}: {get: {}}\n  /a/{y}: {get: {}}', 'duplicate-operation', 4],
    ['/a: {get: {}}\n  /a/: {get: {}}', 'duplicate-operation', 4],
    ['/a: {get: {}, GET: {}}', 'duplicate-operation', 3],
    ['a: {get: {}}', 'bad-operation-key', 3],
    ['/a/{x: {get: {}}', 'bad-operation-key', 3],
    ['/a?b=1: {get: {}}', 'bad-operation-key', 3],
    ['/a: {get: yes}', 'malformed-api', 3],
    ['/a: [get]', 'malformed-api', 3],
    ['- /a', 'malformed-api', 2],
    ['/a: {$ref: "#/nowhere"}', 'dangling-ref', 3],
    ['/a: {$ref: "#/constructor"}', 'dangling-ref', 3],
    ['/a: {$ref: "#/paths/~1a"}', 'circular-ref', 3],
    ['/a: {$ref: "paths.yaml#/a"}', 'remote-ref', 3],
    ['/a: {get: {responses: {200: {$ref: "#/nowhere"}}}}', 'dangling-ref', 3],
    ['/a: {get: {responses: {404: {$ref: "https://example.com/errors.json"}}}}', 'remote-ref', 3],
  ])('refuses %j', (paths, code, line) => {
    const result = read(`openapi: 3.0.0\npaths:\n  ${paths}`);
    expect(result.api).toBeUndefined();
    expect(result.findings).toMatchObject([{ severity: 'error', code, file: 'api.yaml', line }]);
  });

  test('names a remote reference, and gives its place', () => {
    const result = read(responding(list(ref('Pet')), { Pet: object({ owner: { $ref: 'people.yaml#/Person' } }) }));
    expect(result.findings).toMatchObject([
      { code: 'remote-ref', message: expect.stringContaining('"people.yaml#/Person"') },
    ]);
  });

  test.each([
    ['paths: {/a: {get: {responses: {404: {$ref: "#/gone"}}}}}', 'warning', 'dangling-ref'],
    ['paths: {/a: {get: {}, pots: {}}}', 'warning', 'unknown-method'],
    ['paths: {}', 'warning', 'no-operations'],
    ['paths: {/a: {get: {}}}\nwebhooks: {paid: {post: {}}}', 'info', 'webhooks-left-out'],
  ])('reads %j, and says what it left', (rest, severity, code) => {
    expect(read(`openapi: 3.1.0\n${rest}`)).toMatchObject({ api: { kind: 'openapi' }, findings: [{ severity, code }] });
  });

  test('a $ref within an example is data', () => {
    expect(read(responding(object({}), {}, { example: { $ref: 'https://example.com' } })).findings).toEqual([]);
  });

  test.each(['openapi: 3.2.0', 'openapi: 3.10', 'swagger: "3.0"', 'swaggerVersion: 1.2', 'info: {}'])(
    'refuses "%s"',
    (head) => {
      expect(placed(read(`${head}\npaths: {}`))).toEqual([expect.stringMatching(/^error unsupported-api-version 1:/)]);
    },
  );

  test('takes as many endpoints as the limit, and names the limit past it', () => {
    const paths = Object.fromEntries(Array.from({ length: limits.endpoints }, (_, n) => [`/a${n}`, { get: {} }]));
    expect(readApi(parsed({ openapi: '3.0.0', paths }), []).api.operations).toHaveLength(limits.endpoints);
    paths['/more'] = { get: {} };
    expect(readApi(parsed({ openapi: '3.0.0', paths }), [])).toEqual({
      findings: [expect.objectContaining({ code: 'too-many-endpoints', message: expect.stringContaining('50,000') })],
    });
  });
});

test.each([
  ['[{oauth: [a, b]}, {oauth: [c]}]', ['a b', 'c']],
  ['[{oauth: [a]}, {}]', undefined],
  ['[7]', undefined],
])('an operation whose security is %s is described with the scopes %j', (security, scopes) => {
  const { api, findings } = read(`openapi: 3.0.3\npaths: {/a: {get: {security: ${security}}}}`);
  expect([api.operations[0].scopes, findings]).toEqual([scopes, []]);
});

describe('hybrid', () => {
  const head = 'host: example.com\nservice: loan\naction:\n';

  test('names each action host/service/action/version', () => {
    const result = read(`${head}  - {name: getLoan, version: 1.10, response: {schema: {$ref: '#/schemas/loan'}}}
  - {name: addLoan, version: 1.10, request: {example: {amount: 5}}}
schemas: {loan: {properties: {id: {type: integer}}}}`);
    expect(keysOf(result)).toEqual(['example.com/loan/getLoan/1.10', 'example.com/loan/addLoan/1.10']);
    expect(result.api).toMatchObject({ kind: 'hybrid', title: 'loan', version: '1.10' });
    expect(namesIn(result.api.operations[0].response, result.api)).toEqual(['id']);
    expect(namesIn(result.api.operations[1].request, result.api)).toEqual(['amount']);
  });

  test.each([
    ['name: getLoan, scope: loans.w', { operationType: 'read', postedTo: '/portal/query', scopes: ['loans.w'] }],
    ['name: deleteLoan, handler: Drop', { operationType: 'delete', postedTo: '/portal/command', handler: 'Drop' }],
    ['name: settle, scope: loans.r', { operationType: 'read', postedTo: '/portal/query', scopes: ['loans.r'] }],
    ['name: settle, scope: loans, skipAuth: true', { skipAuth: true }],
  ])('describes {%s}', (action, facts) => {
    const [{ operationType, postedTo, handler, scopes, skipAuth }] = read(`${head}  - {${action}, version: 1}`).api
      .operations;
    expect({ operationType, postedTo, handler, scopes, skipAuth }).toEqual(facts);
  });

  test.each([
    ['  - {name: a}', 'malformed-api', 4],
    ['  - {name: a/b, version: 1}', 'malformed-api', 4],
    ['  - {name: a, version: 1}\n  - {name: a, version: 1}', 'duplicate-operation', 5],
  ])('refuses %j', (actions, code, line) => expect(read(head + actions).findings).toMatchObject([{ code, line }]));
});

describe('MCP', () => {
  const tool = (name, column) => ({
    name,
    description: '\nFinds things.\nAt length.',
    inputSchema: object({ query: integer }),
    outputSchema: { $ref: '#/$defs/row', $defs: { row: object({ [column]: integer }) } },
  });
  const tools = [tool('find', 'id'), tool('__proto__', 'total')];

  test.each([[{ tools }], [{ jsonrpc: '2.0', id: 1, result: { tools } }], [tools]])('reads form %#', (description) => {
    const result = read(description);
    expect(keysOf(result)).toEqual(['find@call', '__proto__@call']);
    expect(result.api.operations[0].summary).toBe('Finds things.');
    expect(result.api.operations.map(({ response }) => namesIn(response, result.api))).toEqual([['id'], ['total']]);
  });

  test.each([
    [{ tools, nextCursor: 'abc' }, 'partial-tool-list'],
    [{ tools: [{}] }, 'malformed-api'],
    [{ tools: [{ name: '{any}' }] }, 'malformed-api'],
    [{ tools: [tools[0], tools[0]] }, 'duplicate-operation'],
  ])('reports %#', (description, code) => expect(read(description).findings).toMatchObject([{ code }]));
});

test('any damage to a description gives an API or an error, and never throws', () => {
  const words = [
    '$ref',
    'paths',
    '/a',
    'get',
    'responses',
    '200',
    'schema',
    'allOf',
    'oneOf',
    'properties',
    'items',
    'enum',
  ];
  const more = [
    'servers',
    'url',
    'examples',
    'x-request-access',
    'x-response-filter',
    'rule',
    'roles',
    'name',
    '__proto__',
  ];
  const leaf = fc.constantFrom(null, 1, true, '', 'a', '#', '#/paths', '#/paths/~1a', '#/%', '#/~');
  const key = fc.constantFrom(...words, ...more);
  const { junk } = fc.letrec((tie) => ({
    junk: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('junk'), { maxLength: 3 }),
      fc.dictionary(key, tie('junk'), { maxKeys: 4 }),
    ),
  }));
  const holders = [
    (value) => ({ openapi: '3.1.0', paths: value, servers: value }),
    (value) => ({ swagger: '2.0', paths: { '/a': { get: value } } }),
    (value) => ({
      swagger: '2.0',
      paths: { '/a': { get: { 'x-request-access': value, 'x-response-filter': value } } },
    }),
    (value) => responding(value),
    (value) => ({ host: 'h', service: 's', action: [value] }),
    (value) => ({ tools: [{ name: 'a', outputSchema: value }] }),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...holders), junk, (hold, value) => {
      const { api, findings } = readApi(parsed(hold(value)), []);
      expect(api === undefined).toBe(findings.some(({ severity }) => severity === 'error'));
      JSON.stringify(api);
    }),
    { numRuns: 2000 },
  );
});

test.skipIf(!hasSharedData).each([
  ['openapi/petstore-2.0.json', 20, '/v2/pet/findByStatus@get'],
  ['openapi/tictactoe-3.1.yaml', 3, '/board/{row}/{column}@put'],
  ['openapi/pathitems-3.1.json', 2, '/anything/pet/:id@get'],
  ['openapi/gitea-2.0.json', 467, '/api/v1/repos/{owner}/{repo}/pulls/{index}.{diffType}@get'],
  ['light/offers-openapi.yaml', 5, '/offers@get'],
  ['light/hybrid-rule-spec.yaml', 3, 'lightapi.net/rule/createRule/0.1.0'],
  ['light/hybrid-router-spec.yaml', 3, 'lightapi.net/rule/deleteRule/0.1.0'],
  ['light/hybrid-codegen-spec.yaml', 5, 'lightapi.net/codegen/listFramework/0.0.1'],
])('%s reads cleanly, with %i operations', (path, count, key) => {
  const result = read(sharedFile(path).content);
  expect(result.findings.filter(({ code }) => code !== 'webhooks-left-out')).toEqual([]);
  expect(new Set(keysOf(result)).size).toBe(count);
  expect(keysOf(result)).toContain(key);
});
