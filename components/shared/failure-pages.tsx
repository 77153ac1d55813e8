'use client';

import { CircleAlert, MapPinOff } from 'lucide-react';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { links } from './links';

const homeLink = <ButtonLink href={links.home}>Go to the home page</ButtonLink>;

export function NotFoundPage() {
  return (
    <div className="pt-[15vh]">
      <EmptyState icon={MapPinOff} title="There is no page at this address" action={homeLink}>
        Check the link for a slip, or start again from the home page.
      </EmptyState>
    </div>
  );
}

export function ErrorPage({ error }: { error: Error & { digest?: string } }) {
  const actions = (
    <>
      <Button variant="primary" onClick={() => window.location.reload()}>
        Reload
      </Button>
      {homeLink}
    </>
  );
  return (
    <div role="alert" className="pt-[15vh]">
      <EmptyState icon={CircleAlert} title="This page failed" action={actions}>
        What you had saved is safe. If reloading does not help, give whoever runs the portal this detail:
        <code className="mt-2 block text-xs">{error.digest ?? error.message}</code>
      </EmptyState>
    </div>
  );
}
