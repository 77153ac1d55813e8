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
import { type BulkAction, type BulkPlan, bulkPlan, inBatches } from './model/bulk-plan';
import type { GridColumn, GridContext, GridRow } from './model/grid-model';
import { titleOf } from './model/holder-words';

function consequences(
  action: BulkAction,
  plan: BulkPlan,
  { dimension, name }: GridColumn,
  { config, heirs }: GridContext,
) {
  const on = (size: number, text: string) => (size > 0 ? [`On ${count(size, 'endpoint')}, ${text}`] : []);
  const common = [
    ...on(plan.getOwnEntry, 'an entry of its own replaces the key or default that it followed.'),
    ...on(plan.followed, 'the change also applies to endpoints that follow it.'),
    ...on(plan.retired, 'nothing changes, because a retired endpoint stays denied.'),
    ...on(plan.wake, 'the standard rule also puts other idle grants or filters in force.'),
    ...(dimension === 'role' && heirs.has(name) && plan.edits.length > 0
      ? ['The change passes to the roles that inherit from it.']
      : []),
  ];
  if (action === 'revoke') {
    return [
      ...on(plan.unchanged, 'there is no grant to revoke.'),
      ...on(plan.inherit, 'it still gets in by a grant that it inherits, with the rows and columns of its parents.'),
      ...on(plan.loseFilters, 'its filters go too. A caller who also holds another grant is no longer held to them.'),
      ...on(plan.stayOpen, 'callers can still get in with no grant. Any filters there are left alone.'),
      ...common,
    ];
  }
  return [
    ...on(plan.keepFilters, 'the cell has filters, which are left alone.'),
    ...on(plan.unchanged, 'it is already granted, so nothing changes.'),
    ...on(plan.close, 'callers with no grant get in today, and no longer will.'),
    ...common,
    ...(dimension === 'attribute' ? ['Where several attributes are granted, a caller needs all of them.'] : []),
    ...(config.accessRuleLogic === 'all' ? ['A caller must also pass every other access rule of an endpoint.'] : []),
  ];
}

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
  column: GridColumn;
  context: GridContext;
  onDone: () => void;
  onClose: () => void;
}

export function BulkDialog({ action, rows, column, context, onDone, onClose }: BulkDialogProps) {
  const { update, sent } = useBulkUpdate();
  const fresh = useMemo(() => bulkPlan(action, rows, column, context), [action, rows, column, context]);
  const plan = update.isPending || update.isSuccess ? update.variables : fresh;
  const size = plan.edits.length;
  const what = `${count(size, 'endpoint')} ${action === 'grant' ? 'to' : 'from'} ${titleOf(column)}`;
  const notes = consequences(action, plan, column, context);
  const verb = action === 'grant' ? 'Grant' : 'Revoke';

  function onSuccess() {
    toast.success(`${action === 'grant' ? 'Granted' : 'Revoked'} ${what}.`);
    onDone();
  }

  return (
    <ConfirmDialog
      title={size > 0 ? `${verb} ${what}?` : `Nothing to ${action}`}
      description={size > 0 && action === 'grant' && 'A cell with no filters gets every row and column.'}
      confirmLabel={verb}
      danger={action === 'revoke'}
      disabled={size === 0}
      busy={update.isPending}
      onConfirm={() => update.mutate(plan, { onSuccess })}
      onClose={onClose}
    >
      {notes.length > 0 && (
        <ul className="grid list-disc gap-1 pl-4 text-soft">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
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
