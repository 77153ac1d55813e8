import type { Finding } from '@/lib/policy/findings';
import { JsonError, parseJson } from '@/lib/policy/json/parse';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { Place } from './place';
import { readConfig } from './read-config';
import { readEntry } from './read-entry';
import { readRule } from './read-rule';
import { type Fields, readMap, reportUnknownKeys } from './read-values';
import type { PolicyDocument, PolicySource } from './types';

export const sections = ['ruleBodies', 'endpointRules'];

/** A section is a map, or the JSON text of one, which is how `values.yml` carries it. */
function readSection(rules: Fields, name: string, parent: Place): [string, unknown][] {
  const place = parent.at(name);
  let value = rules[name];
  if (typeof value === 'string') {
    try {
      value = value.trim() === '' ? {} : parseJson(value, { repeatedKeys: 'refuse' });
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      const message = `"${name}" is text, but not a map in JSON. At character ${error.offset + 1}: ${error.message}`;
      return place.error('bad-shape', message, 'Write the section as a map.') ?? [];
    }
  }
  return Object.entries(readMap(value, `"${name}"`, place) ?? {});
}

export function reportTooManyEndpoints(count: number, place: Place): boolean {
  if (count <= limits.endpoints) return false;
  const [found, most] = [count, limits.endpoints].map((number) => number.toLocaleString('en'));
  place.error('limit', `There are ${found} endpoints, past the limit of ${most}.`, 'Split the API in two.');
  return true;
}

/**
 * Settles the spellings and shapes of a policy. If a finding is an error, the document must not be used.
 * `permissions` receives each endpoint's `permission` as it was written.
 */
export function readDocument(
  source: PolicySource,
  permissions?: Map<string, unknown>,
): { document: PolicyDocument; findings: Finding[] } {
  const findings: Finding[] = [];
  const config = readConfig(source.config, new Place(findings, ['config']));
  const place = new Place(findings, ['rules']);
  const fields = readMap(source.rules, 'The rules', place) ?? {};
  const hasSection = sections.some((name) => name in fields);
  reportUnknownKeys(fields, sections, place, () => (hasSection ? 'warning' : 'error'));

  const rules = readSection(fields, 'ruleBodies', place).map(([id, body]) =>
    readRule(id, body, place.at('ruleBodies', id)),
  );
  const entries = readSection(fields, 'endpointRules', place);
  const tooMany = reportTooManyEndpoints(entries.length, place.at('endpointRules'));
  const endpoints = (tooMany ? [] : entries).map(([key, entry]) => {
    if (isRecord(entry)) permissions?.set(key, entry.permission);
    return readEntry(key, entry, place.at('endpointRules', key));
  });
  return { document: { config, rules, endpoints }, findings };
}
