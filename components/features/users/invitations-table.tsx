import { MailPlus } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { DataTable } from '@/components/shared/data-table';
import { Expiry } from '@/components/shared/expiry';
import { LinkDialog } from '@/components/shared/one-time-link';
import { PortalRoles } from '@/components/shared/portal-roles';
import { useCapabilities } from '@/components/shared/use-capabilities';
import type { RowOf } from '@/components/shared/use-list';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { deleteInvitation, getInvitation, renewInvitation } from '@/lib/contracts/accounts/invitations';
import { actsAs } from '@/lib/contracts/accounts/roles';

export function InvitationsTable() {
  const revokesAny = actsAs(useCapabilities().user.roles, 'host-admin');
  const [revoking, setRevoking] = useState<RowOf<typeof getInvitation>>();
  const renew = usePortalCommand(renewInvitation);
  const onError = (error: Error) => toast.error(error.message);
  return (
    <>
      <DataTable
        contract={getInvitation}
        noun="invitations"
        rowKey={(row) => row.invitationId}
        columns={[
          { header: 'Email', sortBy: 'email', cell: (row) => <span className="font-medium">{row.email}</span> },
          {
            header: 'Joins as',
            cell: ({ portalRoles, memberships }) => (
              <>
                <PortalRoles roles={portalRoles} />
                <span className="block text-faint text-xs">
                  {memberships.map(({ kind, name, value }) => `${kind} ${name}${value && ` = ${value}`}`).join(', ')}
                </span>
              </>
            ),
          },
          { header: 'Invited by', className: 'text-soft', cell: (row) => row.invitedBy },
          {
            header: 'Expires',
            sortBy: 'expiresAt',
            className: 'w-32 text-soft',
            cell: (row) => <Expiry at={row.expiresAt} />,
          },
        ]}
        rowActions={(row) => (
          <>
            {row.mayRenew && (
              <Button
                size="sm"
                variant="ghost"
                busy={renew.isPending && renew.variables.invitationId === row.invitationId}
                onClick={() => renew.mutate({ invitationId: row.invitationId }, { onError })}
              >
                New link
              </Button>
            )}
            {(row.mayRenew || revokesAny) && (
              <Button size="sm" variant="ghost" onClick={() => setRevoking(row)}>
                Revoke
              </Button>
            )}
          </>
        )}
        empty={
          <EmptyState icon={MailPlus} title="No invitation is waiting">
            Invite someone, and they are listed here until they accept.
          </EmptyState>
        }
      />
      {renew.data && (
        <LinkDialog title="Copy the new link. The old one has ended." issued={renew.data} onClose={renew.reset} />
      )}
      {revoking && (
        <ConfirmCommand
          danger
          contract={deleteInvitation}
          input={{ invitationId: revoking.invitationId }}
          title={`Revoke the invitation of ${revoking.email}?`}
          description="Its link stops working at once."
          confirmLabel="Revoke"
          done={`Revoked the invitation of ${revoking.email}.`}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}
