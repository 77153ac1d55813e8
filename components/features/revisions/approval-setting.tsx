import { UserCheck } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { links } from '@/components/shared/links';
import { Button, ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { requestApproval, requireApproval } from '@/lib/contracts/review/approval';
import { RequestButtons } from './open-request';
import { isAbout, useApprovals } from './use-approvals';

export function ApprovalSetting() {
  const approvals = useApprovals();
  const [asking, setAsking] = useState<'on' | 'off'>();
  if (!approvals) return null;
  const onClose = () => setAsking(undefined);
  return (
    <>
      <Button variant="ghost" icon={UserCheck} onClick={() => setAsking(approvals.required ? 'off' : 'on')}>
        Approval is {approvals.required ? 'required' : 'off'}
      </Button>
      {asking === 'on' && (
        <ConfirmCommand
          contract={requireApproval}
          input={{}}
          title="Require a second pair of eyes?"
          description="Another access admin will have to approve each publish, rollback and temporary grant in this host, and switching this off again."
          confirmLabel="Require approval"
          done="Approval is now required"
          onClose={onClose}
        />
      )}
      {asking === 'off' && (
        <ConfirmCommand
          contract={requestApproval}
          input={{ subject: 'switch-off', message: 'Stop requiring approval' }}
          title="Stop requiring approval?"
          description="It stays required until another access admin agrees. After that, any access admin can publish alone."
          confirmLabel="Ask to switch it off"
          done="Requested approval"
          onClose={onClose}
        />
      )}
    </>
  );
}

/** The open requests that are not for what is under review. */
export function OtherRequests({ rollbackTo }: { rollbackTo?: number }) {
  const others = useApprovals()?.requests.filter(
    (request) => request.state !== 'void' && !isAbout(request, rollbackTo),
  );
  return others?.map((request) => {
    const { approvalId, subject, requestedBy, revision } = request;
    const wish = {
      publish: 'publish the draft',
      rollback: `roll back to revision ${revision}`,
      'switch-off': 'stop requiring approval',
    }[subject];
    const review = <ButtonLink href={revision ? links.rollback(revision) : links.publish}>Review</ButtonLink>;
    return (
      <Callout
        key={approvalId}
        tone="accent"
        className="items-center *:mt-0"
        title={`${requestedBy} asks to ${wish}`}
        action={subject === 'switch-off' ? <RequestButtons request={request} /> : review}
      />
    );
  });
}
