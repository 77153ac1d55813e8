'use client';

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { Tooltip } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Toasts } from '@/components/ui/toast';
import { isPortalError } from '@/lib/contracts/errors';
import { getEffectiveCapabilities } from '@/lib/contracts/portal';
import { links } from './links';

function signInAgain() {
  const { pathname, search, hash } = window.location;
  // The fragment stays a fragment, because it may hold claims that the server should not log.
  window.location.assign(links.signIn(pathname + search) + hash);
}

function createClient() {
  function onError(error: Error, failedId?: unknown) {
    if (isPortalError(error, 'unauthenticated')) signInAgain();
    // The page offered what was refused, so a role has probably been taken away.
    const { id } = getEffectiveCapabilities;
    if (isPortalError(error, 'refused') && failedId !== id) client.invalidateQueries({ queryKey: [id] });
  }
  const client = new QueryClient({
    queryCache: new QueryCache({ onError: (error, { queryKey }) => onError(error, queryKey[0]) }),
    mutationCache: new MutationCache({ onError: (error) => onError(error) }),
    // A portal on this machine or its own network answers even when the browser believes it is offline.
    defaultOptions: { queries: { networkMode: 'always' }, mutations: { networkMode: 'always' } },
  });
  return client;
}

export function Providers({ children }: { children: ReactNode }) {
  const [client] = useState(createClient);
  return (
    <QueryClientProvider client={client}>
      <Tooltip.Provider delayDuration={350}>{children}</Tooltip.Provider>
      <Toasts />
    </QueryClientProvider>
  );
}
