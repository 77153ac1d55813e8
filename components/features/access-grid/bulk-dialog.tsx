import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { FormError } from '@/components/shared/form-error';
import { count, numeral } from '@/components/shared/words';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { bulkUpdateApiEndpointAccess } from '@/lib/contracts/endpoint';
import type { PortalError } from '@/lib/contracts/errors';
import { Consequences, OutOfView } from './bulk-notes';
import { type BulkAction, type BulkPlan, bulkPlan, inBatches } from './model/bulk-plan';
import type { GridColumn, GridContext, GridRow } from './model/grid-model';
import { titleOf } from './model/holder-words';

/** Sends the edits in batches, and refreshes the grid once. After a failure the plan shrinks to what is left. */
function useBulkUpdate() {
  const version = useVersionRef();
  const queries = useQueryClient();
  const [sent, setSent] = useState(0);
  const update = useMutation<void, PortalError, BulkPlan>({
    async mutationFn(plan) {
      setSent(0);
      for (const edits of inBatches(plan.edits)) {
        await call(bulkUpdateApiEndpointAccess, { ...version, edits });
        setSent((before) => before + edits.length);
      }
    },
    onSettled: () => queries.invalidateQueries(),
  });
  return { update, sent };
}

interface BulkDialogProps {
  action: BulkAction;
  rows: GridRow[];
  outOfView: GridRow[];
  column: GridColumn;
  context: GridContext;
  onDone: () => void;
  onClose: () => void;
}

export function BulkDialog({ action, rows, outOfView, column, context, onDone, onClose }: BulkDialogProps) {
  const { update, sent } = useBulkUpdate();
  const fresh = useMemo(() => bulkPlan(action, rows, column, context), [action, rows, column, context]);
  const plan = update.isPending || update.isSuccess ? update.variables : fresh;
  const size = plan.edits.length;
  const what = `${count(size, 'endpoint')} ${action === 'grant' ? 'to' : 'from'} ${titleOf(column)}`;
  const verb = action === 'grant' ? 'Grant' : 'Revoke';

  function onSuccess() {
    toast.success(`${action === 'grant' ? 'Granted' : 'Revoked'} ${what}.`);
    onDone();
  }

  return (
    <ConfirmDialog
      title={size > 0 ? `${verb} ${what}?` : `Nothing to ${action}`}
      confirmLabel={verb}
      danger={action === 'revoke'}
      disabled={size === 0}
      busy={update.isPending}
      onConfirm={() => update.mutate(plan, { onSuccess })}
      onClose={onClose}
    >
      <Consequences {...{ action, plan, column, context }} />
      <OutOfView rows={outOfView} selected={rows.length} />
      {update.isPending && sent > 0 && (
        <progress aria-label="Saved so far" value={sent} max={size} className="h-1.5 w-full accent-accent" />
      )}
      {update.error && sent > 0 && <p>The first {numeral(sent)} were saved. The figures above are what is left.</p>}
      <FormError
        error={update.error}
        staleAdvice="The figures above now include their change. Check them and go again."
      />
    </ConfirmDialog>
  );
}
