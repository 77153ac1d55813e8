import { useMutation } from '@tanstack/react-query';
import { getCsrfToken } from 'next-auth/react';
import { useEffect } from 'react';
import { setUrlParams } from '@/components/shared/use-url-state';
import { type Errand, startPath } from '@/lib/contracts/sso/flow';

async function leaveFor(providerId: string, errand: Errand): Promise<void> {
  // A fragment never reaches the server, so the sign-in page alone knows it.
  const next = errand.purpose === 'sign-in' && errand.next ? errand.next + window.location.hash : undefined;
  const body = JSON.stringify({ ...errand, next, csrfToken: await getCsrfToken(), json: 'true' });
  const reply: { url?: string; description?: string } = await fetch(startPath(providerId), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  })
    .then((response) => response.json())
    .catch(() => ({}));
  if (!reply.url)
    throw new Error(reply.description ?? 'The portal did not answer. Check your connection and try again.');
  window.location.assign(reply.url);
}

/** Sends the browser to a provider. */
export function useTrip(errand: Errand) {
  const { mutate, reset, error, variables, isPending, isSuccess, isIdle } = useMutation({
    mutationFn: (providerId: string) => leaveFor(providerId, errand),
  });
  useEffect(() => {
    // The Back button can restore this page as it was left, with its button still busy.
    const restored = ({ persisted }: PageTransitionEvent) => persisted && reset();
    window.addEventListener('pageshow', restored);
    return () => window.removeEventListener('pageshow', restored);
  }, [reset]);
  return { start: mutate, error, isIdle, busyWith: isPending || isSuccess ? variables : undefined };
}

export const forgetOutcome = () => setUrlParams({ sso: null, provider: null });
