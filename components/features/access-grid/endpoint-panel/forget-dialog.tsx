import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useMemo } from 'react';
import { flushSync } from 'react-dom';
import type { GridModel, GridRow } from '@/components/features/access-grid/model/grid-model';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { FormError } from '@/components/shared/form-error';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { deleteApiEndpoint } from '@/lib/contracts/endpoint';
import type { PortalError } from '@/lib/contracts/errors';
import { forgetting } from './widening';

interface ForgetDialogProps {
  model: GridModel;
  row: GridRow;
  onForgotten: () => void;
  onClose: () => void;
}

export function ForgetDialog({ model, row, onForgotten, onClose }: ForgetDialogProps) {
  const version = useVersionRef();
  const queries = useQueryClient();
  const { widens, text } = useMemo(() => forgetting(model, row), [model, row]);
  const forget = useMutation<unknown, PortalError>({
    mutationFn: () => call(deleteApiEndpoint, { ...version, endpointId: row.endpointId }),
    // The panel closes before anything is refreshed, or it would ask for an endpoint that is gone.
    onSuccess() {
      flushSync(onForgotten);
      toast.success(`Forgot ${row.endpoint}.`);
      return queries.invalidateQueries();
    },
  });
  const returns = row.origin === 'spec' && !row.retired ? ' Importing the specification again brings it back.' : '';
  return (
    <ConfirmDialog
      title={`Forget ${row.endpoint}?`}
      description={`Its grants and filters go with it.${returns}`}
      confirmLabel="Forget endpoint"
      danger
      busy={forget.isPending}
      onConfirm={() => forget.mutate()}
      onClose={onClose}
    >
      <Callout tone={widens ? 'warning' : 'neutral'}>{text}</Callout>
      <FormError error={forget.error} />
    </ConfirmDialog>
  );
}
