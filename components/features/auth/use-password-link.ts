import { useMutation } from '@tanstack/react-query';
import type { z } from 'zod';
import { links } from '@/components/shared/links';
import { startSession } from '@/components/shared/shell/session';
import { callByLink } from '@/lib/client/call';
import type { LinkCall } from '@/lib/contracts/accounts/link-calls';
import type { PortalError } from '@/lib/contracts/errors';

/** Spends a link that sets a password, then signs in with that password. */
export function usePasswordLink<C extends LinkCall>(call: C) {
  const { mutate, error, isPending, isSuccess } = useMutation<
    unknown,
    PortalError,
    z.input<C['input']> & { email: string; password: string }
  >({
    mutationFn: (input) => callByLink(call, input),
    // The link is spent by now, so if signing in fails the sign-in page is the way on.
    onSuccess: (_, { email, password }) =>
      startSession({ email, password }).catch(() => window.location.replace(links.signIn())),
  });
  return { send: mutate, error, busy: isPending || isSuccess };
}
