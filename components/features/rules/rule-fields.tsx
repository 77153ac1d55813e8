'use client';

import { CelEditor } from '@/components/shared/code-editor/cel-editor';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { Select } from '@/components/ui/select';
import { phases } from '@/lib/policy/document/types';
import { ActionList } from './action-list';
import type { RuleEditing } from './use-rule-editing';
import { phaseWords } from './vocabulary';

const phaseOptions = phases.map((value) => ({ value, label: `${phaseWords[value].title} (${value})` }));

const profileOptions = [
  { value: 'strict', label: 'Strict' },
  { value: 'standard', label: 'Standard' },
] as const;

const profileHints = {
  'req-acc': 'Standard adds matches() and context.',
  'res-fil': 'A filter always runs as strict.',
};

interface RuleFieldsProps {
  editing: RuleEditing;
  /** The rule is stored, so its id is settled. */
  stored?: boolean;
  attached?: boolean;
  readOnly?: boolean;
}

export function RuleFields({ editing, stored, attached, readOnly }: RuleFieldsProps) {
  const { form, change, errorOf, submitted } = editing;
  const text = (name: 'ruleId' | 'ruleName' | 'ruleDesc') => ({
    value: form[name],
    readOnly,
    onChange: ({ target }: { target: { value: string } }) => change({ [name]: target.value }),
  });
  const phaseHint = form.ruleType === 'req-acc' ? 'Decides who may call.' : 'Decides what comes back.';
  return (
    <>
      <div className="grid grid-cols-2 gap-x-4 gap-y-3">
        <Field
          label="Id"
          error={errorOf('ruleId')}
          hint={!stored && 'Its name in rule.yml. It cannot be changed later.'}
        >
          <Input mono placeholder="own-branch-only" {...text('ruleId')} disabled={stored} />
        </Field>
        <Field label="Name" error={errorOf('ruleName')}>
          <Input placeholder={form.ruleId || 'Own branch only'} {...text('ruleName')} />
        </Field>
        <Field label="Description" error={errorOf('ruleDesc')} className="col-span-2">
          <Input placeholder="Optional" {...text('ruleDesc')} />
        </Field>
        <Field
          label="Phase"
          error={errorOf('ruleType')}
          hint={attached && !readOnly ? `${phaseHint} To change it, detach the rule first.` : phaseHint}
        >
          <Select
            options={phaseOptions}
            value={form.ruleType}
            disabled={attached || readOnly}
            onChange={(ruleType) => change({ ruleType })}
          />
        </Field>
        <Field label="Profile" hint={profileHints[form.ruleType]}>
          <Select
            options={profileOptions}
            value={form.profile}
            disabled={readOnly || (form.ruleType === 'res-fil' && form.profile === 'strict')}
            onChange={(profile) => change({ profile })}
          />
        </Field>
      </div>
      <Section title="Condition" description={<span className="text-xs">{phaseWords[form.ruleType].condition}</span>}>
        <CelEditor
          label="Condition"
          use={form.ruleType}
          profile={form.profile}
          required={submitted && form.actions.length === 0}
          placeholder={`${form.actions.length > 0 ? 'Blank means true' : 'CEL'}. Press Ctrl+Space to see the names you can use.`}
          minLines={form.ruleType === 'req-acc' && !readOnly ? 4 : 1}
          value={form.expression}
          onChange={readOnly ? undefined : (expression) => change({ expression })}
        />
      </Section>
      <ActionList
        form={form}
        submitted={submitted}
        onChange={readOnly ? undefined : (actions) => change({ actions })}
      />
    </>
  );
}
