import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getAccessConfig, getApi, updateAccessConfig } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { bulkUpdateApiEndpointAccess, updateApiEndpointRule } from '@/lib/contracts/endpoint';
import {
  exportPolicy,
  getFreshRevision,
  getPolicyDocument,
  getRevision,
  previewPublish,
  publish,
  rollback,
} from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { createRule, deleteRule, getRuleUse, updateRule } from '@/lib/contracts/rule';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { exportDocument } from '@/lib/policy/export';
import { loadFiles } from '@/lib/policy/load';
import { policyDocument } from '@/test/support/arbitraries';
import { openTestDatabase } from '@/test/support/database';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { north, orders, spec } from '@/test/support/shop';

const KEY = '/orders@get';
const narrowed = { granted: true, rows: north, columns: { mode: 'remove', columns: ['amount'] } };

describe('the store', () => {
  const world = withPortal(() => openTestDatabase({ connections: 10 }));

  async function shop() {
    const tenant = await world.tenant();
    await tenant.load([spec()]);
    await tenant.createRoles('clerk', 'auditor');
    return tenant;
  }

  test('a filtered role gets its rows and columns, and a full one beside it gets everything', async () => {
    const tenant = await shop();
    await tenant.setCell(KEY, role('auditor'), fullAccess);
    await tenant.setCell(KEY, role('clerk'), narrowed);
    expect((await tenant.get('/orders', 'clerk', orders)).body).toEqual([{ id: 1, region: 'north' }]);
    expect((await tenant.get('/orders', 'auditor', orders)).body).toEqual(orders);
    expect(
      (await tenant.call(exportPolicy, { ...ref, target: 'light-fabric' })).findings.filter(
        (f) => f.severity === 'error',
      ),
    ).toEqual([]);
  });

  test('the tables give back every policy as it went in', async () => {
    const tenant = await world.tenant();
    let count = 0;
    await fc.assert(
      fc.asyncProperty(policyDocument(), async (written) => {
        const { files } = exportDocument(written, {});
        const version = { apiId: `api${count++}`, apiVersion: '1' };
        await tenant.load(files, version);
        expect((await tenant.call(getPolicyDocument, version)).document).toEqual(loadFiles(files).document);
      }),
      { numRuns: 40 },
    );
  });

  test('a 64-bit id and names that YAML would misread survive storage, export and import', async () => {
    const [tenant, copy] = [await shop(), await world.tenant()];
    const names = ['no', 'on', '007', '1e3', '__proto__', '店員'];
    await tenant.createRoles(...names);
    for (const name of names) {
      await tenant.setCell(KEY, role(name), {
        ...fullAccess,
        rows: [{ column: 'id', operator: '=', value: '9007199254740993' }],
      });
    }
    await copy.load((await tenant.call(exportPolicy, ref)).files);
    const response = { status: 200, bodyText: '[{"id":9007199254740992},{"id":9007199254740993}]' };
    for (const name of names)
      expect((await copy.get('/orders', name, undefined, { response })).bodyText).toBe('[{"id":9007199254740993}]');
  });

  test('of two edits of one cell the second gets 409, and edits of different cells both stand', async () => {
    const tenant = await shop();
    const { endpointId } = await tenant.endpoint(KEY);
    const edit = (name, cell, was) =>
      tenant.call(bulkUpdateApiEndpointAccess, { ...ref, edits: [{ endpointId, holder: role(name), cell, was }] }).then(
        () => 200,
        (error) => error.body.statusCode,
      );
    expect(
      (await Promise.all([edit('auditor', fullAccess, noAccess), edit('auditor', narrowed, noAccess)])).sort(),
    ).toEqual([200, 409]);
    await tenant.setCell(KEY, role('auditor'), fullAccess);

    // The first gives the auditor an entry of `all`, which is no change to the auditor's cell.
    expect(await edit('clerk', narrowed, noAccess)).toBe(200);
    expect(await edit('auditor', noAccess, fullAccess)).toBe(200);
    expect((await tenant.endpoint(KEY)).entry.grants.role.names).toEqual(['clerk']);
  });

  test('twenty editors at once lose no grant', async () => {
    const tenant = await shop();
    const names = Array.from({ length: 20 }, (_, index) => `role${index}`);
    await tenant.createRoles(...names);
    await Promise.all(names.map((name) => tenant.setCell(KEY, role(name), fullAccess)));
    expect((await tenant.endpoint(KEY)).entry.grants.role.names.sort()).toEqual(names.sort());
  });

  test('a bulk edit with one bad cell writes none of them', async () => {
    const tenant = await shop();
    const cells = [fullAccess, { ...fullAccess, rows: [{ column: 'amount', operator: '<', value: 'many' }] }];
    const edits = (await tenant.grid()).endpoints.map(({ endpointId }, index) => ({
      endpointId,
      holder: role('clerk'),
      cell: cells[index],
      was: noAccess,
    }));
    expect(await failure(tenant.call(bulkUpdateApiEndpointAccess, { ...ref, edits }))).toMatchObject({
      statusCode: 400,
      description: expect.stringContaining('many'),
    });
    expect((await tenant.grid()).endpoints.map(({ entry }) => entry.grants)).toEqual([{}, {}]);
  });

  test('a role in use cannot be deleted, and one made again has no old grants or members', async () => {
    const tenant = await shop();
    const clerk = { name: 'clerk', aggregateVersion: 1 };
    await tenant.call(principals.role.addMember, { name: 'clerk', userId: tenant.admin.userId });
    await tenant.setCell(KEY, role('clerk'), narrowed);
    expect(await failure(tenant.call(principals.role.remove, clerk))).toMatchObject({
      statusCode: 409,
      description: expect.stringContaining('/orders@get in shop 1'),
    });
    await tenant.setCell(KEY, role('clerk'), noAccess);
    await tenant.call(principals.role.remove, { ...clerk, withMembers: true });
    expect(await failure(tenant.setCell(KEY, role('clerk'), fullAccess))).toMatchObject({ statusCode: 404 });
    expect(await tenant.createRoles('clerk')).toMatchObject([{ uses: 0, members: 0 }]);
  });

  test('rowsAt is set by "", left alone when absent, and cleared by null', async () => {
    const tenant = await shop();
    async function stored(rowsAt) {
      const { endpointId, aggregateVersion, entry } = await tenant.endpoint(KEY);
      const { requestRules, responseRules } = entry;
      const input = { ...ref, endpointId, aggregateVersion, requestRules, responseRules, rowsAt };
      await tenant.call(updateApiEndpointRule, input);
      return (await tenant.endpoint(KEY)).entry.rowsAt;
    }
    expect([await stored(''), await stored(undefined), await stored(null)]).toEqual(['', '', undefined]);
  });

  test('a rule is checked, attached, changed for all its users, and kept while attached', async () => {
    const tenant = await shop();
    const rule = {
      ruleId: 'desk',
      ruleType: 'req-acc',
      expression: 'auditInfo.subject_claims.ClaimsMap.role == "desk"',
    };
    expect(
      (await failure(tenant.call(createRule, { ...rule, expression: 'nonsense > 1' }))).findings[0].message,
    ).toContain('nonsense');
    await tenant.call(createRule, rule);
    const { endpointId, aggregateVersion } = await tenant.endpoint(KEY);
    const attach = { ...ref, endpointId, aggregateVersion, requestRules: ['desk'], responseRules: [] };
    expect(await failure(tenant.call(updateApiEndpointRule, { ...attach, responseRules: ['desk'] }))).toMatchObject({
      statusCode: 400,
    });
    await tenant.call(updateApiEndpointRule, attach);
    expect(await failure(tenant.call(updateApiEndpointRule, attach))).toMatchObject({ statusCode: 409 });
    expect(await tenant.get('/orders', 'desk')).toMatchObject({ allowed: true, ruleId: 'desk' });
    expect((await tenant.call(getRuleUse, rule)).items).toMatchObject([{ endpoint: KEY }]);

    expect(await failure(tenant.call(updateRule, { ...rule, ruleType: 'res-fil', aggregateVersion: 1 }))).toMatchObject(
      { statusCode: 400 },
    );
    await tenant.call(updateRule, { ...rule, expression: 'false', aggregateVersion: 1 });
    expect(await failure(tenant.call(updateRule, { ...rule, aggregateVersion: 1 }))).toMatchObject({ statusCode: 409 });
    expect(await tenant.get('/orders', 'desk')).toMatchObject({ allowed: false });
    expect(await failure(tenant.call(deleteRule, { ...rule, aggregateVersion: 2 }))).toMatchObject({
      message: 'IN_USE',
    });
    const standard = { ...rule, ruleId: 'standard-role-access', aggregateVersion: 1 };
    expect((await failure(tenant.call(updateRule, standard))).description).toContain('standard rule');
  });

  test('a claim mapping set in the settings finds roles in a nested claim', async () => {
    const tenant = await shop();
    await tenant.setCell(KEY, role('clerk'), fullAccess);
    const { config, aggregateVersion } = await tenant.call(getAccessConfig, ref);
    const edit = {
      ...ref,
      aggregateVersion,
      config: { ...config, claimMappings: [{ dimension: 'role', claims: ['realm_access/roles'] }] },
    };
    await tenant.call(updateAccessConfig, edit);
    const request = { method: 'GET', path: '/orders', claims: { realm_access: { roles: ['clerk'] } } };
    expect(await tenant.get('', '', undefined, { request })).toMatchObject({ allowed: true });
    expect(await failure(tenant.call(updateAccessConfig, edit))).toMatchObject({ statusCode: 409 });
  });

  test('a revision stays as it was published, and a rollback is a new one with the old digest', async () => {
    const tenant = await shop();
    await tenant.setCell(KEY, role('clerk'), narrowed);
    const first = await tenant.call(publish, { message: 'North only' });
    expect(await tenant.call(previewPublish)).toMatchObject({ ...first, changes: [] });

    const { digest: reviewed } = await tenant.call(previewPublish);
    await tenant.setCell(KEY, role('clerk'), fullAccess);
    expect(await failure(tenant.call(publish, { message: 'Unseen', digest: reviewed }))).toMatchObject({
      statusCode: 409,
    });
    const { digest, changes } = await tenant.call(previewPublish);
    // The rows, the column, and a body that is not JSON, which only a filter withholds.
    expect(changes.map(({ effect }) => effect)).toEqual(['widens', 'widens', 'widens']);
    expect(await tenant.call(publish, { message: 'Everything', digest })).toEqual({ revision: 2, digest });
    expect((await tenant.get('/orders', 'clerk', orders, { revision: 1 })).body).toHaveLength(1);

    expect(await failure(tenant.call(rollback, { revision: 1, since: 1 }))).toMatchObject({ statusCode: 409 });
    expect(await tenant.call(rollback, { revision: 1 })).toEqual({ revision: 3, digest: first.digest });
    expect((await tenant.call(getRevision)).items).toMatchObject([
      { revision: 3, current: true, rollbackOf: 1 },
      { current: false },
      { message: 'North only' },
    ]);
    expect((await tenant.call(getFreshRevision, { revision: 3 })).changes.map(({ effect }) => effect)).toEqual([
      'narrows',
      'narrows',
      'narrows',
    ]);
    expect((await tenant.get('/orders', 'clerk', orders)).body).toEqual(orders);
    expect(await failure(tenant.call(rollback, { revision: 9 }))).toMatchObject({ statusCode: 404 });
    await expect(world.portal.database.pool.query('UPDATE "Revision" SET content = $1', ['{}'])).rejects.toThrow(
      'cannot be changed',
    );
  });

  test('the digest is of the content alone, whatever the order of the edits', async () => {
    const digests = [];
    for (const names of [
      ['clerk', 'auditor'],
      ['auditor', 'clerk'],
    ]) {
      const tenant = await shop();
      for (const name of names) await tenant.setCell(KEY, role(name), name === 'clerk' ? narrowed : fullAccess);
      digests.push((await tenant.call(publish, { message: names[0] })).digest);
    }
    expect(digests[0]).toBe(digests[1]);
  });

  test('two publishes at once get two numbers', async () => {
    const tenant = await shop();
    const published = await Promise.all(['a', 'b'].map((message) => tenant.call(publish, { message })));
    expect(published.map(({ revision }) => revision).sort()).toEqual([1, 2]);
  });

  test('an audit event says who changed what, and when', async () => {
    const tenant = await shop();
    await tenant.setCell(KEY, role('clerk'), fullAccess);
    const [event] = (await tenant.call(getAuditEvent)).items;
    expect(event).toMatchObject({
      actorEmail: tenant.admin.email,
      serviceId: 'lightapi.net/service/bulkUpdateApiEndpointAccess/0.1.0',
      before: [{ key: KEY, grants: {} }],
      after: [{ key: KEY, grants: { role: { names: ['clerk'] } } }],
    });
    const { rows } = await world.portal.database.pool.query(
      'SELECT extract(epoch FROM max("createdAt")) AS at FROM "AuditEvent"',
    );
    expect(Math.round(rows[0].at * 1000)).toBe(Date.parse(event.createdAt));
  });

  test("a search takes LIKE's wildcards as text", async () => {
    const tenant = await world.tenant();
    for (const apiId of ['a_b', 'axb', 'A_B2']) await tenant.load([spec()], { apiId });
    const found = await tenant.call(getApi, {
      globalFilter: 'a_b',
      sorting: '[{"id":"updatedAt","desc":true}]',
      limit: 1,
    });
    expect(found).toMatchObject({ total: 2, items: [{ apiId: 'A_B2' }] });
  });
});
