import { z } from 'zod';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { newPassword } from '@/lib/contracts/accounts/fields';
import type { FormFields } from './use-form';

export const noPassword = { password: '', repeated: '' };

/** A slip in a hidden password would shut its holder out, so it is typed twice. */
export const withNewPassword = (fields: z.ZodRawShape = {}) =>
  z
    .object({ ...fields, password: newPassword, repeated: z.string() })
    .refine(({ password, repeated }) => password === repeated, {
      path: ['repeated'],
      message: 'The passwords differ.',
    });

type PasswordForm = FormFields<keyof typeof noPassword>;

export function NewPasswordFields({ form, label = 'Password' }: { form: PasswordForm; label?: string }) {
  // A password is not wrong for being half typed.
  const errorOf: PasswordForm['errorOf'] = (name) => (form.submitted ? form.errorOf(name) : undefined);
  return (
    <>
      <Field label={label} hint="At least 12 characters." error={errorOf('password')}>
        <Input type="password" autoComplete="new-password" {...form.bind('password')} />
      </Field>
      <Field label={`${label} again`} error={errorOf('repeated')}>
        <Input type="password" autoComplete="new-password" {...form.bind('repeated')} />
      </Field>
    </>
  );
}
