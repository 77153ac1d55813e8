import type { ComponentProps } from 'react';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';

interface TextFieldProps<Name extends string> extends Omit<ComponentProps<typeof Input>, 'form'> {
  name: Name;
  label: string;
  hint?: string;
  form: NoInfer<{
    values: Record<Name, string>;
    change: (changes: Record<Name, string>) => void;
    errorOf: (name: Name) => string | undefined;
  }>;
}

export function TextField<Name extends string>({ form, name, label, hint, ...input }: TextFieldProps<Name>) {
  return (
    <Field label={label} hint={hint} error={form.errorOf(name)}>
      <Input
        value={form.values[name]}
        onChange={({ target }) => form.change({ [name]: target.value } as Record<Name, string>)}
        {...input}
      />
    </Field>
  );
}
