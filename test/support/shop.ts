// A small API and policy files for it, for tests of importing and of the portal.

const order = {
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'integer' }, region: { type: 'string' }, amount: { type: 'number' } },
};

export const orders = [
  { id: 1, region: 'north', amount: 5 },
  { id: 2, region: 'south', amount: 7 },
];

export const north = [{ column: 'region', operator: '=', value: 'north' }];

/** An OpenAPI file with a GET for each path. */
export function spec(paths = ['/orders', '/orders/{id}'], basePath = '') {
  const get = {
    responses: {
      200: { description: '', content: { 'application/json': { schema: { type: 'array', items: order } } } },
    },
  };
  const content = {
    openapi: '3.0.3',
    info: { title: 'Corner shop', version: '2.1' },
    ...(basePath && { servers: [{ url: basePath }] }),
    paths: Object.fromEntries(paths.map((path) => [path, { get }])),
  };
  return { name: 'openapi.json', content: JSON.stringify(content) };
}

export const byRole = {
  ruleType: 'req-acc',
  expression: 'true',
  actions: [{ actionClassName: 'RoleBasedAccessControlAction' }],
};

export const grantedTo = (roles, rule = 'byRole') => ({ 'req-acc': [rule], permission: { roles } });

export const ruleFile = (endpointRules, ruleBodies = { byRole }) => ({
  name: 'rule.yml',
  content: JSON.stringify({ ruleBodies, endpointRules }, null, 1),
});

export const configFile = (config) => ({
  name: 'access-control.yml',
  content: JSON.stringify({ enabled: true, ...config }),
});
