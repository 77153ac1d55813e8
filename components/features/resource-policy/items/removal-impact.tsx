import { useMemo } from 'react';
import { useAccess } from '@/components/features/resource-policy/use-access';
import { ChangeList } from '@/components/shared/change-list';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { accessImpactOf } from '@/lib/policy/impact';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { without } from './identity';

/** What the draft would decide differently without this row. */
export default function RemovalImpact({ section, row }: { section: keyof AccessDocument; row: object }) {
  const { access, query } = useAccess();
  const lines = useMemo(() => accessImpactOf(access, without(access, section, row)), [access, section, row]);
  if (query.error) return <ErrorState error={query.error} onRetry={query.refetch} />;
  return query.isPending ? <LoadingState /> : <ChangeList label="What would change" changes={lines} />;
}
