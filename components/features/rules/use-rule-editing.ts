import { useMemo, useState } from 'react';
import { errorAt } from '@/components/shared/form-error';
import type { PortalError } from '@/lib/contracts/errors';
import { createRule, type RuleFields } from '@/lib/contracts/rule';
import type { RuleBody } from '@/lib/policy/document/types';
import { hasErrors } from '@/lib/policy/findings';
import { checkRule } from './check-rule';
import { fieldsOf, formOf, type RuleForm, ruleOf, sameRule } from './rule-form';

export const shownFields = ['ruleId', 'ruleName', 'ruleDesc', 'ruleType'] as const;

export type RuleEditing = ReturnType<typeof useRuleEditing>;

/** A rule as it is being typed, checked by the runtime and by the schema that the server checks it with. */
export function useRuleEditing(base: RuleBody, failure: PortalError | null, { stored = false } = {}) {
  const [form, setForm] = useState(() => formOf(base));
  const [sent, setSent] = useState<RuleForm>();
  const rule = useMemo(() => ruleOf(form), [form]);
  const findings = useMemo(() => checkRule(rule), [rule]);
  const dirty = !sameRule(rule, ruleOf(formOf(base)));

  // An imported rule may have an id that a new one could not, and it cannot be changed.
  const issues = createRule.input.safeParse(fieldsOf(rule)).error?.issues ?? [];
  const problemOf = (name: string) =>
    stored && name === 'ruleId' ? undefined : issues.find(({ path }) => path[0] === name)?.message;

  const blocked = hasErrors(findings) || shownFields.some(problemOf);

  return {
    form,
    rule,
    findings,
    dirty,
    submitted: !!sent,
    blocked,
    change: (changes: Partial<RuleForm>) => setForm((current) => ({ ...current, ...changes })),
    load: (loaded: RuleBody) => {
      setForm(formOf(loaded));
      setSent(undefined);
    },
    errorOf: (name: (typeof shownFields)[number]) =>
      (sent || form[name] ? problemOf(name) : undefined) ??
      (sent?.[name] === form[name] ? errorAt(failure, name) : undefined),
    /** Shows every error, and sends the rule only if there is none. */
    submit(send: (fields: RuleFields) => void) {
      setSent(form);
      if (!blocked) send(fieldsOf(rule));
    },
  };
}
