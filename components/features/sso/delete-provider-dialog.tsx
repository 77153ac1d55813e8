import { FormError } from '@/components/shared/form-error';
import { count } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { deleteOidcProvider, getFreshOidcProvider, type ProviderRow } from '@/lib/contracts/sso/providers';

export function DeleteProviderDialog({ provider, onClose }: { provider: ProviderRow; onClose: () => void }) {
  const remove = usePortalCommand(deleteOidcProvider);
  const fresh = usePortalQuery(getFreshOidcProvider, { providerId: provider.providerId });
  const { providerId, name, identities, mappings, aggregateVersion } = fresh.data ?? provider;
  const lockOut = fresh.data?.onlyWayIn ?? 0;
  const onSuccess = () => {
    toast.success(`Deleted ${name}.`);
    onClose();
  };
  return (
    <ConfirmDialog
      title={`Delete ${name}?`}
      description={
        identities + mappings === 0
          ? 'No account is linked to it, and no host maps its groups.'
          : `This unlinks and signs out ${count(identities, 'account')}, and deletes ${count(mappings, 'group mapping')} across all hosts. The memberships that only it gave end now.`
      }
      confirmLabel="Delete provider"
      danger
      busy={remove.isPending}
      disabled={fresh.isPending}
      onConfirm={() =>
        remove.mutate({ providerId, aggregateVersion, lockOut }, { onSuccess, onError: () => fresh.refetch() })
      }
      onClose={onClose}
    >
      {lockOut > 0 && (
        <Callout tone="warning" title={`It is the only way in for ${count(lockOut, 'account')}`}>
          Each will need a reset link from an admin.
        </Callout>
      )}
      <FormError error={remove.error} staleAdvice="Delete it again if you still mean to." />
    </ConfirmDialog>
  );
}
