import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy';
import { loadFiles } from '@/lib/policy/load';
import { accessArbitrary, accessFixture, examples } from '@/test/support/access';
import { policyText } from '@/test/support/cli';
import { accessFile, readAccessFile } from './file';
import { readAccess } from './read';
import { emptyAccess } from './types';
import { writeAccess } from './write';

const read = (content) => readAccessFile({ name: 'upload', content });
const places = ({ findings }) => findings.map(({ line, column, code }) => `${line}:${column} ${code}`);
const denyWith = (lines) => `policies:\n  - name: p\n    effect: deny\n${lines.replace(/^/gm, '    ')}\n`;

test.each(examples)('the example about a $names.type loads, with warnings', ({ path }) => {
  const { access, findings } = read(readFileSync(path, 'utf8'));
  expect(access.policies).toHaveLength(4);
  expect(findings.every(({ severity, line }) => severity === 'warning' && line > 0)).toBe(true);
  expect(new Set(findings.map(({ code }) => code))).toEqual(
    new Set(['undeclared-permission', 'undeclared-role', 'untargeted-allow', 'unknown-policy-key']),
  );
});

test.each([
  [denyWith('timezone: Europe/Berln'), '4:5 unknown-time-zone'],
  [denyWith('timezone: "+02:00"'), '4:5 unknown-time-zone'],
  [denyWith('nets: [10.0.0.0/8, 10.0.0.0/33]\nconditions: [context.ip IN policy.nets]'), '4:24 bad-range'],
  [denyWith('allowed_cidrs: [office]'), '4:21 bad-range'],
  [denyWith('conditions:\n  - resource.host IN ["300.0.0.0/8"]'), '5:9 bad-range'],
  [denyWith('conditions:\n  - NOT subject.a AND subjct.b'), '5:27 bad-condition'],
  [denyWith('conditions:\n  - "subject.a == \\"x\\" OR nope"'), '5:32 bad-condition'],
  [denyWith('conditions:\n  - >\n    subject.a\n    OR nope'), '7:12 bad-condition'],
  [denyWith('conditions: nope'), '4:17 bad-condition'],
  [denyWith('conditions:\n  - subject.a ? true : false'), '5:9 bad-shape'],
  [denyWith('conditions:'), '4:5 bad-shape'],
  [denyWith('condition: subject.a'), '4:5 unknown-key'],
  [denyWith('resource_rules:\n  - resource_type: doc'), '4:5 unknown-key'],
  [denyWith('priority: high'), '4:5 bad-value'],
  [denyWith('actions: [read, "can_*"]'), '4:21 bad-value'],
  [denyWith('active: true\nis_active: false'), '5:5 given-twice'],
  [denyWith('cedar: x\nengine: y'), '5:5 given-twice'],
  ['policies:\n  - name: p', '2:5 missing-key'],
  ['policies:\n  - { name: p, effect: dney }', '2:16 bad-value'],
  ['policies:\n  - p', '2:5 bad-shape'],
  ['roles: [{ name: a }]\npolices: []', '2:1 unknown-key'],
  ['roles:\n  - name: a\n  - name: a', '3:5 given-twice'],
  ['resource_rules:\n  - resource_type: doc\n    blocked: [kim]', '3:5 unknown-key'],
  ['resource_rules:\n  - resource_type: doc\n    policy: gone', '3:5 unknown-policy'],
  ['subjects:\n  - id: kim\n    roles: admin', '3:5 bad-shape'],
  ['{"policies": [{"name": "p", "effect": "deny", "conditions": ["true && nope"]}]}', '1:71 bad-condition'],
  ['ruleBodies: {}', '1:1 unknown-file'],
])('%j is refused at %s', (content, place) => {
  for (const text of [content, `\ufeff${content.replaceAll('\n', '\r\n')}`]) {
    const result = read(text);
    expect(places(result)).toEqual([place]);
    expect(result.access).toBeUndefined();
  }
});

test('a cycle is named', () => {
  const roles = 'roles:\n  - { name: a, inherits: b }\n  - { name: b, inherits: [d, c] }\n  - { name: c, inherits: b }';
  expect(read(roles).findings).toMatchObject([
    { code: 'role-cycle', line: 4, message: 'These roles inherit in a cycle: b → c → b.' },
  ]);
});

test('the library lists every fault in one error', () => {
  const access = { roles: [{ name: 'a', inherits: 'a' }], policies: [{ name: 'p', timezone: 'Mars' }] };
  expect(() => compilePolicy({ access })).toThrow(/"effect" is missing.*cycle.*"Mars"/s);
});

test.each([
  ['action: read', 'Did you mean "actions"?'],
  ['resource_type: doc', 'Did you mean "resource_types"?'],
  ['enabled: false', 'Did you mean "active"?'],
  ['limit: 1\nconditions: [policy.limt > 0]', 'Did you mean "limit"?'],
  ['conditions: [resource.a != null]', 'Use has(resource.name) or NOT has(resource.name).'],
])('%j gets the warning %s', (lines, advice) => {
  expect(read(denyWith(lines)).findings).toMatchObject([{ severity: 'warning', advice }]);
});

test("a table's spellings are read, and ids stay as they were typed", () => {
  const { access } = read(`
permissions: [{ name: docs.read, is_system: true, is_active: false, created_at: 2030-01-01 }]
roles: [{ name: 007, inherits: Night Shift }]
policies: [{ id: 12, name: p, effect: Deny, limit: 9007199254740993 }]
resource_rules: [{ resource_type: doc, resource_id: 1.10, policy_id: 12, allowed_roles: [007] }]`);
  expect(access).toMatchObject({
    permissions: [{ system: true, active: false }],
    roles: [{ name: '007', inherits: ['Night Shift'] }],
    policies: [{ effect: 'deny', properties: [{ name: 'id' }, { name: 'limit', json: '9007199254740993' }] }],
    resourceRules: [{ resourceId: '1.10', policy: 'p', allowedRoles: ['007'] }],
  });
});

test('it is recognised by content, in several files and beside endpoint policy', () => {
  const { access, document, contents } = loadFiles([
    { name: 'a', content: readFileSync(accessFixture, 'utf8') },
    { name: 'b', content: '{"roles": [{"name": "auditor"}]}', incidental: true },
    { name: 'c', content: policyText('rule.yml') },
    { name: 'kustomization.yaml', content: 'resources: [deployment.yaml]', incidental: true },
    { name: 'requirements.yml', content: 'roles: [{ name: web.nginx, src: galaxy }]', incidental: true },
  ]);
  expect(contents.files.map(({ kind }) => kind)).toEqual(['access', 'access', 'rules', 'unknown', 'unknown']);
  expect(access.roles.map(({ name }) => name)).toEqual(['reader', 'analyst', 'chief', 'auditor']);
  expect(document.endpoints).not.toEqual([]);
});

test('a broken policy in a folder is an error and is not passed over', () => {
  const { findings } = loadFiles([{ name: 'extra.yml', content: denyWith('actions: [read'), incidental: true }]);
  expect(findings).toMatchObject([{ severity: 'error', code: 'bad-yaml' }]);
});

test('writing and then reading changes nothing', () => {
  const text = fc.constantFrom('', 'no', '007', 'a: b #c', '${x}', 'two\nlines', '"so" é', 'null', '1e3');
  const keys = fc.dictionary(fc.constantFrom('__proto__', 'limit', 'a b'), fc.jsonValue({ maxDepth: 2 }));
  const engine = fc.constantFrom({}, { cedar: 'permit(\n  principal, action, resource);' }, { engine: 'opa' });
  fc.assert(
    fc.property(accessArbitrary(), text, keys, engine, (source, message, extra, outside) => {
      const policies = source.policies.map((each) => ({
        ...each,
        ...extra,
        ...outside,
        message,
        description: message,
      }));
      const { access } = readAccess({ ...source, policies, subjects: [{ id: '007', ...extra }] });
      expect(readAccess(writeAccess(access))).toEqual({ access, findings: [] });
      for (const format of ['yaml', 'json']) expect(readAccessFile(accessFile(access, format)).access).toEqual(access);
    }),
    { numRuns: 60 },
  );
  expect(read(accessFile(emptyAccess(), 'yaml').content).access).toEqual(emptyAccess());
});
