'use client';

import { clsx } from 'clsx';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { type RuleTemplate, ruleTemplates } from '@/lib/policy/templates';

export interface TemplateChoice {
  template: RuleTemplate;
  values: Record<string, string>;
}

interface TemplatePickerProps {
  choice: TemplateChoice | undefined;
  /** The rule has been edited by hand, so the parameters no longer describe it. */
  edited: boolean;
  onChange: (choice: TemplateChoice) => void;
}

export function TemplatePicker({ choice, edited, onChange }: TemplatePickerProps) {
  function parameters({ template, values }: TemplateChoice) {
    if (edited) {
      return (
        <div className="grid justify-items-start gap-2 px-3 pb-3 text-soft text-xs">
          You have changed the rule by hand.
          <Button size="sm" onClick={() => onChange({ template, values })}>
            Rebuild it from the template
          </Button>
        </div>
      );
    }
    return (
      <div className="grid grid-cols-1 gap-3 px-3 pb-3">
        {template.parameters.map(({ name, label, initial, help }) => (
          <Field key={name} label={label} hint={help}>
            <Input
              mono
              value={values[name] ?? initial}
              onChange={({ target }) => onChange({ template, values: { ...values, [name]: target.value } })}
            />
          </Field>
        ))}
      </div>
    );
  }

  return (
    <Section title="Start from a template">
      {ruleTemplates.map((template) => {
        const chosen = choice?.template === template;
        return (
          <div key={template.id} className={clsx('card', chosen && 'border-accent')}>
            <button
              type="button"
              aria-pressed={chosen}
              className={clsx('block w-full rounded-lg px-3 py-2 text-left', !chosen && 'hover:bg-subtle')}
              onClick={() => chosen || onChange({ template, values: {} })}
            >
              <span className="block font-medium">{template.title}</span>
              <span className="block text-soft text-xs">{template.description}</span>
            </button>
            {choice && chosen && parameters(choice)}
          </div>
        );
      })}
    </Section>
  );
}
