import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { z } from 'zod';
import { links } from '@/components/shared/links';
import { Button, ButtonLink } from '@/components/ui/button';
import { LoadingState } from '@/components/ui/states';
import { callByLink } from '@/lib/client/call';
import type { LinkCall } from '@/lib/contracts/accounts/link-calls';
import { isPortalError } from '@/lib/contracts/errors';
import { AuthCard } from './auth-card';

interface LinkGateProps<Found> {
  read: LinkCall<z.ZodType<unknown, { token: string }>, z.ZodType<Found>>;
  token: string;
  children: (found: Found) => ReactNode;
}

/** Reads what a one-time link is for, or says why it no longer works. */
export function LinkGate<Found>({ read, token, children }: LinkGateProps<Found>) {
  const { data, error, refetch } = useQuery({
    queryKey: [read.route, token],
    queryFn: () => callByLink(read, { token }),
    retry: false,
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (data) return children(data);
  if (!error) return <LoadingState />;
  const dead = isPortalError(error, 'notFound');
  return (
    <AuthCard title={dead ? 'This link no longer works' : 'This link could not be opened'} description={error.message}>
      {dead ? (
        <ButtonLink href={links.signIn()}>Go to sign-in</ButtonLink>
      ) : (
        <Button onClick={() => refetch()}>Try again</Button>
      )}
    </AuthCard>
  );
}
