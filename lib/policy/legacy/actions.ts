import { ACTION_PACKAGE, actionClasses, isGrantDimension } from '@/lib/policy/document/spelling';
import { isRecord } from '@/lib/policy/json/values';
import { type Fields, fieldsOf } from './fields';
import { notes } from './notes';
import { type Place, quote, refuse, type TextAt } from './report';

export const FINE_GRAINED = 'FineGrainedAuthAction';

const kinds = new Map<string, Action['kind']>([
  ...Object.entries(actionClasses).map(([kind, name]) => [name, isGrantDimension(kind) ? 'access' : 'filter'] as const),
  [FINE_GRAINED, 'fine-grained'],
]);

export interface Action {
  /** The class, without its package. */
  name: string;
  kind: 'access' | 'filter' | 'fine-grained';
  place: Place;
  conditionResult?: boolean;
  roles?: string;
  rowExpression?: string;
}

const kindOf = (name: string) =>
  kinds.get(name) ??
  refuse(`runs the Java class ${quote(name)}, which is not a built-in action.`, 'Write what it does in CEL.');

/** `actionValues` is a list of `{actionValueId, value}` or, from 3.0, a map. */
function actionValue(fields: Fields, id: string, place: Place, textAt?: TextAt): string | undefined {
  const path = [...place.path, 'actionValues'];
  const values = fields.get('actionValues');
  if (isRecord(values)) return fieldsOf(values, path, textAt).text(id);
  const items = fields.list('actionValues').map((item, at) => fieldsOf(item, [...path, at], textAt));
  const [found, again] = items.filter((item) => item.text('actionValueId') === id);
  if (again) refuse(`has the value "${id}" twice.`, 'Keep one.');
  return found?.text('value');
}

function readAction(source: unknown, place: Place, textAt?: TextAt): Action {
  const fields = fieldsOf(source, place.path, textAt);
  const deciding = ['actionClassName', 'actionRef', 'actionValues', 'conditionResult'];
  fields.checkNames(place, deciding, ['actionId', 'actionDesc']);
  const className =
    fields.text('actionClassName', 'actionRef') || refuse('has no actionClassName.', 'Add it, or remove the action.');
  const name = className.startsWith(ACTION_PACKAGE) ? className.slice(ACTION_PACKAGE.length) : className;
  return {
    name,
    kind: kindOf(name),
    place,
    conditionResult: fields.flag('conditionResult'),
    roles: actionValue(fields, 'roles', place, textAt),
    rowExpression: actionValue(fields, 'rowExpression', place, textAt),
  };
}

const MAX_ACTIONS = 20;

/** Reports every faulty action, and has no result if there is one. */
export function readActions(sources: unknown[], rule: Place, textAt?: TextAt): Action[] | undefined {
  if (sources.length > MAX_ACTIONS) refuse(`has more than ${MAX_ACTIONS} actions.`, 'Split it into smaller rules.');
  const actions = sources.map((source, at) => {
    const place = rule.part(`Action ${at + 1}`, 'actions', at);
    return place.attempt(() => readAction(source, place, textAt));
  });
  return actions.every((action) => action !== undefined) ? actions : undefined;
}

/** The actions that Java runs when the condition holds. A sole action runs whatever its `conditionResult`. */
export function actionsThatRun(actions: Action[], hasRows: boolean, rule: Place): Action[] {
  if (actions.length < 2) return actions;
  for (const { conditionResult, place } of actions) {
    if (conditionResult === false) place.note(notes.actionOnFailure);
    if (conditionResult === undefined && hasRows) place.note(notes.actionRegardless);
  }
  const running = actions.filter(({ conditionResult }) => conditionResult !== false);
  if (running.filter(({ kind }) => kind !== 'filter').length > 1) rule.note(notes.lastActionWon);
  return running;
}

export const writeAction = ({ name, rowExpression }: Action) => ({
  actionClassName: ACTION_PACKAGE + name,
  ...(rowExpression !== undefined && { actionValues: { rowExpression } }),
});
