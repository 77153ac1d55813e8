import { Ban, CircleCheck, Crown, KeyRound, ShieldCheck, UserMinus } from 'lucide-react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { FormError } from '@/components/shared/form-error';
import { LinkDialog } from '@/components/shared/one-time-link';
import { useCan } from '@/components/shared/use-capabilities';
import { ConfirmDialog } from '@/components/ui/dialog';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { usePortalCommand } from '@/lib/client/hooks';
import {
  createPasswordReset,
  deleteUserHost,
  lockUser,
  unlockUser,
  updateUserAdmin,
} from '@/lib/contracts/accounts/users';
import type { UserRow } from '@/lib/contracts/user';
import { RolesDialog } from './roles-dialog';

export interface UserAction {
  kind: keyof typeof dialogs;
  user: UserRow;
}

interface DialogProps {
  user: UserRow;
  onClose: () => void;
}

export function UserActions({ user, onChoose }: { user: UserRow; onChoose: (action: UserAction) => void }) {
  const isAdmin = useCan(updateUserAdmin);
  const manages = useCan(lockUser) && (isAdmin || !user.isAdmin);
  const choose = (kind: UserAction['kind']) => () => onChoose({ kind, user });
  return (
    <Menu label={`Actions for ${user.email}`}>
      <MenuItem icon={ShieldCheck} onSelect={choose('roles')}>
        Set roles
      </MenuItem>
      {isAdmin && (
        <>
          <MenuItem icon={Crown} disabled={user.locked && !user.isAdmin} onSelect={choose('admin')}>
            {user.isAdmin ? 'Unmake admin' : 'Make admin'}
          </MenuItem>
          <MenuItem icon={KeyRound} onSelect={choose('reset')}>
            Reset password
          </MenuItem>
        </>
      )}
      {manages && (
        <>
          <MenuSeparator />
          {user.locked ? (
            <MenuItem icon={CircleCheck} onSelect={choose('enable')}>
              Enable
            </MenuItem>
          ) : (
            <MenuItem icon={Ban} onSelect={choose('disable')}>
              Disable
            </MenuItem>
          )}
          <MenuItem danger icon={UserMinus} onSelect={choose('remove')}>
            Remove
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

function ResetDialog({ user: { userId, email }, onClose }: DialogProps) {
  const reset = usePortalCommand(createPasswordReset);
  if (reset.data) return <LinkDialog title="Copy the reset link" issued={reset.data} onClose={onClose} />;
  return (
    <ConfirmDialog
      title={`Reset the password of ${email}?`}
      description="You get a link to send them. Whoever uses it takes the account, in every host, and ends its sessions and tokens."
      confirmLabel="Create link"
      busy={reset.isPending}
      onConfirm={() => reset.mutate({ userId })}
      onClose={onClose}
    >
      <FormError error={reset.error} />
    </ConfirmDialog>
  );
}

const adminNote = (isAdmin: boolean) =>
  isAdmin ? ' If they are enabled in no other host, they stop being an admin.' : '';

const dialogs = {
  roles: RolesDialog,
  reset: ResetDialog,
  admin: ({ user: { userId, email, isAdmin }, onClose }: DialogProps) => (
    <ConfirmCommand
      danger
      contract={updateUserAdmin}
      input={{ userId, isAdmin: !isAdmin }}
      title={isAdmin ? `Take admin from ${email}?` : `Make ${email} an admin?`}
      description={
        isAdmin
          ? 'They keep only the roles that each of their hosts gave them.'
          : 'An admin can enter every host and do everything there.'
      }
      confirmLabel={isAdmin ? 'Unmake admin' : 'Make admin'}
      done={`${email} is ${isAdmin ? 'no longer' : 'now'} an admin.`}
      onClose={onClose}
    />
  ),
  enable: ({ user: { userId, email }, onClose }: DialogProps) => (
    <ConfirmCommand
      contract={unlockUser}
      input={{ userId }}
      title={`Enable ${email}?`}
      description="Their roles, memberships and tokens work again."
      confirmLabel="Enable"
      done={`Enabled ${email}.`}
      onClose={onClose}
    />
  ),
  disable: ({ user: { userId, email, isAdmin }, onClose }: DialogProps) => (
    <ConfirmCommand
      danger
      contract={lockUser}
      input={{ userId }}
      title={`Disable ${email}?`}
      description={`They and their tokens are refused in this host from their next request, and invitations that they made end. They keep their roles and what they own.${adminNote(isAdmin)}`}
      confirmLabel="Disable"
      done={`Disabled ${email}.`}
      onClose={onClose}
    />
  ),
  remove: ({ user: { userId, email, isAdmin }, onClose }: DialogProps) => (
    <ConfirmCommand
      danger
      contract={deleteUserHost}
      input={{ userId }}
      title={`Remove ${email}?`}
      description={`Their roles, memberships, tokens and invitations in this host are deleted, and they stop owning its records. This cannot be undone.${adminNote(isAdmin)}`}
      confirmLabel="Remove"
      done={`Removed ${email}.`}
      onClose={onClose}
    />
  ),
};

export function UserActionDialog({ kind, ...props }: UserAction & DialogProps) {
  const Chosen = dialogs[kind];
  return <Chosen {...props} />;
}
