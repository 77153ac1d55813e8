import { isRecord } from '@/lib/policy/json/values';
import { type Place, quoted, suggest } from './place';
import { type Fields, isAbsent, readChoice, readMap, readText, reportUnknownKeys } from './read-values';
import { ACTION_PACKAGE, actionClasses, isGrantDimension } from './spelling';
import { phases, type RuleAction, type RuleBody } from './types';

const ruleKeys = [
  ...['ruleId', 'ruleName', 'ruleType', 'ruleDesc', 'description', 'version', 'ruleVersion', 'common'],
  ...['conditionLanguage', 'conditionSecurityProfile', 'expression', 'conditions', 'actions'],
];
const bookkeepingKeys = new Set(['host', 'hostId', 'author', 'ruleOwner', 'ruleGroup', 'updatedAt']);
const actionKeys = ['actionClassName', 'actionRef', 'actionValues', 'actionId', 'actionDesc'];
const actionKinds = Object.keys(actionClasses) as RuleAction['kind'][];

const isEmpty = (value: unknown) =>
  isAbsent(value) || ((Array.isArray(value) || isRecord(value)) && Object.keys(value).length === 0);

function readRowAction(fields: Fields, place: Place): RuleAction | undefined {
  const values = readMap(fields.actionValues, '"actionValues"', place) ?? {};
  reportUnknownKeys(values, ['rowExpression', 'conditionLanguage', 'conditionSecurityProfile'], place);
  readChoice(values, 'conditionLanguage', ['cel'], place);
  const rowExpression = readText(values, 'rowExpression', place)?.trim();
  if (rowExpression) return { kind: 'cel-rows', rowExpression };
  const advice = 'Add one under "actionValues", such as row.active == true.';
  return place.error('bad-action', 'The CEL row action has no "rowExpression".', advice);
}

function readAction(value: unknown, place: Place): RuleAction | undefined {
  const fields = typeof value === 'string' ? { actionClassName: value } : readMap(value ?? {}, 'An action', place);
  if (!fields) return undefined;
  reportUnknownKeys(fields, actionKeys, place);
  const given = [readText(fields, 'actionClassName', place), readText(fields, 'actionRef', place)];
  const [name, other] = new Set(given.flatMap((text) => (text ? [text.trim().replace(ACTION_PACKAGE, '')] : [])));
  if (name === undefined) return place.error('bad-action', 'The action names no class.', 'Add "actionClassName".');
  if (other !== undefined) return place.error('bad-action', 'The action names two classes.', 'Remove "actionRef".');

  const kind = actionKinds.find((known) => actionClasses[known] === name);
  if (kind === undefined) {
    const classes = Object.values(actionClasses);
    const advice = suggest(name, classes, `The actions are ${quoted(classes)}.`);
    return place.error('unknown-action', `No action is named "${name}".`, advice);
  }
  const valuesPlace = place.at('actionValues');
  if (kind === 'cel-rows') return readRowAction(fields, valuesPlace);
  if (!isEmpty(fields.actionValues)) {
    valuesPlace.warn('unknown-key', `${name} reads no "actionValues".`, 'Remove them. It reads "permission".');
  }
  return { kind };
}

function readActions(value: unknown, place: Place): RuleAction[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => readAction(item, place.at(index)) ?? []);
  const only = isEmpty(value) ? undefined : readAction(value, place);
  return only ? [only] : [];
}

function readCondition(fields: Fields, place: Place): string | undefined {
  const language = readChoice(fields, 'conditionLanguage', ['cel'], place);
  if (!isEmpty(fields.conditions)) {
    const advice = 'Import the file, or run "lightkeeper convert", to turn them into CEL. Keep one or the other.';
    return place.at('conditions').error('condition-rows', 'Condition rows are never evaluated.', advice);
  }
  if (!isAbsent(fields.expression)) return readText(fields, 'expression', place)?.trim();
  if (language) return '';
  if (!isEmpty(fields.actions)) return 'true';
  const advice = 'Add an expression or an action. To allow everybody, write the expression "true".';
  return place.error('empty-rule', 'The rule has neither a condition nor an action.', advice);
}

/** A rule with faults is still returned, so that the endpoints which name it are not reported as well. */
export function readRule(ruleId: string, value: unknown, place: Place): RuleBody {
  const fields = readMap(value ?? {}, 'A rule', place) ?? { ruleType: 'req-acc', expression: 'false' };
  reportUnknownKeys(fields, ruleKeys, place, (key) => (bookkeepingKeys.has(key) ? 'info' : 'warning'));
  const text = (key: string) => readText(fields, key, place);
  const statedId = text('ruleId') ?? ruleId;
  if (statedId !== ruleId) {
    const message = `The rule is known by its key, "${ruleId}", and not as "${statedId}".`;
    place.at('ruleId').report('info', 'rule-id-differs', message, 'Make the two the same.');
  }
  if (isAbsent(fields.ruleType)) {
    place.error('bad-value', 'The rule has no "ruleType".', 'Use "req-acc" for access or "res-fil" for a filter.');
  }
  const actions = readActions(fields.actions, place.at('actions'));
  const likelyPhase = actions.every(({ kind }) => isGrantDimension(kind)) ? 'req-acc' : 'res-fil';
  const common = readChoice(fields, 'common', ['y', 'n', 'true', 'false', 'yes', 'no'], place);
  return {
    ruleId,
    ruleName: text('ruleName') ?? ruleId,
    ruleType: readChoice(fields, 'ruleType', phases, place) ?? likelyPhase,
    ruleDesc: text('ruleDesc') ?? text('description') ?? '',
    version: text('version') ?? text('ruleVersion') ?? '',
    common: common === 'y' || common === 'true' || common === 'yes',
    profile: readChoice(fields, 'conditionSecurityProfile', ['strict', 'standard'], place) ?? 'strict',
    expression: readCondition(fields, place) ?? 'false',
    actions,
  };
}
