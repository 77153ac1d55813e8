import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { compilePolicy } from '@/lib/policy';
import { ask } from '@/lib/policy/ask';
import { accessArbitrary, answersFor, checkArbitrary, examples, NOON, policyArbitrary } from '@/test/support/access';

const compile = (access, now = () => NOON) => compilePolicy({ access }, { now });
const admin = { name: 'admin', permissions: ['*'] };
const check = (subject = {}, resource = {}, action = 'read', context = {}) => ({
  subject: { id: 'u1', ...subject },
  action,
  resource: { type: 'doc', ...resource },
  context,
});
const allows = (access, ...parts) => compile(access).checkAccess(check(...parts)).allowed;

describe.each(examples)('the example about a $names.type', (example) => {
  test.each(answersFor(example))('question %# is answered $expected.allowed', ({ check, access, expected }) => {
    const policy = compile(access ?? parse(readFileSync(example.path, 'utf8')), () => Date.parse(check.context.time));
    expect(policy.checkAccess(check)).toEqual({ ...expected, reason: expect.stringMatching(expected.reason) });
  });
});

describe('permissions', () => {
  test.each([
    ['*', true],
    ['docs.*', true],
    ['*.read', true],
    ['docs.re*', true],
    ['docs.read', true],
    ['doc.read', false],
    ['docs.read*d', false],
    ['notes.*', false],
    ['*.edit', false],
  ])('%s grants read on a doc: %s', (permission, allowed) => {
    expect(allows({ roles: [{ name: 'r', permissions: [permission] }] }, { roles: ['r'] })).toBe(allowed);
  });

  test('one is found by its type and action before its name', () => {
    const access = (permission) => ({
      permissions: [{ name: 'library.open', resource_type: 'doc', action: 'read' }],
      roles: [{ name: 'r', permissions: [permission] }],
    });
    expect(['library.open', 'docs.read'].map((name) => allows(access(name), { roles: ['r'] }))).toEqual([true, false]);
  });

  test('one that is switched off is not granted by a wildcard or an extra', () => {
    const policy = compile({ permissions: [{ name: 'docs.read', is_active: false }], roles: [admin] });
    const extras = [{ permission: 'docs.read', source: 'a grant' }];
    expect(policy.checkAccess(check({ roles: ['admin'] }), { extras })).toMatchObject({
      allowed: false,
      reason: 'The permission "docs.read" is switched off, and no policy allows this.',
    });
  });
});

describe('roles', () => {
  test("a team's roles count only on that team's resources, also at a gate", () => {
    const access = { roles: [admin], resource_rules: [{ resource_type: 'doc', allowed_roles: ['admin'] }] };
    const teams = ['a', 7, 'b', undefined, 'constructor', ['a']];
    const subject = { team_roles: { a: ['admin'], 7: ['admin'] } };
    const answers = teams.map((team_id) => allows(access, subject, { team_id }));
    expect(answers).toEqual([true, true, false, false, false, false]);
  });

  test('a chain of thousands is inherited, whatever the names', () => {
    const chain = Array.from({ length: 5000 }, (_, index) => ({ name: `r${index}`, inherits: `r${index + 1}` }));
    const roles = [...chain, { name: 'r5000', inherits: '__proto__' }, { ...admin, name: '__proto__' }];
    const policy = compile({ roles });
    const answers = ['r0', 'constructor'].map((role) => policy.checkAccess(check({ roles: [role] })).allowed);
    expect(answers).toEqual([true, false]);
  });

  test('an extra counts on its resource only, shows in the trace, and never beats a deny', () => {
    const policy = compile({ roles: [admin], resource_rules: [{ resource_type: 'doc', denied_users: ['u2'] }] });
    const resource = { type: 'doc', id: '7' };
    for (const held of [{ role: 'admin' }, { permission: 'docs.*' }]) {
      const options = { extras: [{ ...held, resource, source: 'a temporary grant' }] };
      const { allowed, trace } = policy.explainAccess(check({}, { id: 7 }), options);
      expect(allowed).toBe(true);
      expect(trace).toContainEqual(expect.objectContaining({ step: 'extra', ...held }));
      expect(policy.checkAccess(check({}, { id: '8' }), options).allowed).toBe(false);
      expect(policy.checkAccess(check({ id: 'u2' }, { id: '7' }), options).allowed).toBe(false);
    }
  });
});

describe('resource rules', () => {
  const barring = {
    roles: [admin],
    resource_rules: [{ resource_type: 'doc', resource_id: 7, denied_users: ['u9', 'Lee@x.test'] }],
  };

  test.each([
    [{}, true],
    [{ id: 'u9' }, false],
    [{ email: 'lee@X.test' }, false],
    [{ id: 'LEE@x.test' }, false],
    [{ id: undefined }, false],
    [{ email: ['lee@x.test'] }, false],
  ])('%j passes denied_users: %s', (subject, allowed) => {
    for (const id of [7, '7']) expect(allows(barring, { roles: ['admin'], ...subject }, { id })).toBe(allowed);
  });

  test('one that names a policy limits it, and switching the rule off never widens it', () => {
    const access = (active) => ({
      policies: [{ name: 'open', effect: 'allow' }],
      resource_rules: [{ resource_type: 'doc', resource_id: 'a', policy: 'open', active }],
    });
    expect(['a', 'b'].map((id) => allows(access(true), {}, { id }))).toEqual([true, false]);
    expect(['a', 'b'].map((id) => allows(access(false), {}, { id }))).toEqual([false, false]);
  });
});

describe('the directory', () => {
  const access = {
    roles: [admin, { name: 'lead', inherits: 'admin' }],
    subjects: [{ id: 'u1', type: 'user', roles: ['lead'], email: 'kim@x.test' }],
    resources: [{ id: 1, type: 'doc', owner: 'kim@x.test' }],
  };

  test("supplies what a check leaves out, and the check's own properties win", () => {
    const subjects = [{}, { roles: null }, { roles: [] }, { type: 'service' }];
    expect(subjects.map((subject) => allows(access, subject))).toEqual([true, true, false, false]);
  });

  test('a completed check is what conditions see, and changing it changes nothing', () => {
    const policy = compile(access);
    const whole = policy.complete(check({}, { id: '1' }, 'read', { hour: 3, ip: null }));
    expect(whole).toMatchObject({
      subject: { type: 'user', email: 'kim@x.test', roles: ['lead', 'admin'], teams: [] },
      action: { name: 'read' },
      resource: { owner: 'kim@x.test' },
    });
    expect(whole.context).toEqual({ time: '2030-01-09T12:00:00.000Z', hour: 12, minute: 0, weekday: 3 });
    whole.subject.roles.length = 0;
    expect(policy.complete(check()).subject.roles).toHaveLength(2);
  });
});

describe('the clock', () => {
  const night = (timezone) => ({
    roles: [admin],
    policies: [{ name: 'night', effect: 'deny', timezone, conditions: ['context.hour < 9'] }],
  });
  const asked = (context) => check({ roles: ['admin'] }, {}, 'read', context);

  test('a caller cannot set it, but a question can', () => {
    const policy = compile(night(), () => Date.parse('2030-01-09T03:00Z'));
    const question = { check: asked({ hour: 12, time: '2030-01-09T05:00-07:00' }) };
    expect(policy.checkAccess(question.check).allowed).toBe(false);
    expect(policy.explainAccess(question.check).allowed).toBe(false);
    expect(ask(policy, question).allowed).toBe(true);
  });

  test.each([
    ['2030-01-09T13:59:59Z', false],
    ['2030-01-09T14:00:00Z', true],
    ['2030-07-09T13:00:00Z', true],
    ['2030-07-09T04:00:00Z', false],
  ])('New York at %s is open: %s', (time, allowed) => {
    expect(ask(compile(night('America/New_York')), { check: asked({ time }) }).allowed).toBe(allowed);
  });

  test('one that gives no time denies', () => {
    expect(compile(night(), () => Number.NaN).checkAccess(asked()).allowed).toBe(false);
  });
});

test('priority picks the reason and never the verdict', () => {
  const policy = compile({
    policies: [
      { name: 'a', effect: 'allow', priority: 99 },
      { name: 'b', effect: 'deny', message: 'Low.' },
      { name: 'c', effect: 'deny', priority: 1, message: 'High.' },
    ],
  });
  expect(policy.checkAccess(check())).toEqual({ allowed: false, reason: 'High.', matchingPolicies: ['a', 'c', 'b'] });
});

test("another engine's answer is one more condition, and none is a fault", () => {
  const answers = [true, false, 'it timed out', undefined];
  const verdicts = (policy) =>
    answers.map(
      (answer) => policy.checkAccess(check({ roles: ['admin'] }), { answers: new Map([['p', answer]]) }).allowed,
    );
  const deny = compile({ roles: [admin], policies: [{ name: 'p', effect: 'deny', engine: 'opa', actions: ['read'] }] });
  expect(verdicts(deny)).toEqual([false, true, false, false]);
  expect(verdicts(compile({ policies: [{ name: 'p', effect: 'allow', cedar: 'x' }] }))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(['read', 'edit'].map((action) => deny.outsidePolicies(check({}, {}, action)).length)).toEqual([1, 0]);
});

test('an explanation lists every policy with why it did or did not apply', () => {
  const policies = [
    { name: 'off', active: false },
    { name: 'edits', actions: ['edit'] },
    { name: 'notes', resource_types: ['note'] },
    { name: 'elsewhere' },
    { name: 'team', conditions: ['resource.team_id IN subject.teams'] },
    { name: 'never', conditions: ['resource.missing', 'false'] },
  ].map((policy) => ({ effect: 'allow', ...policy }));
  const policy = compile({ policies, resource_rules: [{ resource_type: 'note', policy: 'elsewhere' }] });
  const { allowed, trace } = policy.explainAccess(check({ teams: 'a' }, { team_id: 'a' }));
  expect(allowed).toBe(false);
  expect(
    trace.filter(({ step }) => step === 'policy').map((step) => `${step.policy} ${step.result}: ${step.message}`),
  ).toEqual([
    'team error: It cannot be evaluated, so it grants nothing: resource.team_id in subject.teams met a value of the wrong type.',
    'never not-met: It does not apply, because this is false: false',
    'off skipped: It is switched off.',
    'edits skipped: It is about other actions: "edit".',
    'notes skipped: It is about other types: "note".',
    'elsewhere skipped: Resource rules limit it to other resources.',
  ]);
});

describe('a malformed check', () => {
  const open = compile({ policies: [{ name: 'open', effect: 'allow' }] });

  test.each([
    [null, 'it must be an object'],
    [{ ...check(), subject: 'kim' }, '"subject" must be an object'],
    [check({}, {}, ''), '"action" must be a name'],
    [check({}, { type: undefined }), '"resource.type" must be text'],
    [check({}, { id: ['a'] }), '"resource.id" must be text'],
    [check({ roles: 'admin' }), '"subject.roles" must be a list'],
    [check({ team_roles: ['a'] }), '"subject.team_roles" must give'],
    [check({}, {}, 'read', 'noon'), '"context" must be an object'],
  ])('%j is denied', (given, reason) => {
    expect(open.checkAccess(given)).toMatchObject({ allowed: false, reason: expect.stringContaining(reason) });
  });

  test('makes no method throw', () => {
    const given = fc.oneof(
      fc.anything(),
      fc.anything().map((roles) => check({ team_roles: { a: roles } })),
    );
    fc.assert(
      fc.property(given, (value) => {
        expect(open.explainAccess(value)).toMatchObject(open.checkAccess(value));
        for (const method of ['getAccessibleResources', 'complete', 'outsidePolicies']) open[method](value);
      }),
    );
  });
});

describe('for any policy and check', () => {
  const checks = fc.array(checkArbitrary, { minLength: 8, maxLength: 8 });
  const verdicts = (access, asked) => asked.map(compile(access).checkAccess).map(({ allowed }) => allowed);

  test('the order of policies, conditions and rules never changes a verdict', () => {
    const shuffled = accessArbitrary().chain((access) =>
      fc.tuple(fc.constant(access), fc.shuffledSubarray(access.policies, { minLength: access.policies.length })),
    );
    fc.assert(
      fc.property(shuffled, checks, ([access, order], asked) => {
        const policies = order.map((policy) => ({ ...policy, conditions: policy.conditions.toReversed() }));
        const reordered = { ...access, policies, resource_rules: access.resource_rules.toReversed() };
        expect(verdicts(reordered, asked)).toEqual(verdicts(access, asked));
      }),
    );
  });

  test('adding a deny never allows', () => {
    fc.assert(
      fc.property(accessArbitrary(), policyArbitrary(), checks, (access, extra, asked) => {
        const policies = [...access.policies, { ...extra, name: 'added', effect: 'deny' }];
        const before = verdicts(access, asked);
        expect(verdicts({ ...access, policies }, asked).filter((allowed, at) => allowed && !before[at])).toEqual([]);
      }),
    );
  });

  test('explaining never changes the decision', () => {
    fc.assert(
      fc.property(accessArbitrary(), checks, (access, asked) => {
        const policy = compile(access);
        for (const each of asked) expect(policy.explainAccess(each)).toMatchObject(policy.checkAccess(each));
      }),
    );
  });
});
