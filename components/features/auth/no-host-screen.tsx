'use client';

import { endSession } from '@/components/shared/shell/session';
import { Button } from '@/components/ui/button';
import { AuthCard } from './auth-card';

export function NoHostScreen({ email }: { email: string }) {
  return (
    <AuthCard
      title="You have no host"
      description={`${email} has been disabled in, or removed from, every host that it belonged to.`}
    >
      <p className="text-soft">
        Ask your administrator to enable you or to invite you again. If you have an invitation, open its link now.
      </p>
      <div className="grid grid-cols-2 gap-2">
        <Button onClick={() => endSession()}>Sign out</Button>
        <Button variant="primary" onClick={() => window.location.reload()}>
          Check again
        </Button>
      </div>
    </AuthCard>
  );
}
