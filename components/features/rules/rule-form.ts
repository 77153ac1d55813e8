import type { RuleFields } from '@/lib/contracts/rule';
import { defaultConfig } from '@/lib/policy/document/defaults';
import type { RuleAction, RuleBody } from '@/lib/policy/document/types';
import { writeDocument } from '@/lib/policy/document/write';

/** An action with a key that follows it when the list is reordered, so that its editor and the focus do too. */
export type FormAction = RuleAction & { key: number };

export interface RuleForm extends RuleBody {
  actions: FormAction[];
}

export const blankRule: RuleBody = {
  ruleId: '',
  ruleName: '',
  ruleType: 'req-acc',
  ruleDesc: '',
  version: '',
  common: false,
  profile: 'strict',
  expression: '',
  actions: [],
};

export const formOf = (rule: RuleBody): RuleForm => ({
  ...rule,
  actions: rule.actions.map((action, key) => ({ ...action, key })),
});

/** The rule that saving would store. As in a file, actions with no condition always run. */
export function ruleOf(form: RuleForm): RuleBody {
  const ruleId = form.ruleId.trim();
  const actions = form.actions.map(
    (action): RuleAction =>
      action.kind === 'cel-rows'
        ? { kind: action.kind, rowExpression: action.rowExpression.trim() }
        : { kind: action.kind },
  );
  const expression = form.expression.trim() || (actions.length > 0 ? 'true' : '');
  return { ...form, ruleId, ruleName: form.ruleName.trim() || ruleId, expression, actions };
}

/** The rule as `rule.yml` spells it, which is how the portal takes one. */
export function fieldsOf(rule: RuleBody) {
  const { ruleBodies } = writeDocument({ config: defaultConfig(), rules: [rule], endpoints: [] }).rules;
  return Object.values(ruleBodies)[0] as RuleFields;
}

export const sameRule = (a: RuleBody, b: RuleBody) => JSON.stringify(fieldsOf(a)) === JSON.stringify(fieldsOf(b));

export const copyOf = (rule: RuleBody): RuleBody => ({
  ...rule,
  ruleId: `${rule.ruleId.replace(/^standard-/, '')}-copy`,
  ruleName: `${rule.ruleName} (copy)`,
  common: false,
});

/** The actions with a new one: last, or for a row filter, before the first column filter. */
export function withAction(actions: readonly FormAction[], kind: RuleAction['kind']): FormAction[] {
  const key = Math.max(-1, ...actions.map((action) => action.key)) + 1;
  const added: FormAction = kind === 'cel-rows' ? { kind, key, rowExpression: '' } : { kind, key };
  const firstColumns = actions.findIndex((action) => action.kind === 'columns');
  const filtersRows = kind === 'rows' || kind === 'cel-rows';
  return actions.toSpliced(filtersRows && firstColumns >= 0 ? firstColumns : actions.length, 0, added);
}
