import { Ban, Users } from 'lucide-react';
import { useState } from 'react';
import { DataTable } from '@/components/shared/data-table';
import { PortalRoles } from '@/components/shared/portal-roles';
import { TimeAgo } from '@/components/shared/time-ago';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { Badge } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/states';
import { listUserByHostId } from '@/lib/contracts/user';
import { type UserAction, UserActionDialog, UserActions } from './user-actions';

export function UsersTable() {
  const me = useCapabilities().user.userId;
  const [action, setAction] = useState<UserAction>();
  return (
    <>
      <DataTable
        contract={listUserByHostId}
        noun="users"
        rowKey={(user) => user.userId}
        columns={[
          {
            header: 'Email',
            sortBy: 'email',
            cell: ({ userId, email, locked }) => (
              <span className="flex items-center gap-2">
                <span className={locked ? 'text-soft' : 'font-medium'}>{email}</span>
                {userId === me && <span className="shrink-0 text-faint text-xs">you</span>}
                {locked && (
                  <Badge tone="warning" icon={Ban}>
                    Disabled
                  </Badge>
                )}
              </span>
            ),
          },
          {
            header: 'Portal roles',
            cell: ({ isAdmin, portalRoles }) => (
              <PortalRoles roles={isAdmin ? ['admin', ...portalRoles] : portalRoles} />
            ),
          },
          {
            header: 'Joined',
            sortBy: 'createdAt',
            className: 'w-40 text-soft',
            cell: (user) => <TimeAgo at={user.createdAt} />,
          },
        ]}
        onOpen={(user) => setAction({ kind: 'roles', user })}
        rowActions={(user) => <UserActions user={user} onChoose={setAction} />}
        empty={
          <EmptyState icon={Users} title="Nobody has joined yet">
            A user appears here once they accept an invitation.
          </EmptyState>
        }
      />
      {action && <UserActionDialog {...action} onClose={() => setAction(undefined)} />}
    </>
  );
}
