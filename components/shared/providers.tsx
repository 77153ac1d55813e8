'use client';

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { Tooltip } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Toasts } from '@/components/ui/toast';
import { isPortalError } from '@/lib/contracts/errors';
import { links } from './links';

function onError(error: Error) {
  if (!isPortalError(error, 'unauthenticated')) return;
  const { pathname, search, hash } = window.location;
  // The fragment stays a fragment, because it may hold claims that the server should not log.
  window.location.assign(links.signIn(pathname + search) + hash);
}

const createClient = () =>
  new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
    // A portal on this machine or its own network answers even when the browser believes it is offline.
    defaultOptions: { queries: { networkMode: 'always' }, mutations: { networkMode: 'always' } },
  });

export function Providers({ children }: { children: ReactNode }) {
  const [client] = useState(createClient);
  return (
    <QueryClientProvider client={client}>
      <Tooltip.Provider delayDuration={350}>{children}</Tooltip.Provider>
      <Toasts />
    </QueryClientProvider>
  );
}
