'use client';

import { FormError } from '@/components/shared/form-error';
import { count } from '@/components/shared/words';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { deleteRule, type RuleRow } from '@/lib/contracts/rule';

interface DeleteRuleDialogProps {
  rule: RuleRow;
  onClose: () => void;
  onDeleted: () => void;
}

export function DeleteRuleDialog({ rule, onClose, onDeleted }: DeleteRuleDialogProps) {
  const { ruleId, aggregateVersion, uses } = rule;
  const command = usePortalCommand(deleteRule);
  const onSuccess = () => {
    toast.success(`Deleted ${ruleId}`);
    onDeleted();
  };
  return (
    <ConfirmDialog
      danger
      title={uses > 0 ? `${ruleId} is in use` : `Delete ${ruleId}?`}
      description={
        uses > 0
          ? `It is attached to ${count(uses, 'endpoint')}. Detach it from each before you delete it.`
          : "No endpoint uses it, so nobody's access changes. Revisions keep their own copy."
      }
      confirmLabel="Delete rule"
      disabled={uses > 0}
      busy={command.isPending || command.isSuccess}
      onConfirm={() => command.mutate({ ruleId, aggregateVersion }, { onSuccess })}
      onClose={onClose}
    >
      {command.error && <FormError error={command.error} staleAdvice="Deleting again removes their change too." />}
    </ConfirmDialog>
  );
}
