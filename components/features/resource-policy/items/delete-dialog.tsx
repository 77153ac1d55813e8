import { lazy, Suspense } from 'react';
import { FormError } from '@/components/shared/form-error';
import { ConfirmDialog } from '@/components/ui/dialog';
import { LoadingState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import type { Kind, Stored } from './kinds';

const RemovalImpact = lazy(() => import('./removal-impact'));

interface DeleteDialogProps<Fields> {
  kind: Kind<Fields>;
  row: Stored<Fields>;
  /** What depends on the row, and whose access its loss would widen. */
  consequence: string;
  onClose: () => void;
}

export function DeleteDialog<Fields extends object>({ kind, row, consequence, onClose }: DeleteDialogProps<Fields>) {
  const command = usePortalCommand(kind.remove);
  const name = `the ${kind.noun} “${kind.nameOf(row)}”`;
  const onSuccess = () => {
    toast.success(`Deleted ${name} from the draft`);
    onClose();
  };
  return (
    <ConfirmDialog
      danger
      size="md"
      title={`Delete ${name}?`}
      description={consequence}
      confirmLabel="Delete"
      busy={command.isPending}
      onConfirm={() => command.mutate({ itemId: row.itemId, aggregateVersion: row.aggregateVersion }, { onSuccess })}
      onClose={onClose}
    >
      <FormError error={command.error} staleAdvice="Nothing was deleted. Close this and look at it again." />
      <Suspense fallback={<LoadingState label="Working out what would change…" />}>
        <RemovalImpact section={kind.section} row={row} />
      </Suspense>
    </ConfirmDialog>
  );
}
