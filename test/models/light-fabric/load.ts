import { parse as parseYaml } from 'yaml';
import { tokens } from './claims';
import { get, isMap } from './json';

function need(holds, what) {
  if (!holds) throw new Error(`Light-Fabric does not load this: ${what}`);
}

// A default may itself hold braces, to any depth that a test needs.
const PLACEHOLDER = /\$\{([^:}]+)(?::((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*))?\}/g;

function expand(value) {
  if (Array.isArray(value)) return value.map(expand);
  if (isMap(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, expand(item)]));
  if (typeof value !== 'string') return value;
  need(!value.startsWith('CRYPT:'), 'nothing can be decrypted');
  const filled = value.replace(PLACEHOLDER, (_, key, fallback) => {
    need(fallback !== undefined, `${key} has no value`);
    return fallback;
  });
  return value.match(PLACEHOLDER)?.[0] === value && filled !== '' ? parseYaml(filled) : filled;
}

function section(value = {}) {
  const map = typeof value === 'string' ? parseYaml(value || '{}') : value;
  need(isMap(map) && Object.values(map).every(isMap), 'a section is a map of maps');
  return map;
}

function checkRule(rule) {
  for (const field of ['ruleId', 'ruleName', 'ruleType', 'common']) need(typeof rule[field] === 'string', field);
  for (const field of ['expression', 'version']) need(typeof (rule[field] ?? '') === 'string', field);
  for (const action of rule.actions ?? []) need(!(action.actionRef && action.actionClassName), 'two action names');
}

function prefixesOf(value = []) {
  need(value !== null, 'skipPathPrefixes');
  if (Array.isArray(value)) return value;
  if (value.startsWith('[') && !value.endsWith(']')) return [];
  return tokens(value.replace(/^\[|\]$/g, '').replaceAll('"', ''));
}

/** Checks shapes, as the gateway does, and nothing else. It throws where the gateway would not start. */
export function load(source) {
  const config = { enabled: true, defaultDeny: true, defaultInclude: false, ...expand(source.config ?? {}) };
  const file = expand(source.rules ?? {});
  const list = { mode: 'none', maxCelEvaluations: 100, ...config.toolsListAccessControl };
  const mappings = { ...list.claimMappings, ...config.claimMappings };
  const bodies = section(file.ruleBodies);

  for (const name of ['enabled', 'defaultDeny', 'defaultInclude']) need(typeof config[name] === 'boolean', name);
  need(['none', 'permission', 'cel'].includes(list.mode), 'mode');
  need(Object.values(mappings).every(Array.isArray), 'claimMappings');
  Object.values(bodies).forEach(checkRule);
  return {
    ...config,
    list,
    mappings,
    needsAll: String(config.accessRuleLogic).toLowerCase() === 'all',
    prefixes: prefixesOf(config.skipPathPrefixes),
    rule: (id) => get(bodies, id),
    entries: section(file.endpointRules),
  };
}

export function ruleIds(entry, phase) {
  const listed = entry?.[phase] ?? [];
  if (typeof listed === 'string') return tokens(listed);
  return [listed].flat().flatMap((item) => (typeof item === 'string' ? item : (item.ruleId ?? [])));
}
