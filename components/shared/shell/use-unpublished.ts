import { useIsMutating } from '@tanstack/react-query';
import { useCan } from '@/components/shared/use-capabilities';
import { usePortalQuery } from '@/lib/client/hooks';
import { getPendingChange } from '@/lib/contracts/review/pending';

/** How many edits are not published. It pauses during a save, which would otherwise wait for it. */
export function useUnpublished() {
  const saving = useIsMutating() > 0;
  const allowed = useCan(getPendingChange);
  return usePortalQuery(getPendingChange, allowed && !saving ? { limit: 0 } : undefined, { keepPrevious: true }).data;
}
