import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { ConfirmDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import { sentence } from '@/lib/contracts/events/names';
import {
  approveTemporaryGrant,
  declineTemporaryGrant,
  type GrantRow,
  revokeTemporaryGrant,
} from '@/lib/contracts/grants/grants';
import { describeGiven } from '@/lib/contracts/grants/words';
import { timeText } from './columns';

export type GrantAction = GrantRow['actions'][number];

const contracts = {
  approve: approveTemporaryGrant,
  decline: declineTemporaryGrant,
  withdraw: revokeTemporaryGrant,
  revoke: revokeTemporaryGrant,
};

function effectOf(action: GrantAction, { startTs, endTs, reason }: GrantRow): string {
  if (action === 'revoke') return 'It ends now, here and at every connected gateway. This cannot be undone.';
  const from = new Date(startTs) > new Date() ? `From ${timeText(startTs)} until` : 'Until';
  return `${from} ${timeText(endTs)}. The reason given is “${reason}”.`;
}

interface ActionDialogProps {
  action: GrantAction;
  grant: GrantRow;
  onDone: (grant: GrantRow) => void;
  onClose: () => void;
}

export function ActionDialog({ action, grant, onDone, onClose }: ActionDialogProps) {
  const command = usePortalCommand(contracts[action]);
  const [note, setNote] = useState('');
  const verb = sentence([action]);
  return (
    <ConfirmDialog
      title={`${verb} ${describeGiven(grant)} for ${grant.email}?`}
      description={effectOf(action, grant)}
      confirmLabel={verb}
      danger={action !== 'approve'}
      busy={command.isPending}
      onConfirm={() => command.mutate({ grantId: grant.grantId, note }, { onSuccess: onDone })}
      onClose={onClose}
    >
      {(action === 'decline' || action === 'revoke') && (
        <Field label="Note" hint="Optional. The person sees it." error={errorAt(command.error, 'note')}>
          <Input value={note} onChange={(event) => setNote(event.target.value)} />
        </Field>
      )}
      <FormError error={command.error} fields={['note']} />
    </ConfirmDialog>
  );
}
