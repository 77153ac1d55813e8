import { defaultConfig } from './defaults';
import type { Place } from './place';
import { type Fields, readChoice, readList, readMap, readSwitch, readText, reportUnknownKeys } from './read-values';
import { dimensionOfKey } from './spelling';
import type { AccessConfig } from './types';

const switches = ['enabled', 'defaultDeny', 'defaultInclude', 'logFullCelContext'] as const;
const configKeys = [...switches, 'accessRuleLogic', 'skipPathPrefixes', 'claimMappings', 'toolsListAccessControl'];
const toolsListKeys = ['mode', 'unknownRuleFallback', 'maxCelEvaluations', 'claimMappings'];

/** An empty placeholder default leaves an empty string, which means that the setting was not made. */
const withoutBlanks = (fields: Fields = {}): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== ''));

function readMappings(fields: Fields, parent: Place): AccessConfig['claimMappings'] {
  const place = parent.at('claimMappings');
  return Object.entries(readMap(fields.claimMappings, '"claimMappings"', place) ?? {}).map(([key, value]) => ({
    dimension: dimensionOfKey(key),
    claims: readList(value, `The mapping for "${key}"`, place.at(key)) ?? [],
  }));
}

function readToolsList(fields: Fields, place: Place): AccessConfig['toolsList'] {
  const defaults = defaultConfig().toolsList;
  reportUnknownKeys(fields, toolsListKeys, place);
  const most = readText(fields, 'maxCelEvaluations', place);
  return {
    mode: readChoice(fields, 'mode', ['none', 'permission', 'cel'], place) ?? defaults.mode,
    unknownRuleFallback:
      readChoice(fields, 'unknownRuleFallback', ['hidden', 'visible'], place) ?? defaults.unknownRuleFallback,
    maxCelEvaluations: most === undefined ? defaults.maxCelEvaluations : Number(most),
  };
}

export function readConfig(value: unknown, place: Place): AccessConfig {
  const config = defaultConfig();
  const fields = withoutBlanks(readMap(value, 'The settings', place));
  reportUnknownKeys(fields, configKeys, place);
  for (const key of switches) config[key] = readSwitch(fields, key, place) ?? config[key];
  config.accessRuleLogic = readChoice(fields, 'accessRuleLogic', ['any', 'all'], place) ?? config.accessRuleLogic;
  config.skipPathPrefixes = readList(fields.skipPathPrefixes, '"skipPathPrefixes"', place.at('skipPathPrefixes')) ?? [];

  const toolsPlace = place.at('toolsListAccessControl');
  const tools = withoutBlanks(readMap(fields.toolsListAccessControl, '"toolsListAccessControl"', toolsPlace));
  config.toolsList = readToolsList(tools, toolsPlace);

  const top = readMappings(fields, place);
  const settled = new Set(top.filter(({ claims }) => claims.length > 0).map(({ dimension }) => dimension));
  const nested = readMappings(tools, toolsPlace).filter(({ dimension }) => !settled.has(dimension));
  const replaced = new Set(nested.map(({ dimension }) => dimension));
  config.claimMappings = [...top.filter(({ dimension }) => !replaced.has(dimension)), ...nested];
  return config;
}
