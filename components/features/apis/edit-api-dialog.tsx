import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input, Textarea } from '@/components/ui/input';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { type ApiRow, getFreshApi, updateApi } from '@/lib/contracts/api';
import { isPortalError } from '@/lib/contracts/errors';

export function EditApiDialog({ api, onClose }: { api: ApiRow; onClose: () => void }) {
  const { apiId, apiName, apiDesc } = api;
  const owner = api.ownerPositionId ?? api.ownerEmail;
  const update = usePortalCommand(updateApi);
  const latest = usePortalQuery(getFreshApi, { apiId }).data ?? api;
  const form = useForm(updateApi.input, { apiName, apiDesc }, update.error);
  // The newer version is used only once the user has been told of the conflict.
  const stale = isPortalError(update.error, 'stale');
  const { aggregateVersion } = stale ? latest : api;
  const onSuccess = (saved: ApiRow) => {
    toast.success(`Saved ${saved.apiName}.`);
    onClose();
  };
  return (
    <FormDialog
      title={`Edit ${apiName}`}
      description={owner && `Owned by ${owner}.`}
      submitLabel={stale ? 'Save over it' : 'Save'}
      busy={update.isPending}
      onSubmit={form.submit((values) => update.mutate({ ...values, apiId, aggregateVersion }, { onSuccess }))}
      onClose={onClose}
    >
      <Field label="Name" error={form.errorOf('apiName')}>
        <Input {...form.bind('apiName')} />
      </Field>
      <Field label="Description" error={form.errorOf('apiDesc')}>
        <Textarea {...form.bind('apiDesc')} />
      </Field>
      <FormError
        error={update.error}
        fields={form.names}
        staleAdvice={`It now reads “${[latest.apiName, latest.apiDesc].filter(Boolean).join(': ')}”. Saving again replaces that.`}
      />
    </FormDialog>
  );
}
