import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import type { Contract, InputOf } from '@/lib/contracts/define';
import { FormError } from './form-error';

interface ConfirmCommandProps<C extends Contract> {
  contract: C;
  input: InputOf<C>;
  title: string;
  description: ReactNode;
  confirmLabel: string;
  danger?: boolean;
  /** Said once it has succeeded. */
  done: string;
  onClose: () => void;
}

/** Asks, runs one command, and stays open with the reason if it is refused. */
export function ConfirmCommand<C extends Contract>({ contract, input, done, ...props }: ConfirmCommandProps<C>) {
  const command = usePortalCommand(contract);
  const onSuccess = () => {
    toast.success(done);
    props.onClose();
  };
  return (
    <ConfirmDialog busy={command.isPending} onConfirm={() => command.mutate(input, { onSuccess })} {...props}>
      <FormError error={command.error} />
    </ConfirmDialog>
  );
}
