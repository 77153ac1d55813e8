import { useIsMutating } from '@tanstack/react-query';
import { usePortalQuery } from '@/lib/client/hooks';
import { previewPublish } from '@/lib/contracts/policy';

/** How the draft differs from what is published. It pauses during a save, which would otherwise wait for it. */
export function useUnpublished() {
  const saving = useIsMutating() > 0;
  return usePortalQuery(previewPublish, saving ? undefined : {}, { keepPrevious: true }).data;
}
