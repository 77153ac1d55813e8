'use client';

import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { TimeAgo } from '@/components/shared/time-ago';
import { useUrlParams } from '@/components/shared/use-url-state';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { ErrorState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { outcomeIn } from '@/lib/contracts/sso/flow';
import { deleteIdentity, getIdentity, type LinkRow } from '@/lib/contracts/sso/identities';
import { TripReport } from './trip-report';
import { forgetOutcome, useTrip } from './use-trip';

export function LinkedAccounts() {
  const { data, error, refetch } = usePortalQuery(getIdentity, {});
  const outcome = outcomeIn(Object.fromEntries(useUrlParams()));
  const trip = useTrip({ purpose: 'link' });
  const [unlinking, setUnlinking] = useState<LinkRow>();
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data?.total) return null;
  const tried = data.items.find((row) => row.providerId === outcome?.provider);

  function unlink(row: LinkRow) {
    forgetOutcome();
    setUnlinking(row);
  }

  return (
    <Section title="Single sign-on" description="Link a provider to sign in through it, in all your hosts.">
      <TripReport trip={trip} providers={data.items} outcome={outcome} />
      {outcome?.sso === 'linked' && tried?.identity && <Callout tone="success">Linked {tried.name}.</Callout>}
      <ul className="card divide-y">
        {data.items.map((row) => (
          <li key={row.providerId} className="flex items-start justify-between gap-3 px-3 py-2.5">
            <div className="wrap-anywhere min-w-0">
              <p className="font-medium">{row.name}</p>
              {row.identity ? <IdentityFacts {...row.identity} /> : <p className="text-soft">Not linked</p>}
            </div>
            <Button
              aria-label={`${row.identity ? 'Unlink' : 'Link'} ${row.name}`}
              className="mt-1"
              busy={trip.busyWith === row.providerId}
              onClick={() => (row.identity ? unlink(row) : trip.start(row.providerId))}
            >
              {row.identity ? 'Unlink' : 'Link'}
            </Button>
          </li>
        ))}
      </ul>
      {unlinking && (
        <ConfirmCommand
          contract={deleteIdentity}
          input={{ providerId: unlinking.providerId }}
          title={`Unlink ${unlinking.name}?`}
          description="You lose the roles, groups and positions that only it gave you, and are signed out everywhere else."
          confirmLabel="Unlink"
          danger
          done={`Unlinked ${unlinking.name}.`}
          onClose={() => setUnlinking(undefined)}
        />
      )}
    </Section>
  );
}

function IdentityFacts({ label, groups, heardAt }: NonNullable<LinkRow['identity']>) {
  return (
    <div className="text-soft">
      <p>
        Linked as {label}. Last used <TimeAgo at={heardAt} />
        {groups.length === 0 ? ', when it sent no groups.' : '.'}
      </p>
      {groups.length > 0 && (
        <details>
          <summary className="cursor-pointer">It sent {count(groups.length, 'group')}</summary>
          <p className="max-h-40 overflow-y-auto whitespace-pre-line pl-3.5 font-mono text-xs leading-5">
            {groups.join('\n')}
          </p>
        </details>
      )}
    </div>
  );
}
