import { checkExpression } from '@/lib/policy/cel/check';
import { actionClasses } from '@/lib/policy/document/spelling';
import type { Phase, Profile } from '@/lib/policy/document/types';
import { type Action, actionsThatRun, readActions, writeAction } from './actions';
import { type Cel, layOut } from './cel-text';
import { type Fields, fieldsOf } from './fields';
import { fineGrainedLogic } from './fine-grained';
import { joinRows } from './join-rows';
import { notes } from './notes';
import { isPortalRow } from './portal-form';
import { type Place, refuse, type TextAt } from './report';
import { allOf, rowLogic, withNeeds } from './row-logic';
import { describeRow, type Row, readRows } from './rows';

const decidingFields = ['conditions', 'conditionExpression', 'actions', 'ruleType', 'expression'];
const keptFields = ['ruleId', 'ruleName', 'ruleDesc', 'description', 'ruleVersion', 'version', 'common'];
const unkeptFields = ['host', 'hostId', 'visibility', 'groupId', 'ruleGroup', 'ruleOwner', 'author'];
const knownFields = [...keptFields, ...unkeptFields, 'conditionLanguage', 'conditionSecurityProfile'];

function conditionOf(rows: Row[], joining: string | undefined, actions: Action[], rule: Place): Cel | undefined {
  const ids = new Set<string>();
  const portalForm = rows.some(isPortalRow);
  if (portalForm) rule.note(notes.portalForm);
  const readsIds = Boolean(joining) || actions.some(({ kind }) => kind === 'fine-grained');
  const logics = rows.map((row) =>
    row.place.attempt(() => {
      if (readsIds && row.id !== undefined && ids.has(row.id)) refuse("has another row's id.", 'Rename one.');
      if (row.id !== undefined) ids.add(row.id);
      return rowLogic(row, portalForm);
    }),
  );
  if (!logics.every((logic) => logic !== undefined)) return undefined;
  const { logic, evaluated } = joinRows(logics, joining, rule);
  const folded = actions
    .filter(({ kind }) => kind === 'fine-grained')
    .map((action) => fineGrainedLogic(action, evaluated, portalForm));
  return withNeeds(allOf([logic, ...folded]), evaluated);
}

/** The row action does nothing where there is no `row` block, so a test for that block adds nothing. */
const onlyGuardsRows = (rows: Row[], actions: Action[]) =>
  rows.every(({ path, operator }) => path === 'row' && operator.test === 'isNull' && operator.negated) &&
  actions.every(({ name }) => name === actionClasses.rows);

function profileFor(expression: string, use: Phase, rows: Row[]): Profile {
  const [problem] = checkExpression(expression, { use, profile: 'strict' });
  if (!problem) return 'strict';
  const [remaining] = use === 'req-acc' ? checkExpression(expression, { use, profile: 'standard' }) : [problem];
  if (!remaining) return 'standard';
  const pattern = use === 'res-fil' && rows.find(({ operator }) => operator.test === 'match');
  if (!pattern) refuse(`converts to CEL that cannot be used. ${remaining.message}`, remaining.advice);
  pattern.place.attempt(() => refuse('matches a pattern, which a response filter may not do.', 'Remove the row.'));
  return 'strict';
}

function describe(rows: Row[], joining: string | undefined, actions: Action[]): string {
  const joinWord = (row: Row, at: number) => !joining && (row.joinCode ?? (at > 0 && 'AND'));
  return [
    ...rows.map((row, at) => [joinWord(row, at), describeRow(row)].filter(Boolean).join(' ')),
    ...(joining ? [`WHEN ${joining}`] : []),
    ...actions.map(({ name }) => `THEN ${name}`),
  ].join('\n');
}

const labelsOf = (fields: Fields) => ({
  ruleName: fields.text('ruleName'),
  ruleDesc: fields.text('ruleDesc') ?? fields.text('description'),
  version: fields.text('ruleVersion') ?? fields.text('version'),
  common: fields.text('common'),
});

/** A Java rule as a CEL body. With no `phase`, its actions tell which it is for. */
export function convertRule(source: unknown, phase: Phase | undefined, rule: Place, textAt?: TextAt) {
  const fields = fieldsOf(source, rule.path, textAt);
  fields.checkNames(rule, decidingFields, knownFields);
  if (fields.text('ruleType') !== undefined && !phase)
    refuse('has a ruleType that is not a phase.', 'Write req-acc or res-fil.');
  const rows = rule.attempt(() => readRows(fields.list('conditions'), rule, textAt));
  const written = readActions(fields.list('actions'), rule, textAt);
  if (!rows || !written) return undefined;

  const filters = written.some(({ kind }) => kind === 'filter');
  const ruleType = phase ?? (filters ? 'res-fil' : 'req-acc');
  const joining = fields.text('conditionExpression')?.trim();
  const actions = actionsThatRun(written, rows.length > 0, rule);
  const condition = conditionOf(rows, joining, actions, rule);
  if (condition === undefined) return undefined;

  const expression = ruleType === 'res-fil' && filters && onlyGuardsRows(rows, actions) ? 'true' : layOut(condition);
  if (ruleType === 'res-fil' && expression !== 'true') rule.note(notes.filterCondition);
  if (rows.length === 0 && actions.length === 0) rule.note(notes.empty);
  const body = {
    ...Object.fromEntries(Object.entries(labelsOf(fields)).filter(([, text]) => text !== undefined)),
    ruleType,
    conditionLanguage: 'cel',
    conditionSecurityProfile: profileFor(expression, ruleType, rows),
    expression,
    actions: actions.filter(({ kind }) => kind !== 'fine-grained').map(writeAction),
  };
  const unkept = unkeptFields.filter((name) => fields.get(name) !== undefined);
  return { body, original: describe(rows, joining, written), unkept };
}
