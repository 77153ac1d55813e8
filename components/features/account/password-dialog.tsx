import { FormError } from '@/components/shared/form-error';
import { NewPasswordFields, noPassword, withNewPassword } from '@/components/shared/new-password';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { changePassword } from '@/lib/contracts/accounts/account';

const fields = withNewPassword({ oldPassword: changePassword.input.shape.oldPassword });

export function PasswordDialog({ email, onClose }: { email: string; onClose: () => void }) {
  const change = usePortalCommand(changePassword);
  const form = useForm(fields, { oldPassword: '', ...noPassword }, change.error);
  const onSuccess = () => {
    toast.success('Changed your password.');
    onClose();
  };
  return (
    <FormDialog
      title="Change password"
      description="You stay signed in here, and are signed out everywhere else. Your tokens keep working."
      submitLabel="Change password"
      busy={change.isPending}
      onSubmit={form.submit(({ oldPassword, password }) =>
        change.mutate({ oldPassword, newPassword: password }, { onSuccess }),
      )}
      onClose={onClose}
    >
      {/* It tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Field label="Current password" error={form.errorOf('oldPassword')}>
        <Input type="password" autoComplete="current-password" {...form.bind('oldPassword')} />
      </Field>
      <NewPasswordFields form={form} label="New password" />
      <FormError error={change.error} fields={form.names} />
    </FormDialog>
  );
}
