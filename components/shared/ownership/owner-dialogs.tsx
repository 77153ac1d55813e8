import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { useCan, useCapabilities } from '@/components/shared/use-capabilities';
import { listed } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog, FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import type { OwnedKind, RecordRow } from '@/lib/contracts/records/family';
import { getPositionLabel, getUserLabel } from '@/lib/contracts/records/labels';
import { LabelPicker } from './label-picker';
import { PositionField } from './position-field';
import { nameOf, useLatest } from './use-latest';

interface OwnerDialogProps {
  kind: OwnedKind;
  row: RecordRow;
  onClose: () => void;
}

const ownersOf = (row?: RecordRow) => listed([row?.ownerEmail ?? [], row?.ownerPositionId ?? []].flat()) || 'nobody';

export function TransferDialog({ kind, row, onClose }: OwnerDialogProps) {
  const before = { ownerUserId: row.ownerUserId ?? '', ownerPositionId: row.ownerPositionId ?? '' };
  const [ownerUserId, setUser] = useState(before.ownerUserId);
  const [ownerPositionId, setPosition] = useState(before.ownerPositionId);
  const transfer = usePortalCommand(kind.transfer);
  const latest = useLatest(kind, row, transfer.error);
  const name = nameOf(kind, row);
  const unchanged = ownerUserId === before.ownerUserId && ownerPositionId === before.ownerPositionId;

  const { userId } = useCapabilities().user;
  const seesAll = useCan(kind.clear);
  const held = usePortalQuery(getPositionLabel, { entity: kind.entity }).data?.items;
  const givesUp = !seesAll && ownerUserId !== userId && held?.every(({ id }) => id !== ownerPositionId);

  const onSuccess = () => {
    toast.success(`Transferred ${name}.`);
    onClose();
  };
  return (
    <FormDialog
      title={`Transfer ${name}`}
      description="Choose who owns it from now on: a user, a position or both."
      submitLabel={latest.stale ? 'Transfer anyway' : 'Transfer'}
      busy={transfer.isPending}
      disabled={unchanged}
      onSubmit={() => transfer.mutate({ ...latest.ref, ownerUserId, ownerPositionId }, { onSuccess })}
      onClose={onClose}
    >
      <Field label="User" error={errorAt(transfer.error, 'ownerUserId')}>
        <LabelPicker
          label="User"
          labels={getUserLabel}
          none="No user"
          value={ownerUserId}
          valueLabel={row.ownerEmail}
          onChange={setUser}
        />
      </Field>
      <PositionField
        kind={kind}
        label="Position"
        value={ownerPositionId}
        error={errorAt(transfer.error, 'ownerPositionId')}
        onChange={setPosition}
      />
      {givesUp && (ownerUserId || ownerPositionId) && (
        <Callout tone="warning">You will no longer own this {kind.noun}, and cannot take it back yourself.</Callout>
      )}
      <FormError
        error={transfer.error}
        fields={Object.keys(before)}
        staleAdvice={`It now belongs to ${ownersOf(latest.row)}.`}
      />
    </FormDialog>
  );
}

export function ClearOwnerDialog({ kind, row, onClose }: OwnerDialogProps) {
  const clear = usePortalCommand(kind.clear);
  const latest = useLatest(kind, row, clear.error);
  const name = nameOf(kind, row);
  const onSuccess = () => {
    toast.success(`${name} has no owner now.`);
    onClose();
  };
  return (
    <ConfirmDialog
      title={`Clear the owner of ${name}?`}
      description={`It belongs to ${ownersOf(latest.row)}. With no owner, only administrators see it.`}
      confirmLabel="Clear owner"
      busy={clear.isPending}
      onConfirm={() => clear.mutate(latest.ref, { onSuccess })}
      onClose={onClose}
    >
      <FormError error={clear.error} staleAdvice="Check its owners above, and clear them if you still mean to." />
    </ConfirmDialog>
  );
}
