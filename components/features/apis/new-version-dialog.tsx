import { useRouter } from 'next/navigation';
import { FormError } from '@/components/shared/form-error';
import { links } from '@/components/shared/links';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { type ApiRow, createApiVersion, getApi } from '@/lib/contracts/api';

/** Adds an empty version to `api`, or without one makes a new API with its first version. */
export function NewVersionDialog({ api, onClose }: { api?: ApiRow; onClose: () => void }) {
  const router = useRouter();
  const create = usePortalCommand(createApiVersion);
  const initial = { apiName: api?.apiName ?? '', apiId: api?.apiId ?? '', apiVersion: api ? '' : '1.0.0' };
  const form = useForm(createApiVersion.input, initial, create.error);
  const busy = create.isPending || create.isSuccess;

  // The operation would take an id that exists as a request for another version of that API.
  const apiId = form.values.apiId.trim();
  const alike = usePortalQuery(getApi, api || !apiId || busy ? undefined : { globalFilter: apiId });
  const taken = alike.data?.items.find((other) => other.apiId === apiId);

  return (
    <FormDialog
      title={api ? `New version of ${api.apiName}` : 'New API'}
      description="It starts with no endpoints. Add them by hand next, or import a specification later."
      submitLabel={api ? 'Add version' : 'Create API'}
      busy={busy}
      disabled={Boolean(taken)}
      onSubmit={form.submit((values) =>
        create.mutate(values, { onSuccess: (version) => router.push(links.endpoints(version)) }),
      )}
      onClose={onClose}
    >
      {!api && (
        <>
          <Field label="Name" error={form.errorOf('apiName')}>
            <Input placeholder="Card payments" {...form.bind('apiName')} />
          </Field>
          <Field
            label="Id"
            hint="Scripts and links use it. It cannot be changed later."
            error={taken ? `${taken.apiName} already has this id.` : form.errorOf('apiId')}
          >
            <Input mono placeholder="card-payments" {...form.bind('apiId')} />
          </Field>
        </>
      )}
      <Field label="Version" error={form.errorOf('apiVersion')}>
        <Input mono {...form.bind('apiVersion')} />
      </Field>
      <FormError error={create.error} fields={api ? ['apiVersion'] : form.names} />
    </FormDialog>
  );
}
