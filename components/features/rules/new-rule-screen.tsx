'use client';

import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { IfCanSave } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageGuard } from '@/components/shared/page-frame';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { Button, ButtonLink } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { createRule } from '@/lib/contracts/rule';
import type { RuleBody } from '@/lib/policy/document/types';
import { ruleTemplates } from '@/lib/policy/templates';
import { EditorFrame, RULE_FORM } from './editor-frame';
import { RuleFields } from './rule-fields';
import { RuleFindings } from './rule-findings';
import { blankRule, copyOf, formOf } from './rule-form';
import { StoredRule } from './stored-rule';
import { type TemplateChoice, TemplatePicker } from './template-picker';
import { shownFields, useRuleEditing } from './use-rule-editing';

export function NewRuleScreen() {
  const original = useUrlParams().get('copy');
  return (
    <PageGuard page={pages.rules}>
      {original ? (
        <StoredRule ruleId={original}>{({ body }) => <NewRule key={original} copy={copyOf(body)} />}</StoredRule>
      ) : (
        <NewRule />
      )}
    </PageGuard>
  );
}

const logicOf = ({ ruleType, expression, actions }: RuleBody) => JSON.stringify([ruleType, expression, actions]);

function NewRule({ copy }: { copy?: RuleBody }) {
  const router = useRouter();
  const templateId = useUrlParams().get('template');
  const [choice, setChoice] = useState<TemplateChoice | undefined>(() => {
    const template = ruleTemplates.find(({ id }) => id === templateId);
    return template && { template, values: {} };
  });
  const base = choice?.template.build(choice.values) ?? copy ?? blankRule;
  const command = usePortalCommand(createRule);
  const editing = useRuleEditing(base, command.error);
  const edited = logicOf(base) !== logicOf(editing.rule);

  function undo() {
    editing.change(editing.form);
    setChoice(choice);
    setUrlParams({ template: templateId });
  }

  function applyTemplate(next: TemplateChoice) {
    const made = formOf(next.template.build(next.values));
    // What the user has typed to name the rule outlives the template.
    const named = (field: 'ruleId' | 'ruleName' | 'ruleDesc') =>
      editing.form[field] === base[field] ? made[field] : editing.form[field];
    editing.change({ ...made, ruleId: named('ruleId'), ruleName: named('ruleName'), ruleDesc: named('ruleDesc') });
    if (edited) toast('The template replaced your condition and actions', { action: { label: 'Undo', onClick: undo } });
    setChoice(next);
    if (next.template.id !== templateId) setUrlParams({ template: next.template.id });
  }

  const create = () =>
    editing.submit((fields) =>
      command.mutate(fields, {
        onSuccess: ({ ruleId }) => {
          toast.success(`Created ${ruleId}. Attach it to an endpoint to put it to work.`);
          router.replace(links.rule(ruleId));
        },
      }),
    );

  return (
    <EditorFrame
      title="New rule"
      unsaved={editing.dirty && !command.isSuccess}
      onSubmit={create}
      actions={
        <>
          {editing.submitted && editing.blocked && <span className="text-danger text-xs">Mend the errors first</span>}
          <ButtonLink href={links.rules}>Cancel</ButtonLink>
          <IfCanSave call={createRule}>
            <Button type="submit" form={RULE_FORM} variant="primary" busy={command.isPending || command.isSuccess}>
              Create rule
            </Button>
          </IfCanSave>
        </>
      }
      aside={<TemplatePicker choice={choice} edited={edited} onChange={applyTemplate} />}
    >
      <FormError error={command.error} fields={shownFields} />
      <RuleFields editing={editing} />
      <RuleFindings editing={editing} />
    </EditorFrame>
  );
}
