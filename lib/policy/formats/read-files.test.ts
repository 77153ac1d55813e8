import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { readFiles } from './read-files';

const fixture = (path) => readFileSync(new URL(`../../../test/fixtures/files/${path}`, import.meta.url), 'utf8');
const ruleFile = fixture('policy/rule.yml');
const configFile = fixture('policy/access-control.yml');
const { ruleBodies, endpointRules } = parse(ruleFile.replace('007', '"007"'));
const template = 'ruleBodies: ${rule.ruleBodies:}\nendpointRules: ${rule.endpointRules:{}}';
const openapi = 'openapi: 3.0.3\ninfo: {title: Orders, version: "1"}\npaths:\n  /orders:\n    get: {}\n';

const read = (files, incidental = false) =>
  readFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      content: typeof content === 'string' ? content : stringify(content),
      incidental,
    })),
  );
const policyOf = (files) => {
  const { config, rules, entries, findings } = read(files);
  return { config, rules, entries, findings };
};
const permission = (text) => {
  const { entries, findings } = read({ f: `endpointRules:\n  /a@get:\n    permission: ${text}` });
  expect(findings).toEqual([]);
  return entries[0];
};

test('recognises each file by its content', () => {
  const { files, api, tests, findings } = read({
    a: openapi,
    b: ruleFile,
    'rule.yml': configFile,
    d: 'server.port: 1',
    e: fixture('policy/tests.yml'),
  });
  expect(findings).toEqual([]);
  expect(files.map(({ kind }) => kind)).toEqual(['openapi', 'rules', 'config', 'values', 'tests']);
  expect(api.operations.map(({ key }) => key)).toEqual(['/orders@get']);
  expect(tests.map(({ name }) => name)).toEqual(['e']);
});

test('leaves out what no file says', () => {
  expect(read({ f: ruleBodies })).toMatchObject({ config: undefined, entries: undefined, findings: [] });
  expect(read({ f: template })).toMatchObject({ rules: [], entries: [], findings: [] });
});

test.each([
  ['one rule alone', 'ruleId: 007\nruleType: req-acc\nexpression: "true"', '007'],
  ['a rule named much like a section', 'endpointRule1: {ruleType: req-acc, expression: "true"}', 'endpointRule1'],
])('reads %s', (_, f, ruleId) => {
  expect(read({ f })).toMatchObject({ rules: [{ ruleId }], findings: [] });
});

test('warns when an empty section gives way to another file', () => {
  const { entries, findings } = read({ a: 'endpointRules: {}', b: ruleFile });
  expect(entries).toHaveLength(2);
  expect(findings).toMatchObject([{ severity: 'warning', code: 'given-twice', file: 'a' }]);
});

describe('one policy, however it is saved', () => {
  const skip = { skipPathPrefixes: ['/health'] };
  const dotted = {
    'access-control.skipPathPrefixes': ['/health'],
    'rule.ruleBodies': ruleBodies,
    'rule.endpointRules': endpointRules,
  };
  const windows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;

  test.each(
    Object.entries({
      'with a mark and CRLF': { a: windows(ruleFile), b: windows(configFile) },
      'as JSON': { a: JSON.stringify({ ruleBodies, endpointRules }), b: JSON.stringify(skip) },
      'with an anchor holder': {
        a: `shared: &g [granted]\n${ruleFile.replaceAll('[granted]', '*g')}`,
        b: 'p: &p [/health]\nskipPathPrefixes: *p',
      },
      'as dotted values': { a: dotted },
      'as nested values': { a: { 'access-control': skip, rule: { ruleBodies, endpointRules } } },
      'as JSON text': {
        a: {
          ...dotted,
          'rule.ruleBodies': JSON.stringify(ruleBodies),
          'rule.endpointRules': JSON.stringify(endpointRules),
        },
      },
      'as templates and values': { a: template, b: 'skipPathPrefixes: ${access-control.skipPathPrefixes:}', c: dotted },
      "as the old loader's files": {
        a: ruleBodies,
        b: { 'rule-loader.endpointRules': endpointRules, 'access-control': skip },
      },
      'with values that only a placeholder names': {
        a: ruleFile.replace('roles: clerk', 'roles: ${who}'),
        b: configFile,
        c: 'who: clerk',
      },
      'twice over': { a: ruleFile, b: configFile, c: ruleFile, d: ruleBodies },
    }),
  )('%s', (_, files) => {
    const clean = policyOf({ a: ruleFile, b: configFile });
    expect(clean.findings).toEqual([]);
    expect(clean.entries).toHaveLength(2);
    expect(policyOf(files)).toEqual(clean);
  });
});

describe('text stays as typed', () => {
  test('in role lists and keys', () => {
    const names = ['007', '1e3', 'true', 'null', 'no', 'on', '0x1F', '1.10', '9007199254740993'];
    const entry = permission(`{roles: [${names}], col: {role: {007: [010, 1.0]}}}`);
    expect(entry.grants.role.names).toEqual(names);
    expect(entry.columns).toMatchObject([{ name: '007', columns: ['010', '1.0'] }]);
    expect(permission('{roles: 007}').grants.role.names).toEqual(['007']);
  });

  test.each([
    ['colValue: 007', '007'],
    ['colValue: 1.10', '1.10'],
    ['colValue: 9007199254740993', '9007199254740993'],
    ['colValue: True', 'true'],
    ['colValue: "${v:007}"', '007'],
    ['operator: in, colValue: [007, 1.10]', ['007', '1.10']],
  ])('in %s', (condition, value) => {
    expect(permission(`{row: {role: {a: [{colName: 01, ${condition}}]}}}`).rows[0].conditions).toMatchObject([
      { column: '01', value },
    ]);
  });

  test('but keys that only CEL reads keep their types', () => {
    expect(permission('{limit: 50}').otherKeys).toEqual([{ name: 'limit', json: '50' }]);
  });
});

describe('values.yml', () => {
  test("joins the portal's two lists and ignores other modules", () => {
    const contents = read({ v: fixture('values/values.yml') });
    expect(contents.findings).toEqual([]);
    expect(contents.config.skipPathPrefixes).toEqual(['/health']);
    expect(contents.entries).toMatchObject([
      { key: 'find_orders@call', requestRules: ['granted'], grants: { role: { names: ['clerk', 'geschäftsführer'] } } },
      { key: 'cancel_order@call', requestRules: ['granted'], grants: { role: { names: ['007'] } } },
    ]);
    expect(contents.locate(['rules', 'endpointRules', 'cancel_order@call', 'permission', 'roles'])).toEqual({
      file: 'v',
      line: 10,
      column: 36,
    });
    expect(JSON.stringify(contents)).not.toContain('hunter2');
  });

  test('reads settings that are dotted all the way', () => {
    const { config } = read({
      v: 'access-control.toolsListAccessControl.mode: cel\naccess-control.claimMappings.roles: [realm/roles]',
    });
    expect(config).toMatchObject({ toolsList: { mode: 'cel' }, claimMappings: [{ claims: ['realm/roles'] }] });
  });

  test('gives way to access-control.yml, with a warning', () => {
    const { config, findings } = read({ a: configFile, v: 'access-control.defaultDeny: false' });
    expect(config.defaultDeny).toBe(true);
    expect(findings).toMatchObject([{ severity: 'warning', code: 'unread-key', file: 'v', line: 1 }]);
  });

  test('is where a fault in a filled value stands', () => {
    const { findings } = read({ a: template, v: 'a.b: 1\nrule.endpointRules:\n  /a@get: [oops]' });
    expect(findings).toMatchObject([{ severity: 'error', file: 'v', line: 3, column: 3 }]);
  });
});

test.each([
  ['a mistyped section alone', { f: 'endpointRule:\n  /a@get: {}' }, 'unknown-section', 1, '"endpointRules"'],
  [
    'a section by another name',
    { f: 'ruleBodies: {}\nendpoints:\n  /a@get: {}' },
    'unknown-section',
    2,
    '"endpointRules"',
  ],
  ['an endpoint that lost its indent', { f: 'endpointRules:\n/a@get: {}' }, 'unknown-section', 2, 'Indent'],
  ['a setting in rule.yml', { f: 'ruleBodies: {}\ndefaultDeny: true' }, 'unknown-section', 2, 'access-control.yml'],
  ['a mistyped key of values.yml', { f: 'a.b: 1\nrules.endpointRules: {}' }, 'unread-key', 2, '"rule.endpointRules"'],
  ['an unrelated file', { f: 'name: shop' }, 'unknown-file', 1, 'OpenAPI'],
  ['an empty file', { a: configFile, f: '\n' }, 'empty-file', 1, 'saved whole'],
  ["only other modules' values", { f: 'server.port: 1' }, 'no-policy', undefined, '"rule."'],
  ['two sets of settings', { a: configFile, f: 'defaultDeny: false' }, 'given-twice', 1, 'Keep the one'],
  [
    'two sets of endpoints',
    { a: ruleFile, f: 'a.b: 1\nrule.endpointRules: {/b@get: {}}' },
    'given-twice',
    2,
    'Keep the one',
  ],
  [
    'two rules of one id',
    { a: ruleFile, f: 'rows: {ruleType: res-fil, expression: "false"}' },
    'given-twice',
    1,
    'Keep the one',
  ],
  ['two API descriptions', { a: openapi, f: openapi.replace('/orders', '/loans') }, 'given-twice', 1, 'Keep the one'],
  [
    'a key both dotted and nested',
    { f: 'access-control.enabled: true\naccess-control:\n  enabled: false' },
    'given-twice',
    3,
    'Keep the one',
  ],
  [
    'a repeated key in JSON text',
    { f: `a.b: 1\nrule.endpointRules: '{"/a@get": {}, "/a@get": {}}'` },
    'repeated-key',
    2,
    'Merge',
  ],
  ['a listed rule with no endpoint', { f: 'rule.rules:\n- {ruleId: a, ruleType: req-acc}' }, 'bad-list', 2, 'endpoint'],
  ['an unfilled placeholder, once', { f: '\ndefaultDeny: ${deny}' }, 'unfilled-placeholder', 2, 'values.yml'],
  ['an encrypted value, once', { f: 'access-control.defaultDeny: CRYPT:hunter2' }, 'encrypted-value', 1, 'plain value'],
])('refuses %s', (_, files, code, line, advice) => {
  const { findings } = read(files);
  expect(findings).toMatchObject([{ severity: 'error', code, file: 'f', advice: expect.stringContaining(advice) }]);
  expect(findings[0].line).toBe(line);
});

describe('in a folder', () => {
  test.each([
    ['README.md', '# Policy\n\nSet it like this: \n```\nruleBodies:\n```\n'],
    ['package.json', '{"name": "shop"}'],
    ['deploy.yml', 'kind: Service\n---\nkind: Pod'],
    ['retry.yml', 'defaultDelay: 5\nattempts: 3'],
    ['cors.yml', 'enabled: false'],
    ['security.yml', 'enabled: ${security.enabled:true}\nskipPathPrefixes: ${security.skipPathPrefixes:[/orders]}'],
  ])('%s is passed over', (name, content) => {
    const { config, findings } = read({ a: ruleFile, [name]: content }, true);
    expect(config).toBeUndefined();
    expect(findings).toMatchObject([{ severity: 'info', code: 'passed-over', file: name }]);
  });

  test.each([
    ['anything.txt', `${ruleFile}  oops: [`],
    ['api.json', '{"openapi": "3.0.3", "paths": {'],
    ['more.yml', '/a@get:\n  req-acc: [granted]'],
    ['checks.json', '[{"name": "a", "expect": {'],
    ['access-control.yml', 'enabled: [true'],
    ['rule.yml', ''],
  ])('a broken %s is not', (name, content) => {
    expect(read({ a: configFile, [name]: content }, true).findings).toMatchObject([{ severity: 'error', file: name }]);
  });
});

test('no files make it throw', () => {
  const key = fc.constantFrom(
    ...[
      'ruleBodies',
      'endpointRules',
      'rule',
      'rule.rules',
      'rule.ruleBodies',
      'access-control',
      'access-control.endpointPermissions',
    ],
    ...[
      'endpoint',
      'ruleType',
      'ruleId',
      'conditions',
      'permission',
      'roles',
      'row',
      'enabled',
      'claimMappings',
      '/a@get',
      '__proto__',
    ],
    ...['openapi', 'paths', 'tools', 'action', 'expect'],
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 1, true, '', 'a', '3.0.0', '${rule}', '${enabled:[}', '{"a"'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 3 }), (values) => {
      const { files } = readFiles(values.map((item, index) => ({ name: `f${index}`, content: JSON.stringify(item) })));
      expect(files).toHaveLength(values.length);
    }),
    { numRuns: 3000 },
  );
});
