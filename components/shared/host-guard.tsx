'use client';

import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { bindToHost } from '@/lib/client/call';
import { usePortalCommand } from '@/lib/client/hooks';
import { switchUserHost } from '@/lib/contracts/accounts/account';
import { isPortalError } from '@/lib/contracts/errors';
import { FormError } from './form-error';
import { links } from './links';

/** Keeps a page in the host that it was loaded in, and says so when the session has moved to another. */
export function HostGuard(props: { hostId: string; hostName: string }) {
  const [{ hostId, hostName }] = useState(props);
  // While rendering, because the page's first calls start in effects that may run before this component's.
  bindToHost(hostId);
  const queries = useQueryClient();
  const [moved, setMoved] = useState(false);
  const back = usePortalCommand(switchUserHost);

  useEffect(() => {
    const watch = (event: { type: string; action?: { type: string; error?: unknown } }) => {
      if (event.action?.type === 'error' && isPortalError(event.action.error, 'hostChanged')) setMoved(true);
    };
    const stops = [queries.getQueryCache().subscribe(watch), queries.getMutationCache().subscribe(watch)];
    return () => {
      for (const stop of stops) stop();
    };
  }, [queries]);

  if (!moved) return null;
  const close = () => setMoved(false);
  return (
    <Dialog
      role="alertdialog"
      title={`You are no longer in ${hostName}`}
      description="You switched host in another tab, or lost access to this one. This page can read and change nothing until you reload it or go back."
      onClose={close}
      onSubmit={() => window.location.assign(links.home)}
      footer={
        <>
          <Button busy={back.isPending} onClick={() => back.mutate({ targetHostId: hostId }, { onSuccess: close })}>
            Go back to this host
          </Button>
          <Button type="submit" variant="primary">
            Reload
          </Button>
        </>
      }
    >
      <FormError error={back.error} />
    </Dialog>
  );
}
