import { FormError } from '@/components/shared/form-error';
import { ShownOnceDialog, Snippet } from '@/components/shared/one-time-link';
import { expiryAfter, LifetimeField } from '@/components/shared/token-lifetime';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import { getApi } from '@/lib/contracts/api';
import { createUserToken } from '@/lib/contracts/user';

function curlLine(token: string): string {
  const [host, service, action, version] = getApi.id.split('/');
  return [
    `curl ${window.location.origin}/portal/query`,
    `-H 'Authorization: Bearer ${token}'`,
    "-H 'Content-Type: application/json'",
    `-d '${JSON.stringify({ host, service, action, version, data: {} })}'`,
  ].join(' \\\n  ');
}

export function NewTokenDialog({ onClose }: { onClose: () => void }) {
  const create = usePortalCommand(createUserToken);
  const form = useForm(createUserToken.input, { name: '', days: '90' }, create.error);
  if (create.data) {
    return (
      <ShownOnceDialog
        title="Copy your token"
        description="It is shown only now. Keep it as you would a password."
        onClose={onClose}
      >
        <Snippet title="Token" text={create.data.token} />
        <Snippet title="Try it: list your APIs" text={curlLine(create.data.token)} />
      </ShownOnceDialog>
    );
  }
  return (
    <FormDialog
      title="New token"
      submitLabel="Create token"
      busy={create.isPending}
      onSubmit={form.submit(({ name, days }) => create.mutate({ name, expiresAt: expiryAfter(days) }))}
      onClose={onClose}
    >
      <Field
        label="Name"
        hint="Say what will use it, so that you know which one to revoke."
        error={form.errorOf('name')}
      >
        <Input placeholder="Release pipeline" {...form.bind('name')} />
      </Field>
      <LifetimeField days={form.values.days} onChange={(days) => form.set('days', days)} />
      <FormError error={create.error} fields={form.names} />
    </FormDialog>
  );
}
