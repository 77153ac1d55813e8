'use client';

import { readReset, resetPassword } from '@/lib/contracts/accounts/link-calls';
import { AuthCard } from './auth-card';
import { LinkGate } from './link-gate';
import { PasswordLinkForm } from './password-link-form';

export function ResetScreen({ token }: { token: string }) {
  return (
    <LinkGate read={readReset} token={token}>
      {({ email }) => (
        <AuthCard
          title="Choose a new password"
          description="This signs you out everywhere, revokes your tokens and unlinks single sign-on."
        >
          <PasswordLinkForm call={resetPassword} token={token} email={email} submitLabel="Set password" />
        </AuthCard>
      )}
    </LinkGate>
  );
}
