import { EngineChoice } from '@/components/features/engines/engine-choice';
import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';
import type { ItemForm } from '@/components/features/resource-policy/items/use-item-form';

/** The part of a policy that is decided outside the runtime. */
export function OutsideEngineFields({ form }: { form: ItemForm<FieldsOf<'policy'>> }) {
  const { engine, effect } = form.values;
  const unchosen = engine?.kind === 'remote' && engine.engineId === '';
  const blankError = form.submitted ? 'Choose an engine.' : undefined;
  return (
    <EngineChoice
      {...{ engine, effect }}
      error={unchosen ? blankError : (form.errorOf('engine') ?? form.errorOf('cedar'))}
      onChange={(next) => form.change({ engine: next })}
    />
  );
}
