'use client';

import { type ReactNode, useEffect } from 'react';
import { CapabilitiesContext } from '@/components/shared/use-capabilities';
import { usePortalQuery } from '@/lib/client/hooks';
import { type Capabilities, getEffectiveCapabilities } from '@/lib/contracts/portal';
import type { Persona } from './personas';
import { Sidebar } from './sidebar';

interface PortalShellProps {
  /** As they were when the page was served. They are read again as the user works, so a lost role shows. */
  capabilities: Capabilities;
  personas: readonly Persona[];
  children: ReactNode;
}

export function PortalShell({ capabilities, personas, children }: PortalShellProps) {
  const { data, refetch } = usePortalQuery(getEffectiveCapabilities, {});
  // Other queries refresh when the tab is shown again. A window beside another is shown all along.
  useEffect(() => {
    const refresh = () => refetch({ cancelRefetch: false });
    window.addEventListener('focus', refresh);
    return () => window.removeEventListener('focus', refresh);
  }, [refetch]);
  return (
    <CapabilitiesContext value={data ?? capabilities}>
      <a href="#main" className="floating fixed -top-20 left-2 px-3 py-2 focus:top-2">
        Skip to the page
      </a>
      <div className="flex h-dvh">
        <Sidebar personas={personas} />
        <main
          id="main"
          tabIndex={-1}
          className="relative flex min-w-0 flex-1 flex-col overflow-auto border-l bg-surface outline-none"
        >
          {children}
        </main>
      </div>
    </CapabilitiesContext>
  );
}
