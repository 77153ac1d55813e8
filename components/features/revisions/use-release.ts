import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { links } from '@/components/shared/links';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import type { PortalError } from '@/lib/contracts/errors';
import { publish, rollback } from '@/lib/contracts/policy';
import { requestApproval } from '@/lib/contracts/review/approval';
import type { ReviewProps } from './review';
import { isAbout, useApprovals } from './use-approvals';

export type Release = ReturnType<typeof useRelease>;

export function useRelease({ review: { digest, revision }, rollbackTo }: ReviewProps) {
  const router = useRouter();
  const approvals = useApprovals();
  const [publishing, rollingBack] = [usePortalCommand(publish), usePortalCommand(rollback)];
  const asking = usePortalCommand(requestApproval);
  const [error, setError] = useState<PortalError | null>(null);
  const since = revision ?? 0;
  const request = approvals?.requests.find((open) => isAbout(open, rollbackTo));

  // The card is gone once the policy is published, so callbacks given to `mutate` would never run.
  function run<Result>(command: Promise<Result>, then: (result: Result) => void) {
    setError(null);
    command.then(then, setError);
  }

  return {
    error,
    busy: publishing.isPending || rollingBack.isPending || asking.isPending,
    label: rollbackTo ? 'Roll back' : `Publish revision ${since + 1}`,
    needsApproval: approvals?.required ?? false,
    approvers: approvals?.approvers ?? [],
    request,
    /** The request is for the very policy that is on screen. */
    seen: request?.digest === digest,

    ask(message: string, overrideReason?: string) {
      const subject = rollbackTo ? 'rollback' : 'publish';
      run(asking.mutateAsync({ subject, message, overrideReason, digest, since, revision: rollbackTo }), () =>
        toast.success('Requested approval'),
      );
    },

    go(message: string, overrideReason?: string) {
      const terms = { message, overrideReason, since };
      const command = rollbackTo
        ? rollingBack.mutateAsync({ ...terms, revision: rollbackTo })
        : publishing.mutateAsync({ ...terms, digest });
      run(command, (made) => {
        toast.success(
          `${rollbackTo ? `Rolled back to revision ${rollbackTo}, as` : 'Published'} revision ${made.revision}`,
        );
        router.push(links.revision(made.revision));
      });
    },
  };
}
