import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { LongList } from '@/components/shared/long-list';
import { count, listed } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { ConfirmDialog, Dialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { principals } from '@/lib/contracts/principal';
import { type PrincipalProps, UsesList } from './uses-list';

export function DeletePrincipalDialog({
  kind,
  principal,
  onDeleted,
  onClose,
}: PrincipalProps & { onDeleted: () => void; onClose: () => void }) {
  const remove = usePortalCommand(principals[kind].remove);
  const [withMembers, setWithMembers] = useState(false);
  const { name, members, usedBy, keptBy = [], parents = [], aggregateVersion } = principal;
  if (usedBy.length > 0 || keptBy.length > 0) {
    return (
      <Dialog
        role="alertdialog"
        size="md"
        title={`${name} is in use, so it cannot be deleted`}
        description={
          usedBy.length > 0 && `First remove its grants and filters from ${count(usedBy.length, 'endpoint')}.`
        }
        footer={<Button onClick={onClose}>Keep it</Button>}
        onClose={onClose}
      >
        {usedBy.length > 0 && <UsesList kind={kind} principal={principal} />}
        <LongList label="Reasons" items={keptBy}>
          {(reason) => reason}
        </LongList>
      </Dialog>
    );
  }
  const onSuccess = () => {
    toast.success(`Deleted ${name}.`);
    onDeleted();
  };
  return (
    <ConfirmDialog
      danger
      title={`Delete ${name}?`}
      description={`No grant or filter in the draft names it. ${members > 0 ? `${count(members, 'member')} will lose it at once.` : 'It has no members.'}`}
      confirmLabel={`Delete ${kind}`}
      busy={remove.isPending}
      disabled={members > 0 && !withMembers}
      onConfirm={() => remove.mutate({ name, aggregateVersion, withMembers }, { onSuccess })}
      onClose={onClose}
    >
      {kind === 'role' && parents.length > 0 && (
        <p className="text-soft">
          Once you publish, a token that carries it loses what it inherits from {listed(parents)}, filters included.
        </p>
      )}
      {members > 0 && (
        <Checkbox
          checked={withMembers}
          onChange={setWithMembers}
          label={`Remove its ${count(members, 'member')} too`}
        />
      )}
      <FormError error={remove.error} staleAdvice="Delete it again if you still mean to." />
    </ConfirmDialog>
  );
}
