import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';
import type { ItemForm } from '@/components/features/resource-policy/items/use-item-form';
import { FieldMessage } from '@/components/ui/field';
import { Section } from '@/components/ui/section';

/** The part of a policy that is decided outside the runtime. Saving keeps it. */
export function OutsideEngineFields({ form: { values, errorOf } }: { form: ItemForm<FieldsOf<'policy'>> }) {
  const { engine } = values;
  if (!engine) return null;
  const error = errorOf('engine') ?? errorOf('cedar');
  return (
    <Section
      title={engine.kind === 'cedar' ? 'Written in Cedar' : 'Delegated to an engine'}
      description="Its answer counts as one more condition."
    >
      <pre className="card overflow-x-auto bg-subtle px-3 py-2 text-xs">
        {engine.kind === 'cedar' ? engine.text : engine.engineId}
      </pre>
      {error && <FieldMessage>{error}</FieldMessage>}
    </Section>
  );
}
