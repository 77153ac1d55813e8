import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { listed } from '@/components/shared/words';
import { FormDialog } from '@/components/ui/dialog';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { mayGive } from '@/lib/contracts/accounts/roles';
import { updateUserHost } from '@/lib/contracts/accounts/users';
import { isPortalError } from '@/lib/contracts/errors';
import { listUserByHostId, type UserRow } from '@/lib/contracts/user';
import { RoleChoices } from './role-choices';

export function RolesDialog({ user, onClose }: { user: UserRow; onClose: () => void }) {
  const { userId, email } = user;
  const held = useCapabilities().user.roles;
  const update = usePortalCommand(updateUserHost);
  const [chosen, setChosen] = useState(user.portalRoles);
  const latest =
    usePortalQuery(listUserByHostId, { filters: [{ id: 'userId', value: userId }] }).data?.items[0] ?? user;
  // The newer version is used only once the user has been told of the conflict.
  const base = isPortalError(update.error, 'stale') ? latest : user;
  const portalRoles = [
    ...chosen.filter((role) => mayGive(held, role)),
    ...base.portalRoles.filter((role) => !mayGive(held, role)),
  ];
  const onSuccess = () => {
    toast.success(`Saved the roles of ${email}.`);
    onClose();
  };
  return (
    <FormDialog
      size="md"
      title={`Roles of ${email}`}
      description="A change binds their next request."
      submitLabel="Save"
      busy={update.isPending}
      onSubmit={() => update.mutate({ userId, portalRoles, aggregateVersion: base.aggregateVersion }, { onSuccess })}
      onClose={onClose}
    >
      <RoleChoices value={portalRoles} onChange={setChosen} />
      <FormError
        error={update.error}
        staleAdvice={`They now hold ${listed(latest.portalRoles) || 'no role'}. Saving again replaces that.`}
      />
    </FormDialog>
  );
}
