import { expect, test } from 'vitest';
import { createRuntime } from '@/lib/policy/resource/compile';
import { loadAccess } from '@/lib/policy/resource/load';
import { accessImpactOf } from '.';

const reader = { name: 'reader', permissions: ['docs.read'] };
const editor = { name: 'editor', inherits: ['reader'], permissions: ['docs.edit'] };

function policy(parts = {}) {
  const { access, findings } = loadAccess({ roles: [reader, editor], ...parts });
  expect(access, JSON.stringify(findings)).toBeDefined();
  return access;
}

const onDocs = (effect, ...conditions) => ({
  policies: [{ name: 'levels', effect, actions: ['read'], resource_types: ['doc'], conditions }],
});
const rule = (fields) => ({ resource_rules: [{ resource_type: 'doc', resource_id: 'payroll', ...fields }] });

/** The lines as `effect: text`. Each that is certain must come with a check whose verdict turns its way. */
function said(before, after) {
  const documents = [policy(before), policy(after)];
  return accessImpactOf(...documents).map(({ effect, text, example, uncertain }) => {
    if (!uncertain) {
      expect(example, text).toBeDefined();
      const at = Date.parse(example.check.context.time);
      const verdicts = documents.map((access) => createRuntime(access).checkAccess(example.check, { at }).allowed);
      expect(verdicts, text).toEqual([effect === 'narrows', effect === 'widens']);
    }
    return `${effect}: ${text}`;
  });
}

test('a permission reaches the roles that inherit it', () => {
  expect(said({}, { roles: [{ ...reader, permissions: ['notes.read'] }, editor] })).toMatchInlineSnapshot(`
    [
      "widens: reader gains notes.read.",
      "widens: editor gains notes.read, through reader.",
      "narrows: reader loses docs.read.",
      "narrows: editor loses docs.read, through reader.",
    ]
  `);
});

test('a wildcard', () => {
  expect(said({}, { roles: [reader, { ...editor, permissions: ['docs.*'] }] })).toMatchInlineSnapshot(`
    [
      "widens: editor gains every other permission that fits docs.*.",
    ]
  `);
});

test('a permission that is switched off', () => {
  expect(said({}, { permissions: [{ name: 'docs.edit', active: false }] })).toMatchInlineSnapshot(`
    [
      "narrows: editor loses docs.edit. The permission is switched off.",
    ]
  `);
});

test('a new allow, and a deny that goes', () => {
  expect(said({}, onDocs('allow', 'resource.level < 2'))).toMatchInlineSnapshot(`
    [
      "widens: The policy levels now allows read on any doc, where resource.level < 2.",
    ]
  `);
  expect(said(onDocs('deny', 'resource.secret'), {})).toMatchInlineSnapshot(`
    [
      "widens: The policy levels no longer denies read on any doc, where resource.secret.",
    ]
  `);
});

const owners = (target) => ({
  name: 'owners',
  effect: 'allow',
  conditions: ['resource.owner_email == subject.email'],
  ...target,
});
const actions = ['read', 'update', 'delete'];
const manyTypes = [{ name: 'clerk', permissions: [...'abcdefgh'].map((type) => `${type}s.read`).concat('hs.purge') }];

test.each([
  ['an allow on some actions', [], [owners({ actions })], 'action.name != "read"'],
  ['an allow on one type', [], [owners({ actions, resource_types: ['doc'] })], 'action.name != "read"'],
  ['an allow on every action of a type', [], [owners({ resource_types: ['doc'] })], 'action.name != "read"'],
  ['an allow beside roles that only read', [reader], [owners({ actions })], 'action.name != "read"'],
  ['the last of many permissions', manyTypes, [], 'action.name != "read"'],
  ['the last of many actions', [], [owners({ actions: [...'abcdefgh', 'purge'] })], 'action.name.startsWith("pur")'],
])('a deny with no target has an example where it meets %s', (_, roles, allows, condition) => {
  const frozen = { name: 'frozen', effect: 'deny', conditions: ['resource.has_tag("frozen")', condition] };
  const [open, shut] = [allows, [...allows, frozen]].map((policies) => ({ roles, policies }));
  const what = `denies every action on any resource, where resource.has_tag("frozen") and ${condition}.`;
  expect([...said(open, shut), ...said(shut, open)]).toEqual([
    `narrows: The policy frozen now ${what}`,
    `widens: The policy frozen no longer ${what}`,
  ]);
});

test('a higher bound widens an allow and narrows with a deny', () => {
  const raised = (effect) => said(onDocs(effect, 'resource.level < 2'), onDocs(effect, 'resource.level < 5'));
  expect([...raised('allow'), ...raised('deny')]).toMatchInlineSnapshot(`
    [
      "widens: The policy levels allows read on any doc in more cases. It applies where resource.level < 5, in place of resource.level < 2.",
      "narrows: The policy levels denies read on any doc in more cases. It applies where resource.level < 5, in place of resource.level < 2.",
    ]
  `);
});

test('a wider network', () => {
  const from = (range) => onDocs('allow', `context.ip IN ["${range}"]`);
  expect(said(from('10.1.0.0/16'), from('10.0.0.0/8'))).toMatchInlineSnapshot(`
    [
      "widens: The policy levels allows read on any doc in more cases. It applies where context.ip IN ["10.0.0.0/8"], in place of context.ip IN ["10.1.0.0/16"].",
    ]
  `);
});

test('resource rules', () => {
  expect(said(rule({ allowed_roles: ['editor'] }), rule({ allowed_roles: ['reader'] }))).toMatchInlineSnapshot(`
    [
      "widens: reader now passes the allowed roles of doc payroll.",
    ]
  `);
  expect(said(rule({ denied_users: ['kim@x.test'] }), {})).toMatchInlineSnapshot(`
    [
      "widens: user kim@x.test is no longer denied doc payroll.",
      "widens: A subject with no id or email is no longer denied doc payroll.",
    ]
  `);
});

test('a role in the directory', () => {
  const kim = (...roles) => ({ subjects: [{ id: 'kim', roles }] });
  expect(said(kim('reader'), kim('reader', 'editor'))).toMatchInlineSnapshot(`
    [
      "widens: user kim gains access: the directory changes roles from ["reader"] to ["reader","editor"].",
    ]
  `);
});

test('a condition that cannot be solved says "may change"', () => {
  const odd = (rest) => onDocs('allow', `size(subject.email) * 104729 % 15485863 == ${rest}`);
  expect(said(odd(7919), odd(7907))).toMatchInlineSnapshot(`
    [
      "widens: The policy levels may change: it may allow read on any doc in more cases. It applies where size(subject.email) * 104729 % 15485863 == 7907, in place of size(subject.email) * 104729 % 15485863 == 7919.",
      "narrows: The policy levels may change: it may allow read on any doc in fewer cases. It applies where size(subject.email) * 104729 % 15485863 == 7907, in place of size(subject.email) * 104729 % 15485863 == 7919.",
    ]
  `);
});

test.each([
  ['a spelling', onDocs('allow', 'resource.a == 1 AND resource.b'), onDocs('allow', 'resource.b', '1 == resource.a')],
  ['a permission that was inherited', {}, { roles: [reader, { ...editor, permissions: ['docs.edit', 'docs.read'] }] }],
  ['a property that nothing reads', { subjects: [{ id: 'kim', desk: 1 }] }, { subjects: [{ id: 'kim', desk: 2 }] }],
])('%s is no change', (_, before, after) => {
  expect(said(before, after)).toEqual([]);
});
