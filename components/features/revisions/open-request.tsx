import { Check, CircleCheck, Clock, Rocket } from 'lucide-react';
import { FormError } from '@/components/shared/form-error';
import { TimeAgo } from '@/components/shared/time-ago';
import { listed } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { usePortalCommand } from '@/lib/client/hooks';
import { type Approval, approve, declineApproval } from '@/lib/contracts/review/approval';
import type { Release } from './use-release';

interface DecisionProps {
  request: Approval;
  /** False while the screen shows another policy than the request's. */
  seen?: boolean;
}

/** What the caller can do about a request, besides publishing it. */
export function RequestButtons({ request: { approvalId, own, state }, seen = true }: DecisionProps) {
  const [approving, declining] = [usePortalCommand(approve), usePortalCommand(declineApproval)];
  return (
    <>
      <FormError error={approving.error ?? declining.error} />
      <Button busy={declining.isPending} onClick={() => declining.mutate({ approvalId })}>
        {own ? 'Withdraw' : 'Decline'}
      </Button>
      {!own && state === 'waiting' && (
        <Button
          variant="primary"
          icon={Check}
          disabled={!seen}
          busy={approving.isPending}
          onClick={() => approving.mutate({ approvalId })}
        >
          Approve
        </Button>
      )}
    </>
  );
}

export function OpenRequest({ request, release }: { request: Approval; release: Release }) {
  const { message, requestedBy, requestedAt, approvedBy, overrideReason, own } = request;
  return (
    <>
      <div className="flex items-center gap-2">
        <div className="wrap-anywhere grid min-w-0 flex-1 gap-0.5">
          <p className="flex flex-wrap items-center gap-2 font-medium">
            {message}
            <Badge tone={approvedBy ? 'success' : 'warning'} icon={approvedBy ? CircleCheck : Clock}>
              {approvedBy ? `Approved by ${approvedBy}` : 'Waiting for approval'}
            </Badge>
          </p>
          <p className="text-soft">
            Requested by {requestedBy} <TimeAgo at={requestedAt} />.{' '}
            {own && !approvedBy && `Send this page to ${listed(release.approvers, 'or')}. `}
            Any edit makes it void.
          </p>
        </div>
        <RequestButtons request={request} seen={release.seen} />
        {approvedBy && (
          <Button variant="primary" icon={Rocket} busy={release.busy} onClick={() => release.go(message)}>
            {release.label}
          </Button>
        )}
      </div>
      {overrideReason && (
        <Callout tone="warning" title="It goes ahead although saved tests fail">
          {overrideReason}
        </Callout>
      )}
    </>
  );
}
