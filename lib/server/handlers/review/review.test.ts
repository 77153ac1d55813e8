import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importAccess } from '@/lib/contracts/access/document';
import { deleteApiVersion, getAccessConfig, importApi, updateAccessConfig } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { createApiEndpoint, deleteApiEndpoint } from '@/lib/contracts/endpoint';
import { updateParents } from '@/lib/contracts/people/hierarchy';
import { exportPolicy, getFreshRevision, previewPublish, publish, rollback } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import {
  approve,
  declineApproval,
  getApproval,
  requestApproval,
  requireApproval,
} from '@/lib/contracts/review/approval';
import { discardChange, getPendingChange, getPolicyDiff } from '@/lib/contracts/review/pending';
import { getFreshRule, updateRule } from '@/lib/contracts/rule';
import { createPolicyTest, getPolicyTest, getTestCoverage, updatePolicyTest } from '@/lib/contracts/saved-tests/tests';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { stableJson } from '@/lib/policy/draft/same';
import { numberFromText } from '@/lib/policy/json/exact-number';
import { failure, ref, role, withPortal } from '@/test/support/portal';
import { byRole, grantedTo, north, orders, ruleFile, spec } from '@/test/support/shop';

const world = withPortal();
const northOnly = { ...fullAccess, rows: north };
const policies = (roles) => ({ name: 'policies.yaml', content: JSON.stringify({ roles }) });

/** A shop whose clerks see the north's orders, published as revision 1. */
async function shop() {
  const tenant = await world.tenant();
  await tenant.load([spec(), ruleFile({ '/orders@get': grantedTo('clerk'), '/orders/{id}@get': grantedTo('chief') })]);
  await tenant.createRoles('guest');
  await tenant.setCell('/orders@get', role('clerk'), northOnly);
  const { digest } = await tenant.call(publish, { message: 'First' });
  const pending = async () => (await tenant.call(getPendingChange)).items;
  const inherit = async (name, parents) =>
    tenant.call(updateParents.role, { ...(await tenant.call(principals.role.read, { name })), parents });
  const discard = (...rows) => tenant.call(discardChange, { changeIds: rows.map(({ changeId }) => changeId) });
  return { ...tenant, digest, pending, inherit, discard };
}

describe('pending changes', () => {
  test('two people’s edits of one endpoint are told apart, and one is discarded alone', async () => {
    const tenant = await shop();
    const other = await tenant.member('access-admin');
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    const { endpointId } = await tenant.endpoint('/orders@get');
    await other.call(principals.role.addPermission, { name: 'guest', endpointId });

    const [clerk, guest] = await tenant.pending();
    expect([clerk, guest]).toMatchObject([
      {
        change: { text: 'role clerk: full access', before: 'rows where region is "north"' },
        authors: [{ email: tenant.admin.email }],
      },
      { change: { holder: role('guest') }, authors: [{ email: other.email }] },
    ]);
    await tenant.discard(clerk);
    expect(await tenant.pending()).toMatchObject([
      { change: { holder: role('guest') }, authors: [{ email: other.email }] },
    ]);
    expect((await tenant.get('/orders', 'clerk', orders)).body).toEqual([orders[0]]);
    expect((await tenant.get('/orders', 'guest', orders)).body).toEqual(orders);
  });

  test('a change that was edited again after it was listed is not discarded', async () => {
    const tenant = await shop();
    await tenant.setCell('/orders@get', role('guest'), fullAccess);
    const [seen] = await tenant.pending();
    const { digest } = await tenant.call(getPendingChange);
    await tenant.setCell('/orders@get', role('guest'), northOnly);
    expect(await failure(tenant.discard(seen))).toMatchObject({ statusCode: 409 });
    expect(await failure(tenant.call(discardChange, { digest }))).toMatchObject({ statusCode: 409 });
    expect(await failure(tenant.call(discardChange, {}))).toMatchObject({ statusCode: 400 });
    expect(await tenant.pending()).toHaveLength(1);
  });

  test('discarding gives an heir its parent’s grant back as inherited, not as its own', async () => {
    const tenant = await shop();
    await tenant.inherit('guest', ['clerk']);
    await tenant.call(publish, { message: 'Guests inherit' });
    await tenant.setCell('/orders@get', role('clerk'), noAccess);
    expect(await tenant.pending()).toHaveLength(1);
    await tenant.discard(...(await tenant.pending()));
    expect((await tenant.endpoint('/orders@get')).entry.grants.role.names).toEqual(['clerk']);
    expect((await tenant.get('/orders', 'guest', orders)).body).toEqual([orders[0]]);
  });

  const edits = {
    'a grant': (tenant) => tenant.setCell('/orders/{id}@get', role('guest'), northOnly),
    'a revocation': (tenant) => tenant.setCell('/orders@get', role('clerk'), noAccess),
    'a new endpoint': (tenant) => tenant.call(createApiEndpoint, { ...ref, endpoint: '/notes@get' }),
    'a new API': (tenant) => tenant.load([spec()], { apiId: 'other' }),
    inheritance: (tenant) => tenant.inherit('guest', ['clerk']),
    'resource policy': (tenant) =>
      tenant.call(importAccess, { mode: 'merge', file: policies([{ name: 'guest', permissions: ['tools.read'] }]) }),
    async 'a setting'({ call }) {
      const { config, aggregateVersion } = await call(getAccessConfig, ref);
      await call(updateAccessConfig, { ...ref, aggregateVersion, config: { ...config, defaultDeny: false } });
    },
    async 'a rule'({ call }) {
      const { aggregateVersion } = await call(getFreshRule, { ruleId: 'byRole' });
      await call(updateRule, { ...byRole, ruleId: 'byRole', expression: 'false', aggregateVersion });
    },
    async 'a portal handler'({ call, grid }) {
      const { endpointId } = (await grid(portalApi)).endpoints.find(({ endpoint }) => endpoint.includes('/getRule/'));
      await call(principals.role.addPermission, { name: 'guest', endpointId });
    },
    async 'a forgotten endpoint'({ call, endpoint }) {
      await call(deleteApiEndpoint, { ...ref, endpointId: (await endpoint('/orders@get')).endpointId });
    },
    'a deleted version': (tenant) => tenant.call(deleteApiVersion, ref),
  };

  test('each kind of edit is one change by its author, and discarding it restores the digest', async () => {
    const tenant = await shop();
    for (const [kind, edit] of Object.entries(edits)) {
      await edit(tenant);
      const rows = await tenant.pending();
      expect(rows, kind).toMatchObject([{ authors: [{ email: tenant.admin.email }] }]);
      await tenant.discard(...rows);
      expect(await tenant.call(getPendingChange), kind).toMatchObject({ total: 0, digest: tenant.digest });
    }
  });

  test('a deleted version comes back with the tests that it was published with', async () => {
    const { call, setCell, pending, discard } = await shop();
    const question = { request: { method: 'GET', path: '/orders', claims: { role: 'guest' } } };
    const guard = { ...ref, name: 'No guests', question, expect: { allowed: false } };
    await call(createPolicyTest, guard);
    await setCell('/orders@get', role('clerk'), fullAccess);
    await call(publish, { message: 'Second' });
    await call(deleteApiVersion, ref);
    await discard(...(await pending()));
    expect((await call(getPolicyTest)).items).toMatchObject([guard]);
    await setCell('/orders@get', role('guest'), fullAccess);
    expect(await failure(call(publish, { message: 'Third' }))).toMatchObject({ code: 'ERR19020' });
  });

  test('any edits, discarded one by one in any order or all at once, leave what is published', async () => {
    const tenant = await shop();
    const order = fc.shuffledSubarray(Object.keys(edits).slice(0, -2), { minLength: 3 });
    const property = fc.asyncProperty(order, fc.nat(), fc.boolean(), async (kinds, pick, atOnce) => {
      for (const kind of kinds) await edits[kind](tenant);
      if (atOnce) await tenant.call(discardChange, { digest: (await tenant.call(getPendingChange)).digest });
      for (let rows = await tenant.pending(); !atOnce && rows.length > 0; rows = await tenant.pending())
        await tenant.discard(rows[pick % rows.length]);
      expect(await tenant.call(getPendingChange)).toMatchObject({ total: 0, digest: tenant.digest });
    });
    await fc.assert(property, { numRuns: 4, endOnFailure: true });
  });

  test('after a rollback, discarding all brings the draft back too', async () => {
    const tenant = await shop();
    await edits['a grant'](tenant);
    await tenant.call(publish, { message: 'Second' });
    await tenant.call(rollback, { revision: 1 });
    const { items, digest } = await tenant.call(getPendingChange);
    expect(items).toMatchObject([{ authors: [] }]);
    await tenant.call(discardChange, { digest });
    expect(await tenant.call(previewPublish)).toMatchObject({ digest: tenant.digest, unchanged: true, changes: [] });
  });
});

describe('the preview', () => {
  test('names the people affected, shows the files, and reviews a rollback the same way', async () => {
    const tenant = await shop();
    const [member, ended] = [await tenant.member(), await tenant.member()];
    await tenant.call(principals.role.addMember, { name: 'clerk', userId: member.userId });
    await tenant.call(principals.role.addMember, {
      name: 'clerk',
      userId: ended.userId,
      endTs: '2020-01-01T00:00:00Z',
    });
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    expect(await tenant.call(previewPublish)).toMatchObject({
      changes: [
        { effect: 'widens', endpoint: '/orders@get', holder: role('clerk'), ...ref },
        { effect: 'widens', text: expect.stringContaining('not JSON') },
      ],
      people: [{ holder: role('clerk'), total: 1, emails: [member.email] }],
    });
    const [{ title, hunks }] = (await tenant.call(getPolicyDiff, { since: 1 })).files;
    expect(title).toBe('shop 1: rule.yml');
    expect(hunks.flat()).toContainEqual(expect.stringMatching(/^-.*north/));

    await tenant.call(publish, { message: 'Second' });
    const back = await tenant.call(previewPublish, { revision: 1 });
    expect(back).toMatchObject({
      digest: tenant.digest,
      revision: 2,
      changes: [{ effect: 'narrows' }, { effect: 'narrows' }],
    });
    expect((await tenant.call(getFreshRevision, { revision: 1, since: 2 })).changes).toEqual(back.changes);
  });

  test('a revision is JSON with sorted keys', async () => {
    const { hostId } = await shop();
    const { content } = await world.portal.database.prisma.revision.findFirstOrThrow({ where: { hostId } });
    expect(content).toBe(stableJson(JSON.parse(content)));
  });

  test('two admins who publish at once lose nothing', async () => {
    const tenant = await shop();
    const other = await tenant.member('access-admin');
    await tenant.setCell('/orders@get', role('guest'), fullAccess);
    const { digest } = await tenant.call(previewPublish);
    const both = [tenant.admin, other].map(({ call }) => call(publish, { message: 'Both', digest, since: 1 }));
    const outcomes = await Promise.all(both.map((call) => call.catch((error) => error.body)));
    expect(outcomes.map(({ revision, statusCode }) => revision ?? statusCode).sort()).toEqual([2, 409]);
    expect(await tenant.call(previewPublish)).toMatchObject({ revision: 2, digest, unchanged: true });
  });
});

const clerkGets = (body, sent = orders) => ({
  ...ref,
  question: {
    request: { method: 'GET', path: '/orders', claims: { role: 'clerk' } },
    response: { status: 200, body: sent },
  },
  expect: { allowed: true, body },
});

describe('saved tests', () => {
  test('a failure stops a publish and a rollback, until it is overridden with a reason or accepted', async () => {
    const tenant = await shop();
    const saved = await tenant.call(createPolicyTest, clerkGets([orders[0]]));
    expect(saved.name).toBe('clerk may GET /orders');
    expect(await tenant.call(createPolicyTest, clerkGets([orders[0]]))).toEqual(saved);
    await tenant.setCell('/orders@get', role('clerk'), fullAccess);
    expect((await tenant.call(previewPublish)).tests).toMatchObject({
      failed: 1,
      failures: [{ testId: saved.testId }],
    });
    const refusal = { statusCode: 409, description: expect.stringContaining(saved.name) };
    expect(await failure(tenant.call(publish, { message: 'Wider', overrideReason: ' ' }))).toMatchObject(refusal);

    await tenant.call(publish, { message: 'Wider', overrideReason: 'An emergency' });
    expect((await tenant.call(getAuditEvent, { limit: 1 })).items[0].summary).toContain('An emergency');
    await tenant.call(updatePolicyTest, { testId: saved.testId, aggregateVersion: 1, accept: true });
    expect((await tenant.call(getPolicyTest)).items).toMatchObject([{ differences: [], expect: { body: orders } }]);
    expect(await failure(tenant.call(rollback, { revision: 1 }))).toMatchObject(refusal);
  });

  test('they leave and come back with the policy, to the last digit', async () => {
    const [tenant, other] = [await shop(), await world.tenant()];
    const rows = [{ id: numberFromText('9007199254740993'), region: 'north', note: 'no: yes\n- 1' }];
    const { name, question, expect: expected } = await tenant.call(createPolicyTest, clerkGets(rows, rows));
    const { files } = await tenant.call(exportPolicy, ref);
    expect(files.map((file) => file.name)).toContain('tests.yml');
    expect((await tenant.call(exportPolicy, { ...ref, revision: 1 })).files).toHaveLength(2);

    const owner = await other.member();
    const byOwner = owner.call(importApi, { ...ref, files: [spec(), files.at(-1)] });
    expect(await failure(byOwner)).toMatchObject({ statusCode: 403 });
    for (const _again of [1, 2]) expect(await other.load(files)).toMatchObject({ tests: 1 });
    expect((await other.call(getPolicyTest)).items).toMatchObject([
      { name, question, expect: expected, differences: [] },
    ]);
  });

  test('a bad test is refused with its place, and nothing is imported', async () => {
    const tenant = await world.tenant();
    const content =
      '- name: A\n  request: {method: GET, path: /}\n  expect: {allowed: true}\n- name: B\n  request: {method: GET, path: /}\n  expect: {alowed: true}';
    const { findings } = await failure(tenant.load([spec(), { name: 'tests.yml', content }]));
    expect(findings).toMatchObject([{ code: 'bad-test', line: 4, message: expect.stringContaining('"allowed"') }]);
    expect(await tenant.call(getPendingChange)).toMatchObject({ total: 0 });
  });

  test('coverage lists what no test reaches, and a check keeps its moment', async () => {
    const tenant = await shop();
    await tenant.call(createPolicyTest, clerkGets([orders[0]]));
    const check = { subject: { id: 'a' }, action: 'read', resource: { type: 'tool' } };
    const saved = await tenant.call(createPolicyTest, { question: { check }, expect: { allowed: false } });
    expect(Date.parse(saved.question.check.context.time)).toBeLessThanOrEqual(Date.now());
    expect(await tenant.call(getTestCoverage)).toMatchObject({
      tests: { passed: 2 },
      apis: [{ endpoints: { total: 2, untested: ['/orders/{id}@get'] } }],
      rules: { total: 2, untested: [] },
    });
  });
});

describe('approval', () => {
  const needed = { statusCode: 403, message: 'APPROVAL_REQUIRED' };

  async function guarded() {
    const tenant = await shop();
    expect(await failure(tenant.call(requireApproval))).toMatchObject({ statusCode: 400 });
    const second = await tenant.member('access-admin');
    await tenant.call(requireApproval);
    await tenant.setCell('/orders@get', role('guest'), fullAccess);
    const ask = (terms) => tenant.call(requestApproval, { message: 'Guests', ...terms });
    return { ...tenant, second, ask, go: (who = tenant) => who.call(publish, { message: 'Guests' }) };
  }

  test('nobody publishes alone, by any route', async () => {
    const tenant = await guarded();
    const file = policies([{ name: 'guest', permissions: ['*'] }]);
    expect(await failure(tenant.go())).toMatchObject(needed);
    expect(await failure(tenant.go(await tenant.member('admin')))).toMatchObject(needed);
    expect(await failure(tenant.call(rollback, { revision: 1 }))).toMatchObject(needed);
    const request = await tenant.ask();
    expect(await failure(tenant.go(tenant.second))).toMatchObject(needed);
    expect(await failure(tenant.call(approve, request))).toMatchObject({ statusCode: 403 });

    await tenant.second.call(approve, request);
    expect(await failure(tenant.call(rollback, { revision: 1 }))).toMatchObject(needed);
    expect(await failure(tenant.call(importAccess, { file, publish: { message: 'More' } }))).toMatchObject(needed);
    const made = await tenant.go();
    expect(await tenant.call(getFreshRevision, made)).toMatchObject({ approvedBy: tenant.second.email });
    expect(await failure(tenant.go())).toMatchObject(needed);
  });

  test('an edit voids it even if it is undone, and so does the approver’s losing their role', async () => {
    const tenant = await guarded();
    const request = await tenant.ask();
    await tenant.second.call(approve, request);
    await tenant.setCell('/orders/{id}@get', role('guest'), fullAccess);
    await tenant.setCell('/orders/{id}@get', role('guest'), noAccess);
    expect(await failure(tenant.go())).toMatchObject(needed);
    expect(await failure(tenant.second.call(approve, request))).toMatchObject({ statusCode: 409 });

    await tenant.second.call(approve, await tenant.ask());
    await world.portal.database.prisma.hostUser.updateMany({
      where: { userId: tenant.second.userId },
      data: { portalRoles: [] },
    });
    expect((await tenant.call(getApproval)).requests).toMatchObject([{ state: 'void' }]);
    expect(await failure(tenant.go())).toMatchObject(needed);
  });

  test('a rollback’s approval is for that revision, and an override must be part of the request', async () => {
    const tenant = await guarded();
    await tenant.second.call(approve, await tenant.ask());
    await tenant.go();
    await tenant.second.call(approve, await tenant.ask({ subject: 'rollback', revision: 1 }));
    expect(await failure(tenant.call(rollback, { revision: 2 }))).toMatchObject({
      ...needed,
      description: expect.stringContaining('Request it first'),
    });
    await tenant.call(createPolicyTest, clerkGets([]));
    const late = tenant.call(rollback, { revision: 1, overrideReason: 'Mine alone' });
    expect(await failure(late)).toMatchObject({ message: 'TESTS_FAIL' });
    await tenant.second.call(approve, await tenant.ask({ subject: 'rollback', revision: 1, overrideReason: 'Agreed' }));
    const made = await tenant.call(rollback, { revision: 1 });
    expect(await tenant.call(getFreshRevision, made)).toMatchObject({
      digest: tenant.digest,
      overrideReason: 'Agreed',
    });
  });

  test('switching it off needs the second person too', async () => {
    const tenant = await guarded();
    await tenant.second.call(declineApproval, await tenant.ask({ subject: 'switch-off' }));
    const request = await tenant.ask({ subject: 'switch-off' });
    expect(await failure(tenant.call(approve, request))).toMatchObject({ statusCode: 403 });
    expect(await failure(tenant.go())).toMatchObject(needed);
    await tenant.second.call(approve, request);
    expect(await tenant.go()).toMatchObject({ revision: 2 });
  });
});
