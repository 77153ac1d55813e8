import { expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy/compile';
import { readDocument } from '@/lib/policy/document/read';
import { withGrants } from './apply';
import { claimEditor } from './claims';

const configOf = (claimMappings = {}) => readDocument({ config: { claimMappings } }).document.config;
const lead = { dimension: 'role', name: 'lead' };
const grant = (gives, more = {}) => ({
  grantId: 'g',
  person: ['u1', 'ann@x.test'],
  gives,
  start: 10,
  end: 20,
  ...more,
});

test.each([
  [{}, { role: 'lead' }],
  [{ role: 'clerk' }, { role: 'clerk lead' }],
  [{ role: 'lead clerk' }, { role: 'lead clerk' }],
  [{ roles: ['clerk'] }, { roles: ['clerk', 'lead'] }],
  [{ role: '["night clerk"]' }, { role: '["night clerk","lead"]' }],
  [
    { role: 'a', roles: [] },
    { role: 'a lead', roles: ['lead'] },
  ],
])('a role joins %j in the form that the claim has', (claims, expected) => {
  expect(claimEditor(configOf()).adding(Object.freeze(claims), [lead])).toEqual(expected);
});

test('a name with a space stays whole, a group is no scope, and a mapped claim is followed', () => {
  const { adding } = claimEditor(configOf({ role: ['realm/roles'] }));
  const group = { dimension: 'group', name: 'night shift' };
  expect(adding({ scp: 'read', grp: 'a', realm: { roles: ['b'], id: 1 } }, [lead, group])).toEqual({
    scp: 'read',
    grp: ['a', 'night shift'],
    realm: { roles: ['b', 'lead'], id: 1 },
  });
});

const policy = compilePolicy({
  config: { enabled: true, defaultDeny: true },
  rules: {
    ruleBodies: {
      lead: { ruleId: 'lead', ruleType: 'req-acc', expression: 'auditInfo.subject_claims.ClaimsMap.role == "lead"' },
    },
    endpointRules: { '/a@get': { 'req-acc': ['lead'] }, 'find@call': { 'req-acc': ['lead'] } },
  },
  access: {
    roles: [{ name: 'lead', permissions: ['tools.read'] }],
    resource_rules: [{ resource_type: 'tool', resource_id: 'barred', denied_users: ['u1'] }],
  },
});
const at = (moment, ...grants) => withGrants(policy, configOf(), grants, moment);
const allows = (granted, claims) => granted.authorizeRequest({ method: 'GET', path: '/a', claims }).allowed;

test('a grant counts from its start until just before its end, for requests and tools', () => {
  for (const [moment, allowed] of [
    [9, false],
    [10, true],
    [19, true],
    [20, false],
  ]) {
    const granted = at(moment, grant({ holder: lead }));
    expect(allows(granted, { sub: 'u1' })).toBe(allowed);
    expect(granted.authorizeTool({ name: 'find', claims: { sub: 'u1' } }).allowed).toBe(allowed);
  }
});

test.each([
  [{ uid: 'u1' }, true],
  [{ sub: 'ANN@x.test' }, true],
  [{ sub: 'other', email: 'ann@x.test' }, true],
  [{ sub: 'other', email: 'ann@x.test', email_verified: false }, false],
  [{ sub: 'ann@x.test', email: 'ann@x.test', email_verified: 'false' }, false],
  [{ sub: 'other u1' }, false],
  [{ sub: ['u1'] }, false],
  [{ name: 'u1' }, false],
  [undefined, false],
])('the token %j is the person: %s', (claims, allowed) => {
  expect(allows(at(15, grant({ holder: lead })), claims)).toBe(allowed);
});

test('the reason and the trace tell of it', () => {
  const request = { method: 'GET', path: '/a', claims: { sub: 'u1' } };
  const { reason, trace } = at(15, grant({ holder: lead })).explainRequest(request);
  for (const text of [reason, trace[0].message]) expect(text).toContain('temporary grant of role lead');
});

test('checks and list filters count a grant within its limit, and a deny still wins', () => {
  const gives = { permission: 'tools.execute', resourceType: 'tool', resourceId: 'saw' };
  const granted = at(0, grant(gives), grant({ holder: lead }));
  const subject = { id: 'u1' };
  const may = (action, id, at = 15) =>
    granted.checkAccess({ subject, action, resource: { type: 'tool', id } }, { at }).allowed;
  expect([may('execute', 'saw'), may('read', 'axe')]).toEqual([true, true]);
  expect([may('execute', 'axe'), may('execute', 'saw', 20), may('read', 'barred')]).toEqual([false, false, false]);
  const listed = (at) => JSON.stringify(granted.getAccessibleResources(subject, 'tool', 'execute', {}, { at }));
  expect(listed(15)).toContain('saw');
  expect(listed(20)).not.toContain('saw');
});
