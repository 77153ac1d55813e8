import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFiles } from '@/lib/policy/formats/read-files';
import { policyDocument } from '@/test/support/arbitraries';
import { entry, policy, rule, settingsOf } from '@/test/support/exported';
import { exportDocument } from './index';
import { inCanonicalOrder } from './order';

function imported(files) {
  const { config, rules, entries, findings } = readFiles(files);
  expect(findings.filter((finding) => finding.severity === 'error')).toEqual([]);
  return inCanonicalOrder({ config, rules, endpoints: entries });
}

test('export then import is the identity, as files or as values.yml', () => {
  fc.assert(
    fc.property(policyDocument(), fc.boolean(), (document, values) => {
      const { files, findings } = exportDocument(document, { values });
      expect(findings).toEqual([]);
      expect(imported(files)).toEqual(inCanonicalOrder(document));
      expect(settingsOf(files, '1.1')).toEqual(settingsOf(files, '1.2'));
    }),
    { numRuns: 60 },
  );
});

test.each(['no', 'on', 'Y', '007', '1e3', '=', '<<', '~', 'null', '__proto__', 'constructor', '#1', 'a:b', '出納'])(
  'the name %s survives as a role, a rule, a column and a value',
  (name) => {
    const holder = { dimension: 'role', name };
    const orders = entry('/orders@get', {
      requestRules: [name],
      grants: { role: { names: [name], form: 'text' } },
      rows: [{ ...holder, conditions: [{ column: name, operator: '=', value: name }] }],
      columns: [{ ...holder, mode: 'keep', columns: [name] }],
    });
    const document = policy([orders], { rules: [rule(name, 'true', { actions: [{ kind: 'role' }] })] });
    expect(imported(exportDocument(document).files)).toEqual(inCanonicalOrder(document));
  },
);

test('the order of rules, endpoints, grants and filter entries changes no byte', () => {
  const reversed = ({ config, rules, endpoints }) => ({
    config: { ...config, skipPathPrefixes: config.skipPathPrefixes.toReversed() },
    rules: rules.toReversed(),
    endpoints: endpoints.toReversed().map((item) => ({
      ...item,
      grants: { ...item.grants, role: { ...item.grants.role, names: item.grants.role.names.toReversed() } },
      rows: item.rows?.toReversed(),
      columns: item.columns?.toReversed(),
    })),
  });
  fc.assert(
    fc.property(policyDocument(), (document) => {
      expect(exportDocument(reversed(document))).toEqual(exportDocument(document));
    }),
    { numRuns: 40 },
  );
});

test('grants that CEL reads stay in their order', () => {
  const orders = entry('/orders@get', { requestRules: ['a'], grants: { role: { names: ['z', 'a'], form: 'text' } } });
  const { files } = exportDocument(policy([orders], { rules: [rule('a', 'permission.roles == "z a"')] }));
  expect(files[0].content).toContain('roles: z a\n');
});

test('values.yml holds every setting under its module', () => {
  const document = { ...policy([]), rules: [] };
  expect(exportDocument(document, { values: true }).files).toEqual([
    {
      name: 'values.yml',
      content: `access-control.enabled: true
access-control.accessRuleLogic: any
access-control.defaultDeny: true
access-control.defaultInclude: false
access-control.skipPathPrefixes: []

rule.ruleBodies: {}

rule.endpointRules: {}
`,
    },
  ]);
});
