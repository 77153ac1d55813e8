'use client';

import { useMutation } from '@tanstack/react-query';
import { ProviderButtons, type ProviderOffer } from '@/components/features/sso/provider-buttons';
import { FormError } from '@/components/shared/form-error';
import { links } from '@/components/shared/links';
import { endSession } from '@/components/shared/shell/session';
import { listed } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { callByLink } from '@/lib/client/call';
import { acceptInvitation, linkPages, readInvitation } from '@/lib/contracts/accounts/link-calls';
import type { PortalError } from '@/lib/contracts/errors';
import { AuthCard } from './auth-card';
import { LinkGate } from './link-gate';
import { PasswordLinkForm } from './password-link-form';

interface InvitationScreenProps {
  token: string;
  signedInAs?: string;
  sso: ProviderOffer;
}

/** It offers both ways in, because whoever made the link must not learn from it whether the account exists. */
export function InvitationScreen({ token, signedInAs, sso }: InvitationScreenProps) {
  const here = `${linkPages.invitation}?${new URLSearchParams({ token })}`;
  return (
    <LinkGate read={readInvitation} token={token}>
      {({ email, hostName, invitedBy, portalRoles }) => (
        <AuthCard
          title={`Join ${hostName}`}
          description={`${invitedBy} invited ${email}${portalRoles.length > 0 ? ` as ${listed(portalRoles)}` : ''}.`}
        >
          {signedInAs === email && <AcceptButton token={token} />}
          {signedInAs && signedInAs !== email && (
            <>
              <Callout tone="warning">
                You are signed in as {signedInAs}, and this invitation is not for that account.
              </Callout>
              <Button onClick={() => endSession(here)}>Sign out and continue</Button>
            </>
          )}
          {!signedInAs && (
            <>
              <ProviderButtons {...sso} errand={{ purpose: 'invitation', token }} />
              <PasswordLinkForm
                call={acceptInvitation}
                token={token}
                email={email}
                submitLabel="Create account and join"
              />
              <p className="text-center text-soft text-xs">
                Already have an account?{' '}
                <a className="link" href={links.signIn(here)}>
                  Sign in to accept
                </a>
              </p>
            </>
          )}
        </AuthCard>
      )}
    </LinkGate>
  );
}

function AcceptButton({ token }: { token: string }) {
  const accept = useMutation<unknown, PortalError>({
    mutationFn: () => callByLink(acceptInvitation, { token }),
    onSuccess: () => window.location.replace(links.home),
  });
  return (
    <>
      <FormError error={accept.error} />
      <Button variant="primary" busy={accept.isPending || accept.isSuccess} onClick={() => accept.mutate()}>
        Accept invitation
      </Button>
    </>
  );
}
