import { revisionFromParam } from '@/components/shared/revision-param';
import { useUrlParams } from '@/components/shared/use-url-state';
import type { ReachAt } from '@/lib/contracts/reach/review';

/** The policy that the address asks about: the published one unless `at` is `draft` or a number. */
export function useAt(): ReachAt {
  const at = useUrlParams().get('at');
  return at === 'draft' ? at : (revisionFromParam(at) ?? 'published');
}
