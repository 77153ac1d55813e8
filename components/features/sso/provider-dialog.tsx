import type { ChangeEvent } from 'react';
import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { CopyButton } from '@/components/ui/copy-button';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { isPortalError } from '@/lib/contracts/errors';
import { callbackPath } from '@/lib/contracts/sso/flow';
import {
  createOidcProvider,
  getFreshOidcProvider,
  type ProviderRow,
  updateOidcProvider,
} from '@/lib/contracts/sso/providers';

const blank = { providerId: '', name: '', issuer: '', clientId: '', scopes: 'openid email', groupsClaim: 'groups' };

const idFor = (name: string) =>
  (
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? []
  )
    .join('-')
    .slice(0, 40);

interface ProviderDialogProps {
  origin: string;
  provider?: ProviderRow;
  onClose: () => void;
}

export function ProviderDialog({ origin, provider, onClose }: ProviderDialogProps) {
  const contract = provider ? updateOidcProvider : createOidcProvider;
  const save = usePortalCommand(contract);
  const { providerId, name, issuer, clientId, scopes, groupsClaim } = provider ?? blank;
  const initial = { providerId, name, issuer, clientId, scopes, groupsClaim, clientSecret: '' };
  const form = useForm(contract.input, initial, save.error);
  const latest = usePortalQuery(getFreshOidcProvider, provider && { providerId }).data ?? provider;
  const stale = isPortalError(save.error, 'stale');
  const aggregateVersion = (stale ? latest : provider)?.aggregateVersion;
  const callback = form.values.providerId && origin + callbackPath(form.values.providerId);

  function rename({ target }: ChangeEvent<HTMLInputElement>) {
    if (!provider && form.values.providerId === idFor(form.values.name)) form.set('providerId', idFor(target.value));
    form.set('name', target.value);
  }

  function onSuccess(saved: ProviderRow) {
    toast.success(`Saved ${saved.name}.`);
    onClose();
  }

  return (
    <FormDialog
      size="lg"
      title={provider ? `Edit ${name}` : 'New provider'}
      submitLabel={provider ? (stale ? 'Save over it' : 'Save') : 'Add provider'}
      busy={save.isPending}
      onSubmit={form.submit((values) => save.mutate({ ...values, aggregateVersion }, { onSuccess }))}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-4">
        <Field label="Name" hint="Shown on the sign-in button." error={form.errorOf('name')}>
          <Input {...form.bind('name')} onChange={rename} />
        </Field>
        <Field label="Id" hint="Ends the callback URL, and cannot change." error={form.errorOf('providerId')}>
          <Input readOnly={Boolean(provider)} className="font-mono read-only:text-soft" {...form.bind('providerId')} />
        </Field>
        <Field label="Callback URL" hint="Register this as the redirect URI at the provider." className="col-span-2">
          <div className="flex items-center gap-2">
            <Input readOnly value={callback} placeholder="Enter a name first" className="flex-1 font-mono text-soft" />
            <CopyButton size="md" text={callback} disabled={!callback} />
          </div>
        </Field>
        <Field label="Issuer" className="col-span-2" error={form.submitted ? form.errorOf('issuer') : undefined}>
          <Input type="url" placeholder="https://login.example.com" {...form.bind('issuer')} />
        </Field>
        <Field label="Client id" error={form.errorOf('clientId')}>
          <Input autoComplete="off" {...form.bind('clientId')} />
        </Field>
        <Field
          label="Client secret"
          hint={provider ? 'Leave it empty to keep the stored one.' : 'It is never shown again.'}
          error={form.errorOf('clientSecret')}
        >
          <Input type="password" autoComplete="new-password" {...form.bind('clientSecret')} />
        </Field>
        <Field label="Scopes" hint="Add the one that releases groups, if any." error={form.errorOf('scopes')}>
          <Input className="font-mono" {...form.bind('scopes')} />
        </Field>
        <Field label="Groups claim" hint="A name, or a path: realm_access.roles" error={form.errorOf('groupsClaim')}>
          <Input className="font-mono" {...form.bind('groupsClaim')} />
        </Field>
      </div>
      <FormError error={save.error} fields={form.names} />
    </FormDialog>
  );
}
