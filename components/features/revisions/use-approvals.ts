import { useCan } from '@/components/shared/use-capabilities';
import { usePortalQuery } from '@/lib/client/hooks';
import { type Approval, getApproval } from '@/lib/contracts/review/approval';

export const useApprovals = () => usePortalQuery(getApproval, useCan(getApproval) ? {} : undefined).data;

/** Whether a request is for this rollback, or with none, for the draft. */
export const isAbout = ({ subject, revision }: Approval, rollbackTo: number | undefined) =>
  rollbackTo ? revision === rollbackTo : subject === 'publish';
