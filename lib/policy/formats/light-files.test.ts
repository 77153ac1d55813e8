import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { loadFiles } from '@/lib/policy/load';
import { hasSharedData, sharedFile, sharedPath } from '@/test/support/shared-data';

function load(...names) {
  const { document, contents, findings } = loadFiles(names.map((name) => sharedFile(`light/${name}`)));
  return {
    ...document,
    rules: contents.rules,
    conversions: contents.conversions,
    kinds: contents.files.map(({ kind }) => kind),
    keys: document.endpoints.map(({ key }) => key),
    findings,
    errors: findings.filter(({ severity }) => severity === 'error'),
    saying: (text) => findings.filter(({ message }) => message.includes(text)),
  };
}

describe.skipIf(!hasSharedData)("Light's published files", () => {
  test('each is recognised, and each finding has its place', () => {
    for (const name of readdirSync(sharedPath('light')).filter((file) => file !== 'SOURCES.md')) {
      const { kinds, findings } = load(name);
      expect(kinds, name).not.toContain('unknown');
      for (const finding of findings) expect(finding).toMatchObject({ file: name, line: expect.any(Number) });
    }
  });

  test("Light-Fabric's settings template loads from its defaults, and warns that it is off", () => {
    const { config, findings } = load('fabric-template-access-control.yml');
    expect(config).toEqual({ ...defaultConfig(), enabled: false });
    expect(findings).toMatchObject([{ severity: 'warning', path: ['config', 'enabled'] }]);
  });

  test.each([
    ['fabric-template-rule.yml', []],
    ['java-template-rule.yml', []],
    ['java-template-access-control.yaml', []],
    ['java-2021-access-control.yml', []],
    ['fabric-portal-access-control.yml', ['customer_360', 'workflow_mcp_smoke']],
  ])('%s loads cleanly', (name, skipPathPrefixes) => {
    expect(load(name)).toMatchObject({
      config: { ...defaultConfig(), skipPathPrefixes },
      rules: [],
      keys: [],
      findings: [],
    });
  });

  test('rest-values.yml binds its converted rule by key, with or without the template', () => {
    const alone = load('rest-values.yml');
    expect(alone.conversions).toMatchObject([{ ruleId: 'test-access-rule' }]);
    expect(alone.endpoints).toMatchObject([{ key: 'dummy@get', requestRules: ['test-access-rule'] }]);
    expect(alone.config.skipPathPrefixes).toEqual(['/health']);
    expect(alone.saying('auditInfo.endpoint')).not.toEqual([]);
    const { rules, endpoints, config, findings } = alone;
    expect(load('fabric-template-rule.yml', 'rest-values.yml')).toMatchObject({ rules, endpoints, config, findings });
  });

  test('mcp-role-rules.yml keeps its action', () => {
    const { rules, conversions, keys, errors } = load('mcp-role-rules.yml');
    expect({ keys, errors }).toEqual({ keys: [], errors: [] });
    expect(conversions).toHaveLength(1);
    expect(rules).toMatchObject([{ expression: expect.stringContaining('role'), actions: [{ kind: 'role' }] }]);
  });

  test('mcp-list-values.yml gives four endpoints, also beside the same rule in its own file', () => {
    const { endpoints, conversions, config, errors } = load('mcp-list-values.yml');
    expect(errors).toEqual([]);
    expect(conversions).toHaveLength(1);
    expect(config.skipPathPrefixes).toEqual(['/petstore']);
    expect(endpoints).toHaveLength(4);
    expect(endpoints.find(({ key }) => key === 'fetch_generic_url_content@call')).toMatchObject({
      requestRules: [conversions[0].ruleId],
      grants: { role: { names: ['config-admin', 'github-reader'] }, group: { names: ['group_mcp'] } },
    });
    expect(load('mcp-role-rules.yml', 'mcp-list-values.yml')).toMatchObject({ endpoints, errors: [] });
  });

  test('incomplete-rule.yml is refused for its row and its action', () => {
    expect(load('incomplete-rule.yml').errors).toMatchObject([{ line: 7 }, { line: 9 }]);
  });

  test.each([
    ['transform-eleven-rules.yml', 11],
    ['transform-four-actions-rules.yml', 1],
    ['transform-encoding-rules.yml', 1],
    ['transform-path-rules.yml', 1],
  ])('%s has %i rules reported and none imported', (name, count) => {
    const { rules, findings, errors } = load(name);
    expect({ rules, errors }).toEqual({ rules: [], errors: [] });
    expect(findings).toHaveLength(count);
  });

  test.each([
    ['transform-encoding', 'response-transform'],
    ['transform-path', 'request-transform'],
  ])('%s-values.yml has its %s phase reported', (name, phase) => {
    for (const loaded of [load(`${name}-values.yml`), load(`${name}-rules.yml`, `${name}-values.yml`)]) {
      expect(loaded.saying(phase).map(({ file }) => file)).toContain(`${name}-values.yml`);
      expect(loaded).toMatchObject({ config: { skipPathPrefixes: [] }, rules: [], errors: [] });
    }
  });

  test.each([
    ['hybrid-rule-spec.yaml', 3, 'lightapi.net/rule/createRule/0.1.0'],
    ['hybrid-router-spec.yaml', 3, 'lightapi.net/rule/deleteRule/0.1.0'],
    ['hybrid-codegen-spec.yaml', 5, 'lightapi.net/codegen/listFramework/0.0.1'],
    ['offers-openapi.yaml', 5, '/offers@get'],
  ])('%s loads cleanly with %i endpoints', (name, count, key) => {
    const { keys, conversions, findings } = load(name);
    expect({ conversions, findings }).toEqual({ conversions: [], findings: [] });
    expect(keys).toHaveLength(count);
    expect(keys).toContain(key);
  });
});
