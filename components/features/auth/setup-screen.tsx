'use client';

import { useMutation } from '@tanstack/react-query';
import { FormError } from '@/components/shared/form-error';
import { links } from '@/components/shared/links';
import { startSession } from '@/components/shared/shell/session';
import { useForm } from '@/components/shared/use-form';
import { Button, ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { createFirstAdmin } from '@/lib/client/call';
import type { PortalError } from '@/lib/contracts/errors';
import { type SetupInput, setupInput } from '@/lib/contracts/setup';
import { AuthCard, AuthForm } from './auth-card';

// There is no one to reset this password, so it is typed twice.
const setupFields = setupInput
  .omit({ token: true })
  .extend({ repeated: setupInput.shape.password })
  .refine(({ password, repeated }) => password === repeated, { path: ['repeated'], message: 'The passwords differ.' });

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
  const setup = useMutation<unknown, PortalError, SetupInput>({
    mutationFn: createFirstAdmin,
    // The link is spent by now, so if signing in fails the sign-in page is the way on.
    onSuccess: (_, { email, password }) =>
      startSession({ email, password }).catch(() => window.location.replace(links.signIn())),
  });
  const form = useForm(setupFields, { hostName: '', email: '', password: '', repeated: '' }, setup.error);
  // An email or password is not wrong for being half typed.
  const errorOf: typeof form.errorOf = (name) => (form.submitted ? form.errorOf(name) : undefined);
  return (
    <AuthForm onSubmit={form.submit(({ repeated, ...account }) => setup.mutate({ ...account, token }))}>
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
      <Field label="Password" hint="At least 12 characters." error={errorOf('password')}>
        <Input type="password" autoComplete="new-password" {...form.bind('password')} />
      </Field>
      <Field label="Password again" error={errorOf('repeated')}>
        <Input type="password" autoComplete="new-password" {...form.bind('repeated')} />
      </Field>
      <FormError error={setup.error} fields={form.names} />
      <Button type="submit" variant="primary" busy={setup.isPending || setup.isSuccess}>
        Create administrator
      </Button>
    </AuthForm>
  );
}
