'use client';

import { KeyRound } from 'lucide-react';
import { Button } from '@/components/ui/button';
import type { Errand, Outcome, ProviderName } from '@/lib/contracts/sso/flow';
import { TripReport } from './trip-report';
import { useTrip } from './use-trip';

export interface ProviderOffer {
  providers: readonly ProviderName[];
  outcome?: Outcome;
}

/** Goes above a password form. */
export function ProviderButtons({ providers, outcome, errand }: ProviderOffer & { errand: Errand }) {
  const trip = useTrip(errand);
  return (
    <>
      <TripReport trip={trip} providers={providers} outcome={outcome} />
      {providers.length > 0 && (
        <div className="grid grid-cols-1 gap-2">
          {providers.map(({ providerId, name }) => (
            <Button
              key={providerId}
              icon={KeyRound}
              busy={trip.busyWith === providerId}
              onClick={() => trip.start(providerId)}
            >
              <span className="truncate">
                {errand.purpose === 'invitation' ? 'Join' : 'Continue'} with {name}
              </span>
            </Button>
          ))}
          <p className="mt-2 flex items-center gap-3 text-faint text-xs before:flex-1 before:border-t after:flex-1 after:border-t">
            or
          </p>
        </div>
      )}
    </>
  );
}
