import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import * as cedar from '@cedar-policy/cedar-wasm/nodejs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { compileAccess } from '@/lib/policy/resource/compile';
import { loadAccess } from '@/lib/policy/resource/load';
import { accessArbitrary, answersFor, checkArbitrary, examples, NOON, plainConditions } from '@/test/support/access';
import { exportCedar } from './export';
import { toCedarRequest } from './request';

// Without this, Node 20 can abort when it optimises a hot call into Cedar.
setFlagsFromString('--no-turbo-inline-js-wasm-calls');

function exported(source) {
  const { access, findings: problems } = loadAccess(source);
  expect(access, JSON.stringify(problems)).toBeDefined();
  const { files, findings, timeZones } = exportCedar(access);
  const runtime = compileAccess(access);
  expect(cedar.preparsePolicySet('export', { staticPolicies: files[0].content })).toEqual({ type: 'success' });
  function put(request) {
    const answer = cedar.statefulIsAuthorized({ ...request, preparsedPolicySetId: 'export' });
    expect(answer).toMatchObject({ type: 'success', response: { diagnostics: { errors: [] } } });
    return answer.response.decision === 'allow';
  }
  return {
    ...{ files, findings, put },
    errors: findings.filter(({ severity }) => severity === 'error'),
    ours: (check, at = NOON) => runtime.checkAccess(check, { at }).allowed,
    theirs: (check, at = NOON) => put(toCedarRequest(runtime, check, { timeZones, at })),
  };
}

const inexpressible = [
  ...['resource.expires <= "2030-01-09"', 'resource.owner == subject.email.lowerAscii()', 'resource.owner != null'],
  ...['resource.level == subject.level + 1', 'resource.owner.matches("^k")', 'subject.tags.exists(t, t == "night")'],
];
const expressible = [
  ...plainConditions.filter((text) => !inexpressible.includes(text)),
  ...[
    'context.ip IN ["10.0.0.0/8", "2001:db8::/32"]',
    'context.time < "2030-01-09T13:00:00+02:00"',
    'policy.none == 1',
  ],
  ...['resource.level > 1.5', 'resource.level >= 1.5', '1.5 >= resource.level', 'action.name == "read"'],
];
const ip = fc.constantFrom(undefined, '10.1.2.3', '::ffff:10.0.0.1', '11.0.0.1', '2001:DB8::1', '10.0.0.1/8', 'x');
const checks = fc.tuple(checkArbitrary, ip).map(([check, address]) => ({ ...check, context: { ip: address } }));

test('Cedar decides generated checks as we do, with properties missing', () => {
  const verdicts = [0, 0];
  fc.assert(
    fc.property(accessArbitrary(expressible), fc.array(checks, { minLength: 8 }), (source, asked) => {
      const { ours, theirs, errors } = exported(source);
      expect(errors).toEqual([]);
      for (const check of asked) {
        expect(theirs(check)).toBe(ours(check));
        verdicts[Number(ours(check))]++;
      }
    }),
    { numRuns: 60 },
  );
  expect(Math.min(...verdicts)).toBeGreaterThan(40);
});

test('whatever the conditions and the values, Cedar never allows what we deny', () => {
  const odd = fc.constantFrom(
    ...[1.5, 1e300, '1', 'a', true, ['a', 'b'], ['b', 'a'], [null], { a: 1 }, '2030-01-09', new Date(NOON)],
    ...['10.0.0.1', ['10.0.0.0/8'], { __entity: { type: 'Role', id: 'admin' } }],
  );
  const names = fc.constantFrom('owner', 'email', 'level', 'secret', 'tags', 'teams', 'team_id', 'expires', '_long');
  const odds = fc.dictionary(names, odd, { maxKeys: 4 });
  const oddChecks = fc.tuple(checks, odds, odds).map(([check, subject, resource]) => ({
    ...check,
    subject: { ...check.subject, ...subject },
    resource: { ...check.resource, ...resource },
  }));
  const atoms = [...expressible, ...inexpressible, 'has(resource.owner.a)', 'resource.owner.a == 1'];
  fc.assert(
    fc.property(accessArbitrary(atoms), fc.array(oddChecks, { minLength: 8 }), (source, asked) => {
      const { ours, theirs } = exported(source);
      for (const check of asked) if (theirs(check)) expect(ours(check)).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test.each(examples)('the example $path exports with no error, and gives its answers', (example) => {
  for (const { check, access, expected } of answersFor(example)) {
    const { theirs, errors } = exported(access ?? parse(readFileSync(example.path, 'utf8')));
    expect(errors).toEqual([]);
    expect(theirs(check, Date.parse(check.context.time))).toBe(expected.allowed);
  }
});

const roles = [{ name: 'admin', permissions: ['*'] }];
const denying = (policy) => exported({ roles, policies: [{ name: 'p', effect: 'deny', ...policy }] });
const asAdmin = (resource = {}, subject = {}) => ({
  subject: { roles: ['admin'], ...subject },
  action: 'read',
  resource: { type: 'doc', ...resource },
});

test.each([
  ['resource.level > 2', { level: 1 }, [{}, { level: '9' }, { level: 2.5 }, { _long: { level: 1 } }]],
  ['resource.a.b > 2', { a: { b: 1 } }, [{ a: 1 }, { 'a.b': 1 }, { a: { b: 3 } }]],
  ['resource.id.startsWith("a*\\"")', { id: 'ab"' }, [{ id: 'a*"c' }, { id: 7 }]],
  ['"10.0.0.1" IN resource.hosts', { hosts: ['x'] }, [{ hosts: ['10.0.0.0/8'] }]],
  ['resource.price == 0.123456', { price: 0.12345 }, [{ price: 0.123456 }]],
])('a deny on %s is not got past with an odd value', (condition, harmless, others) => {
  const { theirs, ours } = denying({ conditions: [condition] });
  for (const decide of [ours, theirs]) {
    expect([harmless, ...others].map((each) => decide(asAdmin(each)))).toEqual([true, ...others.map(() => false)]);
  }
});

test('a time zone has its own clock', () => {
  const { theirs, files } = denying({ timezone: 'Asia/Tokyo', conditions: ['context.hour >= 18'] });
  expect([theirs(asAdmin()), theirs(asAdmin(), NOON - 5 * 36e5)]).toEqual([false, true]);
  expect(files[0].content).toContain('_clocks: Asia/Tokyo');
});

test('declared permissions, odd types and a user as the resource keep their meaning', () => {
  const { ours, theirs } = exported({
    permissions: [
      { name: 'run', resource_type: 'mcp-tool', action: 'execute' },
      { name: 'secret', resource_type: 'user', action: 'read' },
      { name: 'Roles.read', active: false },
    ],
    roles: [{ name: 'a"b', permissions: ['run', '*.read'] }],
    resource_rules: [{ resource_type: 'if', denied_users: ['Kim@x.test'] }],
  });
  const subject = { id: 'kim', email: 'KIM@x.test', roles: ['a"b'] };
  const asked = ['mcp-tool', 'mcp_tool', 'user', 'User', 'Role', 'Action', 'if'].flatMap((type) =>
    ['read', 'execute'].map((action) => ({ subject, action, resource: { type, id: 'kim' } })),
  );
  expect(asked.map((check) => theirs(check))).toEqual(asked.map((check) => ours(check)));
  expect(asked.filter((check) => ours(check))).toHaveLength(5);
});

test.each([
  [{ conditions: ['true', 'resource.id.matches("^x")'] }, ['conditions', 1]],
  [{ engine: 'opa' }, ['engine']],
  [{ cedar: 'forbid(principal, action, resource) when { resource.secret };' }, ['cedar']],
])('a deny that cannot be expressed is an error, and denies: %j', (policy, place) => {
  const { errors, theirs } = denying({ ...policy, resource_types: ['doc'] });
  expect(errors).toMatchObject([{ code: 'export-cedar-condition', path: ['access', 'policies', 0, ...place] }]);
  expect([theirs(asAdmin({ id: 'a' })), theirs(asAdmin({ type: 'note' }))]).toEqual([false, true]);
});

test("an allow in Cedar is carried over, within its policy's targets", () => {
  const text = '@note("a;b") permit(principal, action, resource) // c;\nwhen { resource has open };';
  const { errors, theirs } = exported({ policies: [{ name: 'p', effect: 'allow', actions: ['read'], cedar: text }] });
  const open = asAdmin({ open: true });
  expect(errors).toEqual([]);
  expect([open, asAdmin(), { ...open, action: 'edit' }].map((check) => theirs(check))).toEqual([true, false, false]);
});

test('the files work together, and a request that is not mapped is denied', () => {
  const { files, findings, put } = exported({
    roles: [...roles, { name: 'chief', inherits: ['admin'] }],
    subjects: [
      { id: 'kim', roles: ['chief'] },
      { id: 'lee', roles: ['admin'], team_roles: { a: ['chief'] } },
    ],
    resources: [{ type: 'resource', id: 'r' }],
  });
  const [entities, request] = files.slice(1).map(({ content }) => JSON.parse(content));
  const stored = (id) => ({ ...request, entities, principal: { type: 'User', id }, resource: entities.at(-1).uid });
  expect([request, stored('kim'), stored('lee'), { ...request, context: {} }].map(put)).toEqual([
    ...[true, true, false, false],
  ]);
  expect(findings[0]).toMatchObject({ code: 'export-cedar-entity', path: ['access', 'subjects', 1] });
});

test('a malformed check is not mapped', () => {
  const { theirs } = denying({ conditions: ['false'] });
  expect(() => theirs(asAdmin({}, { roles: 'admin' }))).toThrow('malformed');
  expect(() => theirs(asAdmin({ title: '\ud800' }))).toThrow('broken character');
});
