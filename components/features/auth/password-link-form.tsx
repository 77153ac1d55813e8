import { FormError } from '@/components/shared/form-error';
import { NewPasswordFields, noPassword, withNewPassword } from '@/components/shared/new-password';
import { useForm } from '@/components/shared/use-form';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import type { acceptInvitation, resetPassword } from '@/lib/contracts/accounts/link-calls';
import { AuthForm } from './auth-card';
import { usePasswordLink } from './use-password-link';

const fields = withNewPassword();

interface PasswordLinkFormProps {
  call: typeof acceptInvitation | typeof resetPassword;
  token: string;
  email: string;
  submitLabel: string;
}

export function PasswordLinkForm({ call, token, email, submitLabel }: PasswordLinkFormProps) {
  const { send, error, busy } = usePasswordLink(call);
  const form = useForm(fields, noPassword, error);
  return (
    <AuthForm onSubmit={form.submit(({ password }) => send({ token, email, password }))}>
      <Field label="Email">
        <Input type="email" autoComplete="username" readOnly value={email} className="text-soft" />
      </Field>
      <NewPasswordFields form={form} label="New password" />
      <FormError error={error} fields={form.names} />
      <Button type="submit" variant="primary" busy={busy}>
        {submitLabel}
      </Button>
    </AuthForm>
  );
}
