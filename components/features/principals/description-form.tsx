import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { Field } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { isPortalError } from '@/lib/contracts/errors';
import { type PrincipalKind, type PrincipalRow, principals } from '@/lib/contracts/principal';
import { SaveBar } from './save-bar';

export function DescriptionForm({ kind, principal }: { kind: PrincipalKind; principal: PrincipalRow }) {
  const update = usePortalCommand(principals[kind].update);
  // The edit keeps the version that it began from, so that a refresh in the background cannot hide a conflict.
  const [edit, setEdit] = useState<PrincipalRow>();
  const stale = isPortalError(update.error, 'stale');

  function discard() {
    setEdit(undefined);
    update.reset();
  }

  function save({ name, description, aggregateVersion }: PrincipalRow) {
    const onSuccess = () => {
      toast.success('Saved the description.');
      discard();
    };
    update.mutate(
      { name, description, aggregateVersion: stale ? principal.aggregateVersion : aggregateVersion },
      { onSuccess },
    );
  }

  return (
    <div className="grid grid-cols-1 gap-2">
      <Field label="Description" error={errorAt(update.error, 'description')}>
        <Textarea
          rows={2}
          value={(edit ?? principal).description}
          onChange={(event) => setEdit({ ...(edit ?? principal), description: event.target.value })}
        />
      </Field>
      <FormError
        error={update.error}
        fields={['description']}
        staleAdvice={`It now reads “${principal.description}”. Saving again replaces that.`}
      />
      {edit && <SaveBar stale={stale} busy={update.isPending} onSave={() => save(edit)} onCancel={discard} />}
    </div>
  );
}
