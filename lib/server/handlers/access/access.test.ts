import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { getAccessDocument, importAccess, testAccess } from '@/lib/contracts/access/document';
import { accessItems } from '@/lib/contracts/access/items';
import { updateRoleParent } from '@/lib/contracts/people/hierarchy';
import { publish, simulate } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { createStore } from '@/lib/server/policy-store/store';
import { projectPath } from '@/test/support/cli';
import { failure, withPortal } from '@/test/support/portal';

const world = withPortal();
const { permission, role, policy, resourceRule, subject } = accessItems;

const fileOf = (value) => ({
  name: 'policies.yaml',
  content: typeof value === 'string' ? value : JSON.stringify(value),
});

async function tenantWith(value = undefined) {
  const tenant = await world.tenant();
  const load = (given, more = {}) => tenant.call(importAccess, { file: fileOf(given), ...more });
  if (value) await load(value);
  return { ...tenant, load, draft: async () => (await tenant.call(getAccessDocument)).access };
}

const demo = readFileSync(projectPath('prisma/demo/tools/policies.yaml'), 'utf8');
const lines = ({ changes }) => changes.map(({ change, kind, name }) => `${change} ${kind} ${name}`);

test("the demo's policy has no findings, and decides as it says", async () => {
  const { call } = await tenantWith(demo);
  expect((await call(getAccessDocument)).findings).toEqual([]);
  const [open, closed] = ['2030-07-01T08:30:00Z', '2030-07-01T16:30:00Z'];
  for (const [who, id, context, allowed] of [
    ['user', 'balance-lookup', { time: open }, true],
    ['user', 'balance-lookup', { time: closed }, false],
    ['teammate', 'balance-lookup', {}, true],
    ['analyst', 'freeze-account', { ip: '10.20.0.9' }, true],
    ['analyst', 'freeze-account', { ip: '10.21.0.9' }, false],
    ['contractor', 'freeze-account', { ip: '10.20.0.9' }, false],
  ]) {
    const check = { subject: { id: `${who}@acme.test` }, action: 'execute', resource: { type: 'tool', id }, context };
    expect((await call(simulate, { check })).allowed, `${who} ${id}`).toBe(allowed);
  }
});

test('a test runs on the draft, a revision or a policy that is not saved', async () => {
  const { call, admin } = await tenantWith({ roles: [{ name: 'reader', permissions: ['tools.read'] }] });
  const { revision } = await call(publish, { message: 'Readers' });
  await call(principals.role.addMember, { name: 'reader', userId: admin.userId });
  await call(policy.create, { name: 'closed', effect: 'deny' });
  const check = { subject: { id: admin.email }, action: 'read', resource: { type: 'tool' } };
  expect(await call(testAccess, { check })).toMatchObject({ allowed: false, matchingPolicies: ['closed'] });
  expect(await call(testAccess, { check, revision })).toMatchObject({
    allowed: true,
    check: { subject: { roles: ['reader'] } },
  });
  const unsaved = { replaces: 'closed', name: 'shut', effect: 'deny', conditions: ['false'] };
  expect((await call(testAccess, { check, unsaved })).allowed).toBe(true);
  expect((await failure(call(testAccess, { check, revision: 9 }))).statusCode).toBe(404);
  expect((await failure(call(simulate, { request: { method: 'GET', path: '/' } }))).fields[0].field).toBe('apiId');
});

test('a bad edit is refused at its field, and a doubtful one is saved with a warning', async () => {
  const { call, draft } = await tenantWith();
  const deny = { name: 'p', effect: 'deny' };
  const ranges = {
    conditions: ['context.ip IN policy.ranges'],
    properties: [{ name: 'ranges', json: '["10.0.0.0/33"]' }],
  };
  for (const [kind, values, field] of [
    [policy, { ...deny, timezone: 'Mars/Olympus' }, 'timezone'],
    [policy, { ...deny, conditions: ['true', 'subject.id =='] }, 'conditions.1'],
    [policy, { ...deny, ...ranges }, 'properties.0'],
    [policy, { ...deny, properties: [{ name: 'effect', json: '"allow"' }] }, 'properties.0'],
    [resourceRule, { resourceType: 'tool', policy: 'absent' }, 'policy'],
    [resourceRule, { resourceType: '*' }, 'resourceType'],
    [subject, { type: 'user', id: 'kim', properties: [{ name: 'roles', json: '"admin"' }] }, 'properties.0'],
    [role, { name: 'self', inherits: ['self'] }, 'inherits'],
    [role, { name: 'child', inherits: ['absent'] }, 'inherits'],
    [permission, { name: 'tools.*' }, 'name'],
  ]) {
    expect((await failure(call(kind.create, values))).fields).toMatchObject([{ field }]);
  }
  expect(await draft()).toBeNull();
  const engine = { kind: 'cedar', text: 'permit(principal, action, resource);' };
  const saved = await call(policy.create, { name: '__proto__', effect: 'allow', engine });
  expect(saved).toMatchObject({ engine, findings: [{ code: 'untargeted-allow' }] });
  expect((await call(policy.update, { ...saved, engine: null })).engine).toBeNull();
  expect((await failure(call(policy.update, saved))).statusCode).toBe(409);
});

test('a new name follows into what refers to it, and what is in use stays', async () => {
  const { call, draft } = await tenantWith(demo);
  const first = (itemId) => ({ itemId, aggregateVersion: 1 });
  expect((await failure(call(policy.remove, first('office-network')))).description).toContain('tool/freeze-account');
  expect((await failure(call(permission.remove, first('reports.read')))).description).toContain('tool-reader');
  expect((await failure(call(permission.update, { ...first('tools.read'), name: 'x' }))).fields[0].field).toBe('name');
  await call(policy.update, { ...first('office-network'), name: 'office' });
  await call(permission.update, { ...first('reports.read'), name: 'open-report' });
  const { resourceRules, roles } = await draft();
  expect(resourceRules[0].policy).toBe('office');
  expect(roles.find(({ name }) => name === 'tool-reader').permissions).toEqual(['tools.read', 'open-report']);

  const removal = (name) => failure(call(principals.role.remove, { name, aggregateVersion: 1 }));
  expect((await removal('auditor')).description).toContain('Resource policy gives it');
  expect((await removal('fraud-analyst')).description).toMatch(
    /resource rule on tool\/freeze-account.*analyst@acme.test/,
  );
  expect((await failure(call(role.remove, first('tool-keeper')))).statusCode).toBe(409);
  expect((await call(role.read, { itemId: 'tool-keeper' })).permissions).toEqual(['tools.*']);
  await call(role.remove, first('auditor'));
  expect((await call(principals.role.list)).total).toBe(4);
});

test("a role's effective permissions say where each comes from", async () => {
  const { call } = await tenantWith(demo);
  const made = await call(role.create, { name: 'lead', inherits: ['auditor'], permissions: ['tools.update'] });
  expect(made.effective.map((each) => Object.values(each).join(' '))).toEqual([
    'reports.* auditor reports.* true',
    'reports.export auditor reports.* false',
    'reports.read auditor reports.* true',
    'tools.read auditor tools.read true',
    'tools.update lead tools.update true',
  ]);
  expect((await call(principals.role.read, { name: 'lead' })).parents).toEqual(['auditor']);
});

test('an import is previewed, replaces or merges, and keeps the ids of what stays', async () => {
  const { call, load, draft } = await tenantWith({
    permissions: [{ name: 'core', system: true }, { name: 'old' }],
    policies: [{ name: 'p', effect: 'deny' }],
  });
  const [before, { itemId }] = [await draft(), await call(policy.read, { itemId: 'p' })];
  const file = { permissions: [{ name: 'new' }], policies: [{ name: 'p', effect: 'deny', priority: 3 }] };
  const preview = await load(file, { dryRun: true });
  expect(lines(preview)).toEqual(['removed permission old', 'changed policy p', 'added permission new']);
  expect(preview).toMatchObject({ unchanged: 1, findings: [{ code: 'system-permission-kept' }] });
  expect([preview.changes[1].fields, await draft()]).toEqual([['priority'], before]);
  expect((await load(file, { mode: 'merge', digest: preview.digest })).removed).toBe(0);
  expect((await failure(load(file, { digest: preview.digest }))).statusCode).toBe(409);
  expect(await call(policy.read, { itemId })).toMatchObject({ priority: 3, aggregateVersion: 2 });
});

test('keys in another order are no change, but a list in another order is', async () => {
  const { load } = await tenantWith({ subjects: [{ id: 'kim', level: 1, desk: { floor: 2, seats: [1, 2] } }] });
  const withSeats = (seats) => ({ subjects: [{ desk: { seats, floor: 2 }, level: 1, id: 'kim' }] });
  expect(lines(await load(withSeats([1, 2])))).toEqual([]);
  expect(lines(await load(withSeats([2, 1])))).toEqual(['changed subject user/kim']);
});

test("an import shares the host's roles, and reaches no role of the portal", async () => {
  const { call, load, createRoles, member, draft } = await tenantWith();
  await createRoles('teller', 'manager');
  await call(updateRoleParent, { name: 'manager', parents: ['teller'], aggregateVersion: 1 });
  expect(await draft()).toBeNull();
  const roles = [
    { name: 'admin', permissions: ['*'] },
    { name: 'user', inherits: ['access-admin', 'admin'] },
  ];
  const notes = async (file) => (await load(file)).findings.filter(({ code }) => code === 'inheritance-changed');
  expect(await notes({ roles })).toMatchObject([
    { message: expect.stringMatching(/for user\..*endpoint policy follows/) },
  ]);
  const plain = await member();
  await call(principals.role.addMember, { name: 'user', userId: plain.userId });
  expect((await failure(plain.call(getAccessDocument))).statusCode).toBe(403);

  const loop = await failure(load({ roles: [{ name: 'teller', inherits: 'manager' }] }));
  expect(loop.findings[0].code).toBe('role-cycle');
  expect(await notes({ roles: [{ name: 'teller', permissions: ['tools.read'] }] })).toHaveLength(1);
  expect((await draft()).roles).toMatchObject([{ name: 'manager', inherits: ['teller'] }, { name: 'teller' }]);
});

test('a bad import is refused with its line, and writes nothing', async () => {
  const { load, draft, call } = await tenantWith();
  const start = 'permissions: [{ name: fine }]\n';
  for (const [text, line] of [
    ['roles:\n- { name: a, inherits: b }\n- { name: b, inherits: a }', 4],
    ['roles:\n- name: Night Shift', 3],
    ['policies:\n- name: p\n  effect: deny\n  timezone: Nowhere', 5],
    ['policies:\n- name: p\n  effect: deny\n  conditions:\n  - context.ip IN ["10.0.0.0/40"]', 6],
    ['policies:\n- name: p\n  effect: deny\n  description: "a\\0b"', 5],
  ]) {
    const errors = ({ findings }) => findings.filter(({ severity }) => severity === 'error');
    expect(errors(await failure(load(start + text)))).toMatchObject([{ file: 'policies.yaml', line }]);
    expect(errors(await load(start + text, { dryRun: true }))).toHaveLength(1);
  }
  expect([await draft(), (await call(principals.role.list)).total]).toEqual([null, 0]);
});

test('replacing the draft with an earlier one gives exactly that one', async () => {
  const { hostId, admin, load, draft } = await tenantWith();
  const caller = await admin.caller();
  const replace = (access) =>
    world.portal.database.prisma.$transaction((tx) =>
      createStore({ tx, hostId }, caller, 'host').access.replace(access),
    );
  const names = ['a', 'b', 'c', 'constructor'];
  const roleAt = (name, index) =>
    fc.record({
      name: fc.constant(name),
      inherits: fc.subarray(names.slice(0, index)),
      permissions: fc.subarray(['*']),
    });
  const rule = fc.record(
    { resource_type: fc.constant('tool'), allowed_roles: fc.subarray(names) },
    { requiredKeys: ['resource_type'] },
  );
  const file = fc.record({
    roles: fc.tuple(...names.map(roleAt)).chain((roles) => fc.shuffledSubarray(roles)),
    resource_rules: fc.array(rule, { minLength: 1, maxLength: 3 }),
  });
  const restores = fc.asyncProperty(file, file, async (first, second) => {
    await load(first);
    const earlier = await draft();
    expect(lines(await load(first, { dryRun: true }))).toEqual([]);
    await load(second);
    await replace(earlier);
    expect(await draft()).toEqual(earlier);
  });
  await fc.assert(restores, { numRuns: 6 });
  await replace(undefined);
  expect(await draft()).toBeNull();
});
