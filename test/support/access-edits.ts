import fc from 'fast-check';
import { loadAccess } from '@/lib/policy/resource/load';
import { accessArbitrary, plainConditions, policyArbitrary, resourceIds } from './access';

const oneOf = (...values) => fc.constantFrom(...values);
const pick = (list, index) => list[index % list.length];

const conditions = [
  ...plainConditions,
  ...['resource.level < 3', 'resource.level <= policy.most', 'context.hour < 13', '"viewer" IN subject.roles'],
  ...['context.ip IN policy.ranges', 'context.ip IN ["10.1.0.0/16"]', 'subject.roles.size() > 1'],
  ...['subject.roles.exists(r, r == "viewer")', 'resource.tags.size() > 0', 'policy.name == "p0"'],
];
const policy = policyArbitrary(conditions);
const roles = fc.subarray(['viewer', 'editor', 'admin', 'guest'], { maxLength: 2 });
const permission = oneOf('docs.read', 'docs.edit', 'docs.*', '*.read', '*', 'notes.read', 'do*', 'publish');

const set =
  (list) =>
  (written, index, [name, value]) => {
    const item = pick(written[list], index) ?? {};
    if (value === undefined) delete item[name];
    else item[name] = value;
  };
const field = (fields) =>
  fc.oneof(
    ...Object.entries(fields).map(([name, value]) => fc.tuple(fc.constant(name), fc.option(value, { nil: undefined }))),
  );

/** Each edit is its arguments, and then what it does to the contents of a policies.yaml. */
const edits = {
  remove: [
    oneOf('permissions', 'roles', 'policies', 'resource_rules', 'subjects', 'resources'),
    fc.nat(),
    (written, list, index) => written[list].splice(index % written[list].length, 1),
  ],
  role: [
    fc.nat(),
    field({ permissions: fc.uniqueArray(permission, { maxLength: 2 }), inherits: oneOf(['viewer'], ['editor']) }),
    set('roles'),
  ],
  permission: [
    fc.record({ name: oneOf('publish', 'docs.edit'), active: fc.boolean() }),
    oneOf({}, { resource_type: 'doc', action: 'edit' }, { resource_type: 'note', action: 'read' }),
    ({ permissions }, named, target) => permissions.push({ ...named, ...target }),
  ],
  policy: [
    fc.nat(),
    oneOf('effect', 'active', 'actions', 'resource_types', 'conditions', 'conditions', 'priority'),
    policy,
    (written, index, name, other) => set('policies')(written, index, [name, other[name]]),
  ],
  condition: [
    fc.nat(),
    oneOf('AND', 'OR'),
    oneOf(...conditions),
    ({ policies }, index, word, text) => {
      const list = pick(policies, index)?.conditions ?? [];
      list[0] = `(${list[0]}) ${word} ${text}`;
    },
  ],
  property: [
    fc.nat(),
    field({ most: fc.nat(3), ranges: oneOf(['10.0.0.0/8'], ['10.2.0.0/16'], []), timezone: oneOf('Asia/Tokyo') }),
    set('policies'),
  ],
  addPolicy: [policy, ({ policies }, added) => policies.push({ name: `new${policies.length}`, ...added })],
  addRule: [
    oneOf({}, { resource_id: 'r1' }),
    oneOf({ allowed_roles: ['viewer'] }, { denied_users: ['u1'] }, { policy: 'p0' }),
    (written, place, rule) => written.resource_rules.push({ resource_type: 'doc', ...place, ...rule }),
  ],
  rule: [
    fc.nat(),
    field({
      ...{ resource_id: oneOf(...resourceIds), policy: oneOf('p0', 'p1'), active: fc.boolean() },
      ...{ allowed_roles: roles, denied_users: fc.subarray(['u1', 'u2', 'LEE@x.test']) },
    }),
    set('resource_rules'),
  ],
  subject: [
    fc.nat(),
    field({
      ...{ roles, level: fc.nat(3), email: oneOf('lee@x.test'), teams: oneOf(['a'], ['b']), tags: oneOf(['night']) },
      team_roles: fc.record({ a: roles }),
    }),
    set('subjects'),
  ],
  resource: [
    fc.nat(),
    field({ team_id: oneOf('a', 'b'), level: fc.nat(3), secret: fc.boolean(), tags: oneOf(['hot'], []) }),
    set('resources'),
  ],
};

const anyEdit = fc.oneof(
  ...Object.entries(edits).map(([name, parts]) => fc.tuple(fc.constant(name), ...parts.slice(0, -1))),
);

function edited(written, steps) {
  const copy = JSON.parse(JSON.stringify(written));
  for (const [name, ...given] of structuredClone(steps)) edits[name].at(-1)(copy, ...given);
  return copy;
}

/** Two resource policies that load, a few edits apart. */
export const editedAccess = () =>
  fc
    .tuple(
      accessArbitrary(conditions),
      fc.array(anyEdit, { maxLength: 3 }),
      fc.array(anyEdit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
    )
    .map(([written, earlier, later, backwards]) => {
      const policies = written.policies.map((each) => ({ ...each, most: 1, ranges: ['10.1.0.0/16'] }));
      const first = edited({ ...written, policies }, earlier);
      const pair = [first, edited(first, later)].map((each) => loadAccess(each).access);
      return backwards ? pair.reverse() : pair;
    })
    .filter((pair) => pair.every(Boolean));
