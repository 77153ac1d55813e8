import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parse } from 'yaml';
import { projectPath } from './cli';
import { hasSharedData, sharedPath } from './shared-data';

export const accessFixture = projectPath('test/fixtures/access/policies.yaml');

/** Two policies of one shape, each with its own names for the same things. */
export const examples = [
  {
    path: accessFixture,
    names: {
      ...{ type: 'report', read: 'view', run: 'send', gated: 'payroll', barred: 'temp@example.com', tag: 'day-only' },
      ...{ low: 'reader', middle: 'analyst', top: 'chief', gate: 'auditor' },
      ...{ team: 'shared-with-team', owner: 'author', hours: 'day-shift', network: 'office' },
    },
  },
  hasSharedData && {
    path: sharedPath('policies.yaml'),
    names: {
      ...{ type: 'tool', read: 'read', run: 'execute', gated: 'sensitive-tool-123', barred: 'contractor@example.com' },
      ...{ tag: 'restricted-hours', low: 'viewer', middle: 'developer', top: 'admin', gate: 'security-team' },
      ...{ team: 'team-resource-access', owner: 'owner-full-access', hours: 'business-hours-only' },
      network: 'ip-allowlist',
    },
  },
].filter(Boolean);

/** Questions about an example, each with its answer. One with `access` carries a changed copy of the policy. */
export function answersFor({ path, names: n }) {
  const written = parse(readFileSync(path, 'utf8'));
  const email = 'kim@example.com';
  const row = (subject, action, resource, context, allowed, reason, matchingPolicies = [], policies) => ({
    check: {
      subject: { email, ...subject },
      action,
      resource: { type: n.type, ...resource },
      context: { time: '2030-01-09T12:00:00Z', ...context },
    },
    ...(policies && { access: { ...written, policies } }),
    expected: { allowed, reason, matchingPolicies },
  });
  const as = (...roles) => ({ roles });
  const at = (time) => ({ time: `2030-01-09T${time}:00Z` });
  const [gated, nothing, ip] = [{ id: n.gated }, /^No role or policy/, { ip: '10.1.2.3' }];
  const ranged = written.policies.map((each) => ({ ...each, allowed_cidrs: ['10.0.0.0/8'] }));
  const secret = [{ name: 'secrets', effect: 'deny', conditions: ['resource.secret'] }];
  return [
    row(as(n.low), n.read, {}, {}, true, /^Role/),
    row(as(n.low), n.run, {}, {}, false, nothing),
    row(as(n.middle), n.read, {}, {}, true, new RegExp(`from "${n.low}"`)),
    row({ teams: ['a'] }, 'delete', { visibility: 'team', team_id: 'a' }, {}, true, /^Policy/, [n.team]),
    row({}, 'delete', { owner_email: email }, {}, true, /^Policy/, [n.owner]),
    row({ ...as(n.top), tags: [n.tag] }, n.read, {}, at('18:00'), false, /day|hours/, [n.hours]),
    row({ ...as(n.middle), tags: [n.tag] }, n.run, {}, at('17:59'), true, /^Role/),
    row(as(n.middle), n.run, {}, at('03:00'), true, /^Role/),
    row(as(n.middle), n.run, { ...gated, owner_email: email }, {}, false, /allowed_roles/, [n.owner]),
    row(as(n.gate), n.run, gated, {}, false, nothing),
    row(as(n.gate, n.middle), n.run, gated, {}, true, /^Role/),
    row({ ...as(n.top), email: n.barred }, n.read, gated, {}, false, /denied_users/),
    row({}, 'delete', {}, ip, false, nothing),
    row({}, 'delete', {}, ip, true, /^Policy/, [n.network], ranged),
    row(as(n.top), n.read, {}, {}, false, /resource.secret is missing/, ['secrets'], secret),
  ];
}

// A small world, so that generated policies, subjects and resources often meet.

const from = fc.constantFrom;
const someOf = (...items) => fc.subarray(items);
const sparse = (model) => fc.record(model, { requiredKeys: [] });
const orNull = (value) => fc.option(value, { freq: 4 });

export const resourceIds = ['r0', 'r1', 'r2', 'r3', 'r4', 'r5'];
export const NOON = Date.parse('2030-01-09T12:00:00Z');

const roleNames = ['viewer', 'editor', 'admin', 'guest'];
const team = from('a', 'b', 'c');
const email = from('kim@x.test', 'lee@x.test', "o'b_%@x.test");

/** Conditions that every adapter translates. */
export const plainConditions = [
  ...['resource.owner == subject.email', 'subject.email != resource.owner', 'resource.team_id IN subject.teams'],
  ...['resource.team_id NOT IN ["a", 1]', 'resource.team_id IN []', 'resource.secret', 'resource.secret != true'],
  ...['resource.level < 2', 'subject.level >= resource.level', 'resource.level <= 1.5', '0.5 < resource.level'],
  ...['resource.level == "1"', 'resource.level IN [0, 2.5, "1"]', 'resource.owner > 1', 'resource.level', 'true'],
  ...['has(resource.owner)', 'has(resource.tags)', 'resource.has_tag("hot")', 'subject.level IN resource.tags'],
  ...['resource.owner.startsWith("o\'b_%")', 'resource.owner.contains("_")', 'resource.owner.endsWith("m@x.test")'],
  ...['resource.expires > context.time', 'resource.expires <= "2030-01-09"', 'resource.id == "r1"', 'false'],
  ...['"editor" IN subject.roles', 'subject.has_tag("night")', 'context.hour < 9', 'subject.missing == 1'],
  ...['resource.owner == subject.email.lowerAscii()', 'resource.level == subject.level + 1', 'resource.type == "doc"'],
  ...['resource.owner != null', 'resource.nowhere == 1', 'resource.secret IN [true, false]'],
];

function conditionOf(atoms) {
  const atom = from(...atoms);
  return fc.oneof(
    atom,
    atom.map((text) => `NOT ${text}`),
    fc.tuple(atom, from('AND', 'OR', 'OR NOT'), atom).map((parts) => parts.join(' ')),
    fc.tuple(atom, from('&&', '||'), atom).map((parts) => `NOT (${parts.join(' ')})`),
  );
}

export const policyArbitrary = (atoms = plainConditions) =>
  fc.record({
    effect: from('allow', 'allow', 'deny'),
    priority: from(-1, 0, 0, 5),
    active: from(true, true, true, false),
    actions: from([], ['read'], ['read', 'edit'], ['edit']),
    resource_types: from([], ['doc'], ['doc'], ['note']),
    conditions: fc.array(conditionOf(atoms), { minLength: 1, maxLength: 2 }),
  });

export const resourceProperties = {
  owner: orNull(email),
  team_id: orNull(team),
  level: orNull(fc.nat(3)),
  secret: orNull(fc.boolean()),
  tags: orNull(someOf('hot', 'old')),
  expires: orNull(from(-864e5, 0, 864e5).map((shift) => new Date(NOON + shift))),
};

const ruleArbitrary = sparse({
  resource_id: from(...resourceIds),
  policy: from('p0', 'p1'),
  allowed_roles: someOf(...roleNames),
  denied_users: someOf('u1', 'lee@x.test'),
  active: from(true, true, false),
});

const { expires: _, ...listedProperties } = resourceProperties;

/** The parsed contents of a policies.yaml. */
export const accessArbitrary = (atoms = plainConditions) =>
  fc
    .record({
      policies: fc.array(policyArbitrary(atoms), { minLength: 2, maxLength: 4 }),
      rules: fc.array(ruleArbitrary, { maxLength: 2 }),
      listed: fc.array(sparse(listedProperties), { maxLength: 3 }),
      readable: from(true, true, false),
    })
    .map(({ policies, rules, listed, readable }) => ({
      permissions: [{ name: 'docs.read', active: readable }],
      roles: [
        { name: 'viewer', permissions: ['docs.read'] },
        { name: 'editor', inherits: ['viewer'], permissions: ['*.edit'] },
        { name: 'admin', permissions: ['*'] },
      ],
      policies: policies.map((policy, index) => ({ name: `p${index}`, ...policy })),
      resource_rules: rules.map((rule) => ({ resource_type: 'doc', ...rule })),
      subjects: [{ id: 'u2', roles: ['viewer'], level: 2 }],
      resources: listed.map((properties, index) => ({ id: resourceIds[index], type: 'doc', ...properties })),
    }));

export const subjectArbitrary = sparse({
  id: from('u1', 'u2', 'u3'),
  email,
  roles: fc.subarray(roleNames, { maxLength: 2 }),
  teams: fc.oneof(someOf('a', 'b'), someOf('b', 'c'), from('a')),
  tags: someOf('night'),
  level: fc.nat(3),
  team_roles: fc.dictionary(team, fc.subarray(roleNames, { maxLength: 1 })),
});

export const checkArbitrary = fc.record({
  subject: subjectArbitrary,
  action: from('read', 'edit'),
  resource: sparse({ id: from(...resourceIds), ...resourceProperties }).map((rest) => ({ type: 'doc', ...rest })),
});
