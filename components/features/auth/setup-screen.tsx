'use client';

import { FormError } from '@/components/shared/form-error';
import { links } from '@/components/shared/links';
import { NewPasswordFields, noPassword, withNewPassword } from '@/components/shared/new-password';
import { useForm } from '@/components/shared/use-form';
import { Button, ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { setUp } from '@/lib/contracts/accounts/link-calls';
import { AuthCard, AuthForm } from './auth-card';
import { usePasswordLink } from './use-password-link';

const setupFields = withNewPassword(setUp.input.omit({ token: true }).shape);

export function SetupScreen({ token, needsSetup }: { token?: string; needsSetup: boolean }) {
  if (!needsSetup) {
    return (
      <AuthCard
        title="Lightkeeper is already set up"
        description="The link that creates the first administrator works once."
      >
        <ButtonLink variant="primary" href={links.signIn()}>
          Sign in
        </ButtonLink>
      </AuthCard>
    );
  }
  return (
    <AuthCard title="Set up Lightkeeper" description="Name your organisation and create its first administrator.">
      {token ? (
        <SetupForm token={token} />
      ) : (
        <Callout tone="warning">
          This link has no token. Open the whole link that the server printed when it started.
        </Callout>
      )}
    </AuthCard>
  );
}

function SetupForm({ token }: { token: string }) {
  const setup = usePasswordLink(setUp);
  const form = useForm(setupFields, { hostName: '', email: '', ...noPassword }, setup.error);
  // An email is not wrong for being half typed.
  const errorOf: typeof form.errorOf = (name) => (form.submitted ? form.errorOf(name) : undefined);
  return (
    <AuthForm onSubmit={form.submit(({ repeated, ...account }) => setup.send({ ...account, token }))}>
      <Field
        label="Organisation"
        hint="Its APIs, roles and policy are kept under this host name."
        error={errorOf('hostName')}
      >
        <Input autoComplete="organization" {...form.bind('hostName')} />
      </Field>
      <Field label="Email" error={errorOf('email')}>
        <Input type="email" autoComplete="username" {...form.bind('email')} />
      </Field>
      <NewPasswordFields form={form} />
      <FormError error={setup.error} fields={form.names} />
      <Button type="submit" variant="primary" busy={setup.busy}>
        Create administrator
      </Button>
    </AuthForm>
  );
}
