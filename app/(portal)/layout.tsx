import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { HostGuard } from '@/components/shared/host-guard';
import { links } from '@/components/shared/links';
import { PortalShell } from '@/components/shared/shell/portal-shell';
import { runningPortal } from '@/lib/server/running';

export default async function PortalLayout({ children }: { children: ReactNode }) {
  const cookie = (await headers()).get('cookie');
  const portal = runningPortal();
  const capabilities = await portal.capabilities(cookie);
  if (!capabilities) redirect(links.signIn());
  return (
    <PortalShell capabilities={capabilities} personas={portal.personas}>
      <HostGuard hostId={capabilities.hostId} hostName={capabilities.hostName} />
      {children}
    </PortalShell>
  );
}
