import { ACTION_PACKAGE } from '@/lib/policy/document/spelling';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import type { Conversion } from '@/lib/policy/formats/types';
import { isRecord, own } from '@/lib/policy/json/values';
import { FINE_GRAINED } from './actions';
import { convertRule } from './convert-rule';
import { convertEntries, responseRuleIds, severalRulesFindings } from './entries';
import { notes } from './notes';
import { isTransform, phaseOf } from './phases';
import { placeOfRule, type TextAt } from './report';

type Body = Record<string, unknown>;

const javaRuleFields = ['conditions', 'conditionExpression'];
const javaActionFields = ['actionId', 'conditionResult'];

const isJavaAction = (action: unknown) =>
  isRecord(action) &&
  (javaActionFields.some((name) => Object.hasOwn(action, name)) ||
    Array.isArray(own(action, 'actionValues')) ||
    own(action, 'actionClassName') === ACTION_PACKAGE + FINE_GRAINED);

function isJavaRule(body: Body): boolean {
  if ((own(body, 'expression') ?? '') !== '') return false;
  const language = own(body, 'conditionLanguage') ?? 'native';
  if (typeof language !== 'string' || language.toLowerCase() !== 'native') return false;
  const actions = own(body, 'actions');
  return (
    javaRuleFields.some((name) => (own(body, name) ?? undefined) !== undefined) ||
    (Array.isArray(actions) && actions.some(isJavaAction))
  );
}

function needsWork(body: unknown): body is Body {
  if (!isRecord(body)) return false;
  const ruleType = own(body, 'ruleType');
  return isJavaRule(body) || isTransform(ruleType) || (phaseOf(ruleType) ?? ruleType) !== ruleType;
}

interface Converted {
  /** Absent when the rule is left out. */
  body?: unknown;
  conversion?: Conversion;
  findings: Finding[];
}

function convertBody(ruleId: string, source: Body, listedAsFilter: boolean, textAt?: TextAt): Converted {
  const findings: Finding[] = [];
  const rule = placeOfRule(ruleId, findings);
  const ruleType = own(source, 'ruleType');
  const phase = phaseOf(ruleType);
  if (typeof ruleType === 'string' && !phase) {
    rule.note(notes.notAccess(ruleType));
    return { findings };
  }
  if (!isJavaRule(source)) return { body: { ...source, ruleType: phase }, findings };

  const knownPhase = phase ?? (listedAsFilter ? 'res-fil' : undefined);
  const result = rule.attempt(() => convertRule(source, knownPhase, rule, textAt));
  if (!result || hasErrors(findings)) {
    // The errors refuse the policy. A body that passes nobody spares each entry a second error about a missing rule.
    const body = { ruleId, ruleType: knownPhase ?? 'req-acc', conditionLanguage: 'cel', expression: 'false' };
    return { body, findings: findings.filter(({ severity }) => severity === 'error') };
  }
  const { body, original, unkept } = result;
  const conversion = { ruleId, original, expression: body.expression, notes: findings.map(({ message }) => message) };
  rule.note(notes.converted(unkept));
  return { body: { ruleId, ...body }, conversion, findings };
}

/**
 * The contents of `rule.yml` with light-4j's rules as CEL, old phase names renamed, and all that is not about
 * access left out. It changes nothing in place, and leaves malformed sections for the document's reader.
 */
export function convertLegacyRules(
  rules: unknown,
  textAt?: TextAt,
): { rules: unknown; conversions: Conversion[]; findings: Finding[] } {
  if (!isRecord(rules)) return { rules, conversions: [], findings: [] };
  const [bodies, writtenEntries] = [own(rules, 'ruleBodies'), own(rules, 'endpointRules')];
  const entryFindings: Finding[] = [];
  const entries = isRecord(writtenEntries) ? convertEntries(writtenEntries, entryFindings) : undefined;
  const withEntries = entries && entries !== writtenEntries ? { ...rules, endpointRules: entries } : rules;
  if (!isRecord(bodies) || !Object.values(bodies).some(needsWork)) {
    return { rules: withEntries, conversions: [], findings: entryFindings };
  }

  const filterIds = responseRuleIds(entries ?? {});
  const results = Object.entries(bodies).map(([id, body]): [string, Converted] => [
    id,
    needsWork(body) ? convertBody(id, body, filterIds.has(id), textAt) : { body, findings: [] },
  ]);
  const ruleBodies = Object.fromEntries(results.flatMap(([id, { body }]) => (body === undefined ? [] : [[id, body]])));
  const conversions = results.flatMap(([, { conversion }]) => conversion ?? []);
  const findings = [
    ...results.flatMap(([, result]) => result.findings),
    ...entryFindings,
    ...severalRulesFindings(entries ?? {}, new Set(conversions.map(({ ruleId }) => ruleId))),
  ];
  return { rules: { ...withEntries, ruleBodies }, conversions, findings };
}
