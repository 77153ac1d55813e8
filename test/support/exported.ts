import { parse } from 'yaml';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';

export const roleRule = standardRules.role.ruleId;
export const filterRules = [standardRules.rows.ruleId, standardRules.columns.ruleId];

/** An entry as the grid makes it, granted to `clerk`. */
export const entry = (key, more = {}) => ({
  key,
  requestRules: [roleRule],
  responseRules: more.rows || more.columns ? filterRules : [],
  grants: { role: { names: ['clerk'], form: 'text' } },
  ...(more.rows && { columns: [] }),
  ...more,
});

export const rule = (ruleId, expression, more = {}) => ({
  ...standardRules.role,
  ...{ ruleId, ruleName: ruleId, ruleDesc: '', expression, actions: [] },
  ...more,
});

export const policy = (endpoints, { rules = [], ...config } = {}) => ({
  config: { ...defaultConfig(), ...config },
  rules: [...Object.values(standardRules), ...rules],
  endpoints,
});

/** Exported files as a gateway reads them, with a stock YAML parser. A file of its own comes before `values.yml`. */
export function settingsOf(files, version = '1.2') {
  const read = (name) => parse(files.find((file) => file.name === name)?.content ?? '', { version });
  const values = Object.entries(read('values.yml') ?? {});
  const module = (name) =>
    read(`${name}.yml`) ??
    Object.fromEntries(
      values.flatMap(([key, value]) => (key.startsWith(`${name}.`) ? [[key.slice(name.length + 1), value]] : [])),
    );
  return { config: module('access-control'), rules: module('rule'), responseFilter: module('response-filter') };
}
