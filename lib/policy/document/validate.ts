import { keyShape } from '@/lib/policy/endpoint/key';
import { prefixProblem } from '@/lib/policy/endpoint/skip';
import type { Finding } from '@/lib/policy/findings';
import { Place } from './place';
import { reportTooManyEndpoints } from './read';
import { dimensionKey, dimensionOfKey } from './spelling';
import type { AccessConfig, PolicyDocument, RuleBody } from './types';
import { validateEntry } from './validate-entry';
import { validateRule } from './validate-rule';

export { validateEntry, validateRule };

export function validateConfig(config: AccessConfig): Finding[] {
  const findings: Finding[] = [];
  const place = new Place(findings, ['config']);
  for (const [index, prefix] of config.skipPathPrefixes.entries()) {
    const at = place.at('skipPathPrefixes', index);
    const problem = prefixProblem(prefix);
    if (problem)
      at.error('bad-prefix', `"${prefix}" is not a valid skip prefix. ${problem}`, 'Write a path, such as /health.');
    else if (/[*{]/.test(prefix)) {
      at.warn(
        'bad-prefix',
        `The skip prefix "${prefix}" is plain text, not a pattern.`,
        'End it before the "*" or "{".',
      );
    }
  }

  const mapped = new Set<string>();
  for (const { dimension, claims } of config.claimMappings) {
    const key = dimensionKey(dimension);
    const at = place.at('claimMappings', key);
    if (mapped.has(key)) at.error('duplicate', `"${key}" is mapped twice.`, 'List all its claims in one mapping.');
    else if (dimensionOfKey(key) !== dimension) {
      at.error('bad-name', `A dimension cannot be named "${dimension}".`, `Did you mean "${dimensionOfKey(key)}"?`);
    }
    if (claims.includes('')) at.error('bad-name', 'A mapped claim has no name.', 'Name it, or remove it.');
    mapped.add(key);
  }

  const most = config.toolsList.maxCelEvaluations;
  if (!Number.isSafeInteger(most) || most < 0) {
    const at = place.at('toolsListAccessControl', 'maxCelEvaluations');
    at.error('bad-value', '"maxCelEvaluations" must be a whole number, and not negative.', 'The default is 100.');
  }
  return findings;
}

/** The findings of `validateDocument`, an entry at a time, for a caller that has other work to let in. */
export function* validationSteps({ config, rules, endpoints }: PolicyDocument): Iterable<Finding[]> {
  const findings = [...validateConfig(config), ...rules.flatMap((rule) => validateRule(rule))];
  const place = new Place(findings, ['rules']);
  const rulesById = new Map<string, RuleBody>();
  for (const rule of rules) {
    if (rulesById.has(rule.ruleId)) {
      place.at('ruleBodies', rule.ruleId).error('duplicate', `Two rules are named "${rule.ruleId}".`, 'Rename one.');
    }
    rulesById.set(rule.ruleId, rule);
  }
  const isTooLarge = reportTooManyEndpoints(endpoints.length, place.at('endpointRules'));
  yield findings.splice(0);
  if (isTooLarge) return;

  const keysByShape = new Map<string, string>();
  for (const entry of endpoints) {
    for (const finding of validateEntry(entry, rulesById)) findings.push(finding);
    const shape = keyShape(entry.key);
    const earlier = keysByShape.get(shape);
    if (earlier === undefined) keysByShape.set(shape, entry.key);
    else {
      const message = `"${entry.key}" and "${earlier}" match the same requests.`;
      place.at('endpointRules', entry.key).error('duplicate-key', message, 'Merge them into one entry.');
    }
    yield findings.splice(0);
  }
}

/** All that refuses a document whose shapes are sound: CEL, references, phases, keys and filters. */
export const validateDocument = (document: PolicyDocument): Finding[] => [...validationSteps(document)].flat();
