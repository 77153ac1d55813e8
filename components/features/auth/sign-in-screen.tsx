'use client';

import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { z } from 'zod';
import { ProviderButtons, type ProviderOffer } from '@/components/features/sso/provider-buttons';
import type { Persona } from '@/components/shared/shell/personas';
import { type Credentials, startSession } from '@/components/shared/shell/session';
import { useForm } from '@/components/shared/use-form';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { AuthCard, AuthForm } from './auth-card';
import { PersonaPicker } from './persona-picker';

const passwordFields = z.object({
  email: z.string().trim().min(1, 'Enter your email address.'),
  password: z.string().min(1, 'Enter your password.'),
});

interface SignInScreenProps {
  personas: readonly Persona[];
  needsSetup: boolean;
  next?: string;
  sso: ProviderOffer;
}

export function SignInScreen({ personas, needsSetup, next, sso }: SignInScreenProps) {
  const demo = personas.length > 0;
  const [byPassword, setByPassword] = useState(!demo);
  const session = useMutation({ mutationFn: (credentials: Credentials) => startSession(credentials, next) });
  const form = useForm(passwordFields, { email: '', password: '' });
  const busy = session.isPending || session.isSuccess;

  function toggle() {
    session.reset();
    setByPassword(!byPassword);
  }

  return (
    <AuthCard
      title="Sign in to Lightkeeper"
      description="Decide who may call each endpoint, and which rows and columns they get back."
    >
      {needsSetup && (
        <Callout tone="accent" title="There are no accounts yet">
          Open the one-time link that the server printed when it started. It creates the first administrator.
        </Callout>
      )}
      <ProviderButtons {...sso} errand={{ purpose: 'sign-in', next }} />
      {session.error && <Callout tone="danger">{session.error.message}</Callout>}
      {byPassword ? (
        <AuthForm onSubmit={form.submit(session.mutate)}>
          <Field label="Email" error={form.errorOf('email')}>
            <Input type="email" autoComplete="username" {...form.bind('email')} />
          </Field>
          <Field label="Password" error={form.errorOf('password')}>
            <Input type="password" autoComplete="current-password" {...form.bind('password')} />
          </Field>
          <Button type="submit" variant="primary" busy={busy}>
            Sign in
          </Button>
        </AuthForm>
      ) : (
        <PersonaPicker
          personas={personas}
          busyWith={busy ? session.variables?.email : undefined}
          onPick={(email) => session.mutate({ email })}
        />
      )}
      {demo && (
        <button type="button" onClick={toggle} className="link justify-self-center text-xs">
          {byPassword ? 'Choose a demo persona' : 'Use a password'}
        </button>
      )}
    </AuthCard>
  );
}
