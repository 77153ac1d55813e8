import { FormError } from '@/components/shared/form-error';
import { nameOf, useLatest } from '@/components/shared/ownership/use-latest';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import type { RecordRow } from '@/lib/contracts/records/family';
import type { View } from './views';

export function DeleteRecordDialog({ view, row, onClose }: { view: View; row: RecordRow; onClose: () => void }) {
  const { kind } = view;
  const remove = usePortalCommand(kind.remove);
  const { ref } = useLatest(kind, row, remove.error);
  const blocker = view.blocker?.(row);
  const onSuccess = () => {
    toast.success(`Deleted the ${kind.noun}.`);
    onClose();
  };
  return (
    <ConfirmDialog
      danger
      title={`Delete the ${kind.noun} “${nameOf(kind, row)}”?`}
      description={blocker ? undefined : "This cannot be undone. Nothing depends on it, and nobody's access changes."}
      confirmLabel={`Delete ${kind.noun}`}
      busy={remove.isPending}
      disabled={Boolean(blocker)}
      onConfirm={() => remove.mutate(ref, { onSuccess })}
      onClose={onClose}
    >
      {blocker && <Callout tone="warning">{blocker}</Callout>}
      <FormError error={remove.error} staleAdvice="Delete it again if you still mean to." />
    </ConfirmDialog>
  );
}
