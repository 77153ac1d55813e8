import { NamePicker } from '@/components/features/resource-policy/fields/name-pickers';
import { PropertyFields } from '@/components/features/resource-policy/fields/property-fields';
import { useAccess, useVocabulary } from '@/components/features/resource-policy/use-access';
import { Section } from '@/components/ui/section';
import type { CheckForm } from './check-form';
import { ContextFields } from './context-fields';
import { PartyFields } from './party-fields';
import { useCandidates } from './use-candidates';

interface CheckFieldsProps {
  form: CheckForm;
  onChange: (form: CheckForm) => void;
  revision?: number;
}

export function CheckFields({ form, onChange, revision }: CheckFieldsProps) {
  const { access } = useAccess(revision);
  const { actions, types, subjectTypes, propertiesOf } = useVocabulary(revision);
  const candidates = useCandidates(access);
  const change = (changes: Partial<CheckForm>) => onChange({ ...form, ...changes });
  const { action } = form;
  const actionOffers = actions.map((name) => {
    const permission = access.permissions.find((one) => one.action === name && one.resourceType === form.resource.type);
    return { value: name, label: name, hint: permission?.name };
  });
  return (
    <>
      <PartyFields
        side="subject"
        value={form.subject}
        candidates={candidates.subjects}
        types={subjectTypes}
        known={propertiesOf('subject')}
        onChange={(subject) => change({ subject })}
      />
      <Section title="Action">
        <NamePicker
          label="Action"
          offers={actionOffers}
          value={action.name}
          onChange={(name) => change({ action: { ...action, name } })}
        />
        {action.properties.length + propertiesOf('action').length > 0 && (
          <PropertyFields
            properties={action.properties}
            known={propertiesOf('action')}
            taken={['name']}
            onChange={(properties) => change({ action: { ...action, properties } })}
          />
        )}
      </Section>
      <PartyFields
        side="resource"
        value={form.resource}
        candidates={candidates.resources}
        types={types}
        known={propertiesOf('resource')}
        onChange={(resource) => change({ resource })}
      />
      <ContextFields
        context={form.context}
        known={propertiesOf('context')}
        zones={[...new Set(access.policies.flatMap(({ timezone }) => timezone || []))]}
        onChange={(context) => change({ context })}
      />
    </>
  );
}
