import { FormError } from '@/components/shared/form-error';
import { LinkDialog } from '@/components/shared/one-time-link';
import { type FormFields, useForm } from '@/components/shared/use-form';
import { count } from '@/components/shared/words';
import { ConfirmDialog, FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { createHost, deleteHost, getHost, type HostRow, updateHost } from '@/lib/contracts/accounts/hosts';
import { isPortalError } from '@/lib/contracts/errors';

const HostFields = ({ form }: { form: FormFields<'hostName' | 'hostDesc'> }) => (
  <>
    <Field label="Name" error={form.errorOf('hostName')}>
      <Input {...form.bind('hostName')} />
    </Field>
    <Field label="Description" error={form.errorOf('hostDesc')}>
      <Input {...form.bind('hostDesc')} />
    </Field>
  </>
);

export function NewHostDialog({ onClose }: { onClose: () => void }) {
  const create = usePortalCommand(createHost);
  const form = useForm(createHost.input, { hostName: '', hostDesc: '', hostOwner: '' }, create.error);
  if (create.data)
    return <LinkDialog title={`${create.data.hostName} is ready`} issued={create.data.invitation} onClose={onClose} />;
  return (
    <FormDialog
      title="New host"
      submitLabel="Create host"
      busy={create.isPending}
      onSubmit={form.submit(create.mutate)}
      onClose={onClose}
    >
      <HostFields form={form} />
      <Field
        label="First administrator's email"
        hint="You get a link that invites them as host-admin and access-admin."
        error={form.submitted ? form.errorOf('hostOwner') : undefined}
      >
        <Input type="email" autoComplete="off" {...form.bind('hostOwner')} />
      </Field>
      <FormError error={create.error} fields={form.names} />
    </FormDialog>
  );
}

export function EditHostDialog({ host, onClose }: { host: HostRow; onClose: () => void }) {
  const { hostId, hostName, hostDesc } = host;
  const update = usePortalCommand(updateHost);
  const form = useForm(updateHost.input, { hostName, hostDesc }, update.error);
  const latest = usePortalQuery(getHost, { filters: [{ id: 'hostId', value: hostId }] }).data?.items[0] ?? host;
  const stale = isPortalError(update.error, 'stale');
  const ref = { hostId, aggregateVersion: (stale ? latest : host).aggregateVersion };
  const onSuccess = (saved: HostRow) => {
    toast.success(`Saved ${saved.hostName}.`);
    onClose();
  };
  return (
    <FormDialog
      title={`Edit ${hostName}`}
      submitLabel={stale ? 'Save over it' : 'Save'}
      busy={update.isPending}
      onSubmit={form.submit((values) => update.mutate({ ...values, ...ref }, { onSuccess }))}
      onClose={onClose}
    >
      <HostFields form={form} />
      <FormError error={update.error} fields={form.names} />
    </FormDialog>
  );
}

export function DeleteHostDialog({ host, onClose }: { host: HostRow; onClose: () => void }) {
  const { hostId, hostName, users, aggregateVersion } = host;
  const remove = usePortalCommand(deleteHost);
  const form = useForm(deleteHost.input, { hostName: '' }, remove.error);
  const onSuccess = () => {
    toast.success(`Deleted ${hostName}.`);
    onClose();
  };
  return (
    <ConfirmDialog
      danger
      size="md"
      title={`Delete ${hostName} for good?`}
      description={`Its policy, revisions, records, tokens, audit trail and decision log all go, and only a backup can bring them back. ${count(users, 'user')} will lose the host, and keep their accounts.`}
      confirmLabel="Delete host"
      busy={remove.isPending}
      disabled={form.values.hostName !== hostName}
      onConfirm={form.submit((values) => remove.mutate({ ...values, hostId, aggregateVersion }, { onSuccess }))}
      onClose={onClose}
    >
      <p className="text-soft">Its gateways go on enforcing the last policy that they pulled, until you stop them.</p>
      <Field label={`Type ${hostName} to confirm`} error={form.errorOf('hostName')}>
        <Input autoComplete="off" {...form.bind('hostName')} />
      </Field>
      <FormError
        error={remove.error}
        fields={['hostName']}
        staleAdvice="Nothing was deleted. Close this and look again."
      />
    </ConfirmDialog>
  );
}
