import { Callout } from '@/components/ui/callout';
import { describeFailure, type Outcome, type ProviderName } from '@/lib/contracts/sso/flow';
import type { useTrip } from './use-trip';

interface TripReportProps {
  trip: ReturnType<typeof useTrip>;
  providers: readonly ProviderName[];
  outcome?: Outcome;
}

/** Why this trip to a provider could not start, or else why the last one failed. */
export function TripReport({ trip, providers, outcome }: TripReportProps) {
  if (trip.error) return <Callout tone="danger">{trip.error.message}</Callout>;
  if (!trip.isIdle || !outcome || outcome.sso === 'linked') return null;
  const name = providers.find(({ providerId }) => providerId === outcome.provider)?.name;
  return <Callout tone="danger">{describeFailure(outcome.sso, name)}</Callout>;
}
