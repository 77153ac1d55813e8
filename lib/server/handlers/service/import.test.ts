import { describe, expect, test, vi } from 'vitest';
import { getApi, importApi } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { createApiEndpoint, deleteApiEndpoint, getApiEndpoint, updateApiEndpointRule } from '@/lib/contracts/endpoint';
import { exportPolicy, previewPublish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { getFreshRule } from '@/lib/contracts/rule';
import { fullAccess } from '@/lib/policy/draft/cell';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';
import { byRole, configFile, grantedTo, north, orders, ruleFile, spec } from '@/test/support/shop';

const world = withPortal();

const keys = async (tenant, more = {}) =>
  (await tenant.call(getApiEndpoint, { ...ref, ...more })).items.map((row) => row.endpoint);
const allowed = async (tenant, path, roles) => (await tenant.get(path, roles)).allowed;
const exported = async (tenant) => (await tenant.call(exportPolicy, ref)).files;

async function granted(files = [spec()], key = '/orders/{id}@get') {
  const tenant = await world.tenant();
  await tenant.load(files);
  await tenant.createRoles('clerk');
  await tenant.setCell(key, role('clerk'), { ...fullAccess, rows: north });
  return tenant;
}

describe('a specification', () => {
  test('of hybrid operations keeps what it says of each, and takes over a key that ends in @post', async () => {
    const tenant = await world.tenant();
    const id = 'shop.example/orders/settle/1';
    const hybrid = (scope) => ({
      name: 'spec.yaml',
      content: `host: shop.example\nservice: orders\naction: [{name: settle, version: 1, handler: Settle, scope: ${scope}}]`,
    });
    const rows = async () => (await tenant.call(getApiEndpoint, ref)).items;
    await tenant.load([ruleFile({ [`${id}@post`]: grantedTo('clerk') })]);
    const [{ endpointId }] = await rows();
    await tenant.load([hybrid('orders.w')]);
    expect(await rows()).toMatchObject([
      { endpointId, httpMethod: 'post', endpointPath: '/portal/command', handler: 'Settle', scopes: ['orders.w'] },
    ]);
    expect(await tenant.load([hybrid('orders.w')])).toMatchObject({ changed: 0, unchanged: 1 });
    expect(await tenant.load([hybrid('ledger.w')])).toMatchObject({ changed: 1 });
  });

  test('gives endpoints that are denied even when the default allows', async () => {
    const tenant = await world.tenant();
    const result = await tenant.load([spec(undefined, '/v1'), configFile({ defaultDeny: false })]);
    expect(result).toMatchObject({
      added: 2,
      changed: 0,
      retired: 0,
      newApi: true,
      basePath: '/v1',
      apiName: 'Corner shop',
    });
    expect(await keys(tenant)).toEqual(['/v1/orders@get', '/v1/orders/{id}@get']);
    expect(await allowed(tenant, '/v1/orders', 'clerk')).toBe(false);
    expect(await allowed(tenant, '/elsewhere', 'clerk')).toBe(true);
  });

  test('names the API when the caller does not', async () => {
    const tenant = await world.tenant();
    expect(await tenant.call(importApi, { files: [spec()] })).toMatchObject({
      apiId: 'corner-shop',
      apiVersion: '2.1',
    });
  });

  test('imported again changes nothing', async () => {
    const tenant = await granted();
    const { digest } = await tenant.call(previewPublish);
    expect(await tenant.load([spec()])).toMatchObject({ added: 0, changed: 0, retired: 0, unchanged: 2, changes: [] });
    expect((await tenant.call(previewPublish)).digest).toBe(digest);
  });

  test.each([
    {
      how: 'a parameter is renamed',
      file: spec(['/orders', '/orders/{orderId}']),
      key: '/orders/{orderId}@get',
      path: '/orders/7',
    },
    { how: 'the base path changes', file: spec(undefined, '/v2'), key: '/v2/orders/{id}@get', path: '/v2/orders/7' },
    {
      how: 'a segment moves into the base path',
      file: spec(['/', '/{id}'], '/orders'),
      key: '/orders/{id}@get',
      path: '/orders/7',
    },
  ])('keeps grants and filters when $how', async ({ file, key, path }) => {
    const tenant = await granted();
    const { endpointId } = await tenant.endpoint('/orders/{id}@get');
    expect(await tenant.load([file])).toMatchObject({ added: 0, retired: 0 });
    expect(await tenant.endpoint(key)).toMatchObject({ endpointId });
    expect(await tenant.get(path, 'clerk', orders)).toMatchObject({ allowed: true, body: [orders[0]] });
  });

  test('keeps each grant with its operation when one key moves onto another', async () => {
    const tenant = await granted([spec(['/a', '/v/a'])], '/v/a@get');
    await tenant.load([spec(['/a', '/v/a'], '/v')]);
    expect([await allowed(tenant, '/v/a', 'clerk'), await allowed(tenant, '/v/v/a', 'clerk')]).toEqual([false, true]);
  });

  test("keeps a parameter's name while a rule reads it", async () => {
    const tenant = await world.tenant();
    const own = { ruleType: 'req-acc', expression: 'pathParameters.id == "7"' };
    await tenant.load([spec(), ruleFile({ '/orders/{id}@get': { 'req-acc': ['own'] } }, { own })]);
    await tenant.load([spec(['/orders', '/orders/{orderId}'])]);
    expect([await allowed(tenant, '/orders/7', ''), await allowed(tenant, '/orders/8', '')]).toEqual([true, false]);
  });

  test('denies a retired endpoint though its parent is granted, and still when it returns', async () => {
    const tenant = await granted();
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    const result = await tenant.load([spec(['/orders', '/orders/{id}/lines'])]);
    expect(result).toMatchObject({ added: 1, retired: 1, unchanged: 1 });
    expect(result.changes).toContainEqual({
      effect: 'narrows',
      holder: role('clerk'),
      endpoint: '/orders/{id}@get',
      text: 'clerk loses GET /orders/{id}.',
    });
    expect(await keys(tenant, { active: false })).toEqual(['/orders/{id}@get']);
    for (const path of ['/orders/7', '/orders/7/lines']) expect(await allowed(tenant, path, 'clerk')).toBe(false);

    expect(await tenant.load([spec()])).toMatchObject({ added: 1, retired: 1 });
    expect(await allowed(tenant, '/orders/7', 'clerk')).toBe(false);
  });

  test('denies a retired endpoint under a new base path too', async () => {
    const tenant = await granted(
      [spec(['/orders/{id}', '/orders/secret', '/orders/old'], '/v1')],
      '/v1/orders/{id}@get',
    );
    await tenant.load([spec(['/orders/{id}', '/orders/secret'], '/v1')]);
    await tenant.load([spec(['/orders/{id}'], '/v2')]);
    const answers = [];
    for (const last of ['7', 'secret', 'old']) answers.push(await allowed(tenant, `/v2/orders/${last}`, 'clerk'));
    expect(answers).toEqual([true, false, false]);
  });

  test("applies an operation's extensions only when they change", async () => {
    function extended(roles) {
      const api = JSON.parse(spec(['/orders']).content);
      api.paths['/orders'].get['x-request-access'] = roles && { roles };
      return [{ name: 'api.json', content: JSON.stringify(api) }];
    }
    const tenant = await world.tenant();
    await tenant.load(extended('clerk'));
    await tenant.setCell('/orders@get', role('clerk'), { ...fullAccess, rows: north });
    expect(await tenant.load(extended('clerk'))).toMatchObject({ changed: 0, changes: [] });
    expect((await tenant.get('/orders', 'clerk', orders)).body).toEqual([orders[0]]);
    await tenant.load(extended('porter'));
    expect([await allowed(tenant, '/orders', 'clerk'), await allowed(tenant, '/orders', 'porter')]).toEqual([
      false,
      true,
    ]);
    await tenant.load(extended(undefined));
    expect(await allowed(tenant, '/orders', 'porter')).toBe(false);
  });

  test('leaves an endpoint that was added by hand, and remembers a chosen base path', async () => {
    const tenant = await world.tenant();
    await tenant.load([spec(undefined, '/v1')], { basePath: 'shop/' });
    await tenant.call(createApiEndpoint, { ...ref, endpoint: '/ping@GET' });
    await tenant.load([spec(undefined, '/v1')]);
    expect(await keys(tenant)).toEqual(['/ping@get', '/shop/orders@get', '/shop/orders/{id}@get']);
  });
});

describe('rule.yml beside a specification', () => {
  const api = spec(['/orders', '/orders/{orderId}', '/orders/new', '/stock/{sku}', '/staff'], '/v1');
  const policy = [ruleFile({ '/orders@get': grantedTo('clerk'), '/stock/{id}@get': grantedTo('porter') })];

  test.each([{ defaultDeny: true }, { defaultDeny: false }])(
    'gives the same export in any order, with %o',
    async (config) => {
      const rules = [...policy, configFile(config)];
      const exports = [];
      for (const steps of [[[api, ...rules]], [[api], rules], [rules, [api]]]) {
        const tenant = await world.tenant();
        for (const files of steps) await tenant.load(files);
        expect(await tenant.endpoint('/orders/{orderId}@get')).toMatchObject({
          listed: false,
          decidedBy: { by: 'key', value: '/orders@get' },
        });
        expect(await allowed(tenant, '/orders/7', 'clerk')).toBe(true);
        expect(await allowed(tenant, '/staff', 'clerk')).toBe(!config.defaultDeny);
        expect(await tenant.load([api, ...rules])).toMatchObject({ added: 0, changed: 0, retired: 0, changes: [] });
        exports.push(await exported(tenant));
      }
      expect(exports[1]).toEqual(exports[0]);
      expect(exports[2]).toEqual(exports[0]);
    },
  );

  test('does not open an operation that arrives later', async () => {
    const tenant = await world.tenant();
    await tenant.load([spec(['/orders']), ...policy]);
    await tenant.load([spec(), ...policy]);
    expect(await allowed(tenant, '/orders/7', 'clerk')).toBe(false);
  });

  test('an edit of a follower keeps what others had, and opens no other follower', async () => {
    const tenant = await world.tenant();
    await tenant.load([api, ...policy]);
    await tenant.setCell('/orders/{orderId}@get', role('porter'), fullAccess);
    expect([await allowed(tenant, '/orders/7', 'clerk'), await allowed(tenant, '/orders/7', 'porter')]).toEqual([
      true,
      true,
    ]);
    expect([await allowed(tenant, '/orders/new', 'clerk'), await allowed(tenant, '/orders/new', 'porter')]).toEqual([
      true,
      false,
    ]);
  });

  test('attaching the role rule closes an endpoint that was open by default', async () => {
    const tenant = await world.tenant();
    await tenant.load([api, ...policy, configFile({ defaultDeny: false })]);
    const { endpointId, aggregateVersion } = await tenant.endpoint('/staff@get');
    await tenant.call(updateApiEndpointRule, {
      ...ref,
      endpointId,
      aggregateVersion,
      requestRules: ['standard-role-access'],
      responseRules: [],
    });
    expect(await allowed(tenant, '/staff', 'clerk')).toBe(false);
  });

  test('a forgotten endpoint falls to its parent key', async () => {
    const tenant = await granted([spec()], '/orders@get');
    await tenant.call(deleteApiEndpoint, {
      ...ref,
      endpointId: (await tenant.endpoint('/orders/{id}@get')).endpointId,
    });
    expect(await allowed(tenant, '/orders/7', 'clerk')).toBe(true);
  });

  test('replaces the grants that it does not name', async () => {
    const tenant = await granted();
    await tenant.load([ruleFile({ '/stock@get': grantedTo('porter') })]);
    expect(await allowed(tenant, '/orders/7', 'clerk')).toBe(false);
    expect((await tenant.call(principals.role.list)).items.map(({ name }) => name)).toEqual(['clerk', 'porter']);
  });

  test('never changes a rule that another API uses', async () => {
    const tenant = await world.tenant();
    await tenant.load([ruleFile({ '/orders@get': grantedTo('clerk') })]);
    const open = [
      ruleFile({ '/orders@get': grantedTo('clerk') }, { byRole: { ruleType: 'req-acc', expression: '1 < 2' } }),
    ];
    const other = { apiId: 'other' };
    expect((await tenant.load(open, other)).findings).toContainEqual(
      expect.objectContaining({ code: 'rule-renamed', ruleId: 'byRole-other', line: 3 }),
    );
    expect(await allowed(tenant, '/orders', 'guest')).toBe(false);
    expect(await tenant.get('/orders', 'guest', undefined, other)).toMatchObject({ allowed: true });
    expect(await tenant.load(open, other)).toMatchObject({ changes: [], newRules: [] });
    expect((await tenant.call(getFreshRule, { ruleId: 'byRole' })).body.expression).toBe('true');
  });

  test('keeps the order of filters, warns, and reorders when asked', async () => {
    const tenant = await world.tenant();
    const filter = (name) => ({ ruleType: 'res-fil', actions: [{ actionClassName: `Response${name}FilterAction` }] });
    const permission = {
      roles: 'clerk',
      row: { role: { clerk: [{ colName: 'region', colValue: 'north' }] } },
      col: { role: { clerk: 'id' } },
    };
    const files = [
      ruleFile(
        { '/orders@get': { 'req-acc': ['byRole'], 'res-fil': ['cols', 'rows'], permission } },
        { byRole, rows: filter('Row'), cols: filter('Column') },
      ),
    ];
    expect((await tenant.load(files)).findings.map(({ code }) => code)).toContain('column-removed-before-read');
    expect((await tenant.get('/orders', 'clerk', orders)).body).toEqual([]);
    await tenant.load(files, { reorder: true });
    expect((await tenant.get('/orders', 'clerk', orders)).body).toEqual([{ id: 1 }]);
  });
});

describe('nothing is written', () => {
  const untouched = async (tenant) => {
    for (const list of [getApi, getAuditEvent, principals.role.list]) expect((await tenant.call(list)).total).toBe(0);
  };

  test('by a preview', async () => {
    const tenant = await world.tenant();
    const preview = await tenant.load([spec(), ruleFile({ '/orders@get': grantedTo('clerk') })], { dryRun: true });
    expect(preview).toMatchObject({ added: 2, newRules: ['byRole'], newHolders: [role('clerk')] });
    await untouched(tenant);
  });

  test.each([
    { content: 'endpointRules:\n  /orders@get:\n    req-acc: [ghost]\n', line: 3, cause: /ghost/ },
    { content: 'endpointRules:\n  /orders@get: {}\n  /orders@get: {}\n', line: 3, cause: /\/orders@get/ },
    { content: 'endpointRules:\n  /orders/{a}@get: {}\n  /orders/{b}@get: {}\n', line: 3, cause: /same requests/ },
    { content: `endpointRules:\n  /${'x'.repeat(700)}@get: {}\n`, line: 2, cause: /limit of 600/ },
  ])('by a file that is broken at line $line: $cause', async ({ content, line, cause }) => {
    const tenant = await world.tenant();
    const error = await failure(tenant.load([spec(), { name: 'mine.yml', content }]));
    expect(error).toMatchObject({ statusCode: 400, description: expect.stringContaining(`mine.yml:${line}:`) });
    expect(error.findings[0]).toMatchObject({
      file: 'mine.yml',
      line,
      column: expect.any(Number),
      message: expect.stringMatching(cause),
    });
    await untouched(tenant);
  });

  test('when the version changed after the preview', async () => {
    const tenant = await granted();
    const { digest } = await tenant.load([spec(['/orders'])], { dryRun: true });
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    expect(await failure(tenant.load([spec(['/orders'])], { digest }))).toMatchObject({ statusCode: 409 });
    expect(await keys(tenant)).toHaveLength(2);
  });
});

describe("an API's administrator", () => {
  test('may describe the API, and is shown none of its policy', async () => {
    const tenant = await granted();
    const { call } = await tenant.member('api-admin');
    const result = await call(importApi, { ...ref, files: [spec(['/orders/{id}', '/stock'])] });
    expect(result).toMatchObject({ added: 1, retired: 1, changes: [] });
  });

  test.each([
    { what: 'a grant', files: [ruleFile({ '/orders@get': grantedTo('guest') })] },
    { what: 'a setting', files: [configFile({ enabled: false })] },
    { what: 'the key of a granted endpoint', files: [spec(undefined, '/v2')] },
    { what: 'a granted endpoint, by retiring it', files: [spec(['/orders'])] },
  ])('may not change $what', async ({ files }) => {
    const { call } = await (await granted()).member('api-admin', 'host-admin');
    expect(await failure(call(importApi, { ...ref, files }))).toMatchObject({ statusCode: 403, code: 'ERR10067' });
  });

  test('may not move a denied key away from requests that the default would allow', async () => {
    const tenant = await world.tenant();
    await tenant.load([spec(), configFile({ defaultDeny: false })]);
    const { call } = await tenant.member('api-admin');
    expect(await failure(call(importApi, { ...ref, files: [spec(undefined, '/v2')] }))).toMatchObject({
      statusCode: 403,
    });
  });
});

test('an import makes as many queries for 500 endpoints as for 5', async () => {
  async function queriesFor(count) {
    const tenant = await world.tenant();
    const paths = Array.from({ length: count }, (_, index) => `/things${index}`);
    const rules = ruleFile(Object.fromEntries(paths.map((path, index) => [`${path}@get`, grantedTo(`role${index}`)])));
    const connection = await world.portal.database.pool.connect();
    const query = vi.spyOn(connection, 'query');
    connection.release();
    await tenant.load([spec(paths), rules]);
    await tenant.load([spec(paths, '/v2')]);
    await tenant.grid();
    // Upkeep and pruning, which run on timers, send plain text. Prisma does not.
    const queries = query.mock.calls.filter(([sent]) => typeof sent !== 'string').length;
    query.mockRestore();
    return queries;
  }
  const few = await queriesFor(5);
  expect(few).toBeGreaterThan(10);
  expect(await queriesFor(500)).toBe(few);
});

describe.skipIf(!hasSharedData)('public files', () => {
  test.each([
    ['petstore-2.0.json', 20],
    ['tictactoe-3.1.yaml', 3],
    ['pathitems-3.1.json', 2],
    ['gitea-2.0.json', 467],
  ])('%s has %i operations, and importing it again changes nothing', async (name, count) => {
    const tenant = await world.tenant();
    const files = [sharedFile(`openapi/${name}`)];
    expect(await tenant.load(files)).toMatchObject({ added: count });
    expect(await tenant.load(files)).toMatchObject({ added: 0, changed: 0, retired: 0, unchanged: count });
    expect((await tenant.call(getApiEndpoint, ref)).total).toBe(count);
  });

  test('the offers example gives its answers, before and after a round trip', async () => {
    const body = JSON.parse(sharedFile('offers/offers.json').content);
    const [first, second] = [await world.tenant(), await world.tenant()];
    const { findings } = await first.load(
      ['rule.yml', 'access-control.yml'].map((name) => sharedFile(`offers/${name}`)),
    );
    expect(findings).toContainEqual(
      expect.objectContaining({ severity: 'warning', message: expect.stringContaining('offer-admin') }),
    );
    await second.load(await exported(first));
    expect((await second.call(previewPublish)).digest).toBe((await first.call(previewPublish)).digest);

    const viewed = body.slice(0, 2).map(({ active, margin, ...rest }) => rest);
    for (const tenant of [first, second]) {
      expect((await tenant.get('/offers', 'offer-viewer', body)).body).toEqual(viewed);
      expect((await tenant.get('/offers', 'offer-viewer offer-admin', body)).body).toEqual(viewed);
      expect(await tenant.get('/offers', 'offer-admin', body)).toMatchObject({ allowed: true, body: [] });
      for (const roles of ['guest', undefined]) expect(await allowed(tenant, '/offers', roles)).toBe(false);
    }
  });
});
