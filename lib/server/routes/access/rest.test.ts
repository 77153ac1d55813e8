import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getAuditEvent } from '@/lib/contracts/audit';
import { getRevision } from '@/lib/contracts/policy';
import { createPolicyTest } from '@/lib/contracts/saved-tests/tests';
import { answersFor, examples } from '@/test/support/access';
import { folderWith, lightkeeper } from '@/test/support/cli';
import { withRoutes } from '@/test/support/decision-api';
import { sessionCookie } from '@/test/support/session';

const { world, client, sender, senderFor } = withRoutes();

const below = (send) => (method, path, body, headers) => send(method, `/admin/access/${path}`, body, headers);

async function admin(policy = undefined) {
  const tenant = await client(policy);
  return { ...tenant, rest: below(tenant.send) };
}

const readers = { roles: [{ name: 'reader', permissions: ['tools.read'] }] };
const reading = { subject: { id: 'kim', roles: ['reader'] }, action: 'read', resource: { type: 'tool', id: 'a:1' } };

test.each(examples)('$path imports as written, gives its answers, and survives export', async (example) => {
  const { rest } = await admin();
  const imported = await rest('POST', 'import', readFileSync(example.path), { 'content-type': 'text/yaml' });
  expect(imported.body.findings).toContainEqual(
    expect.objectContaining({ code: 'untargeted-allow', line: expect.any(Number) }),
  );
  for (const format of ['yaml', 'json']) {
    const again = await rest('POST', 'import', (await rest('GET', `export?format=${format}`)).text);
    expect(again.body).toMatchObject({ added: 0, changed: 0, removed: 0, unchanged: imported.body.added });
  }
  const rows = answersFor(example).toSorted((a, b) => Number('access' in a) - Number('access' in b));
  for (const { check, access, expected } of rows) {
    if (access) await rest('POST', 'import', access);
    expect((await rest('POST', 'test', check)).body).toMatchObject({
      allowed: expected.allowed,
      reason: expect.stringMatching(expected.reason),
      matching_policies: expected.matchingPolicies,
    });
  }
});

test('a policy is made, changed in part, sent back as it came, and deleted', async () => {
  const { rest, admin: me } = await admin();
  const written =
    '{"name":"a/b c","effect":"deny","conditions":["resource.n == policy.n"],"n":9007199254740993,"spare":1}';
  const { body: made } = await rest('POST', 'policies', written);
  expect(made).toMatchObject({ is_active: true, priority: 0, created_by: me.email, aggregate_version: 1 });
  const changed = await rest('PUT', `policies/${made.id}`, { active: false, spare: null });
  expect(changed.body).toMatchObject({ id: made.id, is_active: false, conditions: ['resource.n == policy.n'] });
  expect(changed.body).not.toHaveProperty('spare');
  expect((await rest('PUT', 'policies/a%2Fb%20c', changed.text)).body.aggregate_version).toBe(3);
  expect((await rest('PUT', `policies/${made.id}`, changed.text)).status).toBe(409);
  expect((await rest('POST', 'policies', written)).status).toBe(409);
  expect((await rest('GET', 'policies?is_active=false&limit=5')).text).toContain('"n":9007199254740993');
  expect((await rest('GET', 'policies?is_active=true')).body).toEqual({ total: 0, items: [] });
  expect((await rest('DELETE', `policies/${made.id}`)).status).toBe(200);
  expect((await rest('GET', `policies/${made.id}`)).status).toBe(404);
});

test('a permission that is switched off grants nothing, and a system one stays', async () => {
  const { rest } = await admin(readers);
  const values = { name: 'tools.read', resource_type: 'tool', action: 'read', is_system: true };
  const { id } = (await rest('POST', 'permissions', values)).body;
  expect((await rest('PUT', `permissions/${id}`, { is_active: false })).body).toMatchObject({
    ...values,
    is_active: false,
  });
  expect((await rest('POST', 'test', reading)).body.decision).toBe('deny');
  expect((await rest('POST', 'test?revision=1', reading)).body.decision).toBe('allow');
  expect((await rest('PUT', `permissions/${id}`, { is_system: false })).status).toBe(400);
  expect((await rest('DELETE', `permissions/${id}`)).status).toBe(409);
});

test('explain takes a check in parts, or whole', async () => {
  const { rest } = await admin({ ...readers, subjects: [{ id: 'kim@x.test', roles: ['reader'] }] });
  for (const query of [
    { subject: 'kim@x.test', action: 'read', resource: 'tool:a:1' },
    { subject_id: 'lee', roles: 'other,reader', action: 'read', resource_type: 'tool', resource_id: 'a:1' },
    { subject: JSON.stringify(reading.subject), action: 'read', resource: JSON.stringify(reading.resource) },
    { check: JSON.stringify(reading) },
  ]) {
    const { body } = await rest('GET', `explain?${new URLSearchParams(query)}`);
    expect(body).toMatchObject({ allowed: true, check: { resource: reading.resource } });
    expect(body.trace).toContainEqual(expect.objectContaining({ step: 'permission', role: 'reader' }));
  }
});

test('the audit is filtered by subject, resource and verdict', async () => {
  const { rest, ask } = await admin(readers);
  const subject = { type: 'user', id: 'kim', properties: { email: 'kim@x.test', roles: ['reader'] } };
  const evaluations = [{ action: { name: 'read' } }, { action: { name: 'delete' } }];
  await ask('evaluations', { subject, resource: reading.resource, evaluations });
  const actions = async (query) => (await rest('GET', `audit?${query}`)).body.items.map(({ action }) => action);
  expect(await actions('decision=deny&resource_id=a:1')).toEqual(['delete']);
  expect(await actions('subject_email=kim@x.test&action=read')).toEqual(['read']);
  expect(await actions('resource_type=report')).toEqual([]);
});

test('an import publishes through the publish operation, and a refusal there undoes it', async () => {
  const { rest, call } = await admin(readers);
  expect((await call(getAuditEvent)).items.map(({ action }) => action)).toEqual(
    expect.arrayContaining(['Published', 'Imported resource policy']),
  );
  await call(createPolicyTest, { name: 'Readers read', question: { check: reading }, expect: { allowed: true } });
  const before = (await rest('GET', 'export')).text;
  const refused = await rest('POST', 'import?publish=true', { roles: [{ name: 'reader' }] });
  expect(refused.body).toMatchObject({
    message: 'TESTS_FAIL',
    description: expect.stringContaining('Nothing was imported'),
  });
  const more = { ...readers, permissions: [{ name: 'tools.read' }] };
  expect((await rest('POST', 'import?publish=true&dry_run=true', more)).body.added).toBe(1);
  expect([(await rest('GET', 'export')).text, (await call(getRevision)).total]).toEqual([before, 1]);
  expect((await rest('POST', 'import?publish=true&message=More', more)).body).toMatchObject({ added: 1, revision: 2 });
});

test.each(['yaml', 'json'])(
  'saved tests leave as %s, run on the command line, and guard another host',
  async (format) => {
    const [from, to] = [await admin(readers), await admin()];
    expect((await from.rest('GET', 'export?tests')).status).toBe(404);
    await from.call(createPolicyTest, {
      name: 'Readers read',
      question: { check: reading },
      expect: { allowed: true },
    });
    expect((await from.rest('GET', 'export?tests&revision=1')).status).toBe(404);
    const policy = (await from.rest('GET', `export?format=${format}`)).text;
    const tests = (await from.rest('GET', `export?tests&format=${format}`)).text;
    const folder = folderWith({ [`policies.${format}`]: policy, [`policies.tests.${format}`]: tests });
    expect(lightkeeper(['test', folder]).stdout).toContain('1 passed, 0 failed');

    const change = { kind: 'test', name: 'Readers read', change: 'added', fields: [] };
    expect((await to.rest('POST', 'import?dry_run', tests)).body.changes).toEqual([change]);
    expect((await to.rest('POST', 'import', tests)).body.added).toBe(1);
    expect((await to.rest('POST', 'import?publish', { roles: [{ name: 'reader' }] })).body.message).toBe('TESTS_FAIL');
    expect((await to.rest('POST', 'import?publish', policy)).body.revision).toBe(1);
    expect((await to.rest('POST', 'import', tests)).body).toMatchObject({ added: 0, removed: 0, unchanged: 1 });
    expect((await to.rest('GET', `export?tests&format=${format}&revision=1`)).text).toBe(tests);
  },
);

test('an import of tests replaces them by name, reports what it leaves out, and takes all or none', async () => {
  const { rest } = await admin(readers);
  const named = (name, allowed) => ({ name, check: reading, expect: { allowed } });
  await rest('POST', 'import', [named('One', true), named('Two', true)]);
  const request = { name: 'Offers', request: { method: 'GET', path: '/offers' }, expect: { allowed: true } };
  expect((await rest('POST', 'import', [named('Two', false), request])).body).toMatchObject({
    changes: [{ name: 'Two', change: 'changed', fields: ['expect'] }],
    findings: [{ code: 'test-left-out', message: expect.stringContaining('Offers') }],
  });
  const refused = await rest('POST', 'import', [named('Three', true), { name: 'Four', check: reading }]);
  expect(refused.body.findings).toMatchObject([{ code: 'bad-test', file: 'policies.tests.json', line: 1 }]);
  expect((await rest('GET', 'export?tests&format=json')).body).toEqual([named('One', true), named('Two', false)]);
});

test('a file is read in UTF-16, as PowerShell saves it', async () => {
  const { rest } = await admin();
  const { body } = await rest('POST', 'import', Buffer.from('\ufeffroles:\r\n  - name: gérant\r\n', 'utf16le'));
  expect(body.changes).toMatchObject([{ kind: 'role', name: 'gérant' }]);
});

test('bad requests are refused with their cause', async () => {
  const { rest } = await admin();
  for (const [method, path, body, status, cause] of [
    ['POST', 'policies', { name: 'a' }, 400, '"effect" is missing'],
    ['POST', 'policies', { name: 'a', effect: 'deny', conditions: ['true', 'subject.'] }, 400, 'conditions.1'],
    ['POST', 'policies', { name: 'a', effect: 'deny', priority: 'high' }, 400, 'priority'],
    ['POST', 'permissions', { name: 'a', is_activ: false }, 400, 'is_activ'],
    ['POST', 'permissions', [], 400, 'JSON object'],
    ['POST', 'import', '', 400, 'policies.yaml'],
    ['POST', 'import', Buffer.from([0xff]), 400, 'UTF-8'],
    ['POST', 'import?publish=yes', readers, 400, 'true or false'],
    ['POST', 'import?dry-run=true', readers, 400, 'Did you mean dry_run?'],
    ['POST', 'test', { ...reading, context: { time: 'noon' } }, 400, 'check.context.time'],
    ['GET', 'explain?subject=kim', undefined, 400, 'check.action'],
    ['GET', 'export?format=xml', undefined, 400, 'format'],
    ['GET', 'policies?limit=1001', undefined, 400, 'at most 1000'],
    ['GET', 'policies/%ff', undefined, 400, 'cannot be read'],
    ['GET', 'audit/7', undefined, 404, 'does not exist'],
    ['GET', 'constructor', undefined, 404, 'no such address'],
    ['DELETE', 'policies', undefined, 405, 'GET or POST'],
  ]) {
    expect((await rest(method, path, body)).body, path).toMatchObject({
      statusCode: status,
      description: expect.stringContaining(cause),
    });
  }
  expect((await rest('GET', 'export?format=json')).body).toMatchObject({ roles: [], policies: [], permissions: [] });
});

test("the portal's own checks apply: role, host and site", async () => {
  const [mine, other] = [await admin(), await admin()];
  const { id } = (await mine.rest('POST', 'permissions', { name: 'tools.read' })).body;
  expect((await other.rest('DELETE', `permissions/${id}`)).status).toBe(404);
  expect((await other.rest('GET', `permissions?host_id=${mine.hostId}`)).status).toBe(403);
  expect((await below(await senderFor(await mine.member('host-admin')))('GET', 'export')).status).toBe(403);
  expect((await below(sender({}))('GET', 'permissions')).status).toBe(401);

  const browser = below(sender({ cookie: await sessionCookie(world.portal, mine.admin.userId) }));
  expect((await browser('POST', 'import', 'roles: []', { 'content-type': 'text/plain' })).status).toBe(403);
  expect((await browser('DELETE', `permissions/${id}`, undefined, { origin: 'https://other.test' })).status).toBe(403);
  expect((await browser('POST', 'import', 'roles: []', { 'content-type': 'application/yaml' })).body.removed).toBe(1);
});
