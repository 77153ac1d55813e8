import { usePortalQuery } from '@/lib/client/hooks';
import { getRevision } from '@/lib/contracts/policy';

/** The revision in force, which is always the newest: a rollback makes a new one. */
export function usePublished() {
  const { data, error } = usePortalQuery(getRevision, { limit: 1 });
  return { published: data?.items[0], error };
}
